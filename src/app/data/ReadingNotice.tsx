import { useState } from 'react';
import { readingSentence } from '../../formats/provenance';
import { useDataset } from '../../kit/store';
import { showDialog, withoutFlags } from '../../kit/store/data-dialog';
import { Button, Notice } from '../../kit/ui';
import { Choices } from './Choices';
import styles from './data.module.css';

/**
 * Other readings of the file that would change the results, each one click away; and, for a view that does not
 * name them itself, the columns and the period behind its results.
 */
export function ReadingNotice({ named }: { named: boolean }) {
  const dataset = useDataset();
  const { reading, warnings } = dataset;
  const [dismissed, setDismissed] = useState<string[]>([]);
  const offers = reading.offers?.filter(({ text }) => warnings.includes(text) && !dismissed.includes(text));
  if (named && !offers?.length) return null;
  return (
    <div className={styles.reading}>
      {offers?.map((offer) => (
        <Notice key={offer.text} tone="warning" onDismiss={() => setDismissed([...dismissed, offer.text])}>
          <div className={styles.offer}>
            {withoutFlags(offer.text)}
            <Choices question={offer} />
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
