import { statedP } from '../../../exports/p-values';
import { formatCount } from '../../../formats/wording';
import { linkTo } from '../../../kit/route';
import { Dialog } from '../../../kit/ui';
import type { Answer } from '../result';
import styles from './answer.module.css';

/** Each question with its answer, and what that rests on. */
export function EvidenceDialog({ answer, onClose }: { answer: Answer; onClose(): void }) {
  const { settings, evidence } = answer;
  return (
    <Dialog wide title="The evidence" onClose={onClose}>
      <dl className={styles.evidence}>
        {evidence.map((each) => (
          <div key={each.question}>
            <dt>
              {each.question}
              <strong>{each.answer}</strong>
              {each.p !== null && <span>{statedP({ p: each.p, settings })}</span>}
            </dt>
            <dd>
              {each.detail && <p>{each.detail}</p>}
              <p className={styles.method}>
                {each.null} {each.assumption}{' '}
                {!!each.replicates && `${formatCount(each.replicates, 'replicate')}.`}
              </p>
            </dd>
          </div>
        ))}
      </dl>
      <p className={styles.method}>
        A p-value is how often chance alone would give a result this strong; up to {settings.alpha} counts as
        evidence here. Seed {settings.seed}. HSIC, the envelope and the others are under{' '}
        <a href={linkTo('explore/papers')}>The papers’ tests</a>.
      </p>
    </Dialog>
  );
}
