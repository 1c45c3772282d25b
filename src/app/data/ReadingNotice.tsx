import { useState } from 'react';
import { readingSentence } from '../../formats/provenance';
import { useDataset } from '../store';
import { Button, Notice } from '../ui';
import { Choices } from './Choices';
import styles from './data.module.css';
import { showDialog, withoutFlags } from './state';

/**
 * Other readings of the file that would change the results, each one click away; and, for a view that does not
 * name them itself, the columns and the period behind its results.
 */
export function ReadingNotice({ named }: { named: boolean }) {
  const dataset = useDataset();
  const { reading, warnings } = dataset;
  const [dismissed, setDismissed] = useState<string[]>([]);
  const doubts = reading.offers?.filter(({ text }) => warnings.includes(text) && !dismissed.includes(text));
  if (named && !doubts?.length) return null;
  return (
    <div className={styles.reading}>
      {doubts?.map((doubt) => (
        <Notice key={doubt.text} tone="warning" onDismiss={() => setDismissed([...dismissed, doubt.text])}>
          <div className={styles.doubt}>
            {withoutFlags(doubt.text)}
            <Choices question={doubt} />
          </div>
        </Notice>
      ))}
      {!named && (
        <p className="muted">
          {readingSentence(dataset, true)}{' '}
          <Button variant="link" small onClick={() => showDialog('columns')}>
            Change
          </Button>
        </p>
      )}
    </div>
  );
}
