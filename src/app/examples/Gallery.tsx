import styles from './Gallery.module.css';
import { type Example, openExample } from './index';

export function Gallery({ examples }: { examples: Example[] }) {
  return (
    <div className={styles.examples}>
      {examples.map((example) => (
        <button
          key={example.id}
          type="button"
          className={styles.example}
          onClick={() => openExample(example)}
        >
          <img src={`./examples/${example.id}.svg`} alt="" />
          <span>
            <strong>{example.title}</strong>
            <span className={styles.where}>{example.where}</span>
            <span className={styles.shows}>{example.shows}</span>
            <span>{example.about}</span>
            <span className={styles.credit}>
              {example.credit ? `Data: ${example.credit}` : 'Simulated: no real events'}
            </span>
          </span>
        </button>
      ))}
    </div>
  );
}
