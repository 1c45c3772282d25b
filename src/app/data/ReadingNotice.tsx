import { useState } from 'react';
import { readingSentence } from '../../formats/provenance';
import { useDataset } from '../store';
import { Button, Notice } from '../ui';
import { Choices } from './Choices';
import styles from './data.module.css';
import { showDialog, withoutFlags } from './state';

/** The columns and the period behind every result on the page. */
export function ReadingLine({ marked = false }) {
  const dataset = useDataset();
  return (
    <p className={styles.reading}>
      {readingSentence(dataset, marked)}{' '}
      <Button variant="link" small aria-label="Change the columns" onClick={() => showDialog('columns')}>
        Change
      </Button>
    </p>
  );
}

/** Other readings of the file that would change the results, each one click away. */
export function ReadingDoubts() {
  const { reading, warnings } = useDataset();
  const [dismissed, setDismissed] = useState<string[]>([]);
  const doubts = reading.offers?.filter(({ text }) => warnings.includes(text) && !dismissed.includes(text));
  return doubts?.map((doubt) => (
    <Notice
      key={doubt.text}
      tone="warning"
      actions={<Choices question={doubt} />}
      onDismiss={() => setDismissed([...dismissed, doubt.text])}
    >
      {withoutFlags(doubt.text)}
    </Notice>
  ));
}
