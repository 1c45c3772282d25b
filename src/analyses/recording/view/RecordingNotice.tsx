import { FAULT_KINDS, type FaultKind } from '../../../formats/options';
import { capitalised } from '../../../formats/wording';
import { useDataset } from '../../../kit/store';
import { amend, withoutFlags } from '../../../kit/store/data-dialog';
import { Button, Notice } from '../../../kit/ui';
import type { RecordingNote } from '../recording';
import { untold } from '../wording';
import styles from './recording.module.css';

/** For each kind, the click that takes the data as recorded, and the one that allows for the fault again. */
const LABELS: Record<FaultKind, [undo: string, redo: string]> = {
  'heaped-clock': ['Take the clocks as recorded', 'Allow for unknown clocks'],
  'heaped-date': ['Take the dates as recorded', 'Allow for unknown days'],
  'one-incident': ['Count every row', 'Count each incident once'],
  tracks: ['Take the fixes as events', 'Take the rows as tracks'],
  'one-address': ['Take the address as any other place', 'Single out the address'],
  silent: ['Take silence as no events', 'Allow for gaps in reporting'],
  'running-totals': ['Add up the counts as they are', 'Take the differences'],
  'unused-counts': ['Take each row as one event', 'Take the rows as a table'],
  'stand-in-places': ['Take the places as recorded', 'Allow for stand-in places'],
};

/** What must be read before the headline. */
export function Preface({ text }: { text: string }) {
  return (
    <div className={styles.preface}>
      <Notice tone="warning">{text}</Notice>
    </div>
  );
}

/** The faults of recording that the answer's sentences had no room for, and a click to undo each treatment. */
export function RecordingNotice({ notes }: { notes: RecordingNote[] }) {
  const { asRecorded = [] } = useDataset().reading.used;
  if (notes.length === 0) return null;
  const declined = FAULT_KINDS.filter((kind) => asRecorded.includes(kind) || asRecorded.includes('all'));
  const toggle = (kind: FaultKind) => {
    const kinds = declined.includes(kind) ? declined.filter((each) => each !== kind) : [...declined, kind];
    return amend({ asRecorded: kinds.length > 0 ? kinds : undefined });
  };
  return (
    <>
      {untold(notes).map((message) => (
        <p key={message}>{withoutFlags(message)}</p>
      ))}
      <div className={styles.choices}>
        {notes.flatMap(({ kind, allowedFor, remedy }) => [
          allowedFor && remedy && (
            <Button key={remedy.label} small onClick={() => amend(remedy.patch)}>
              {capitalised(remedy.label)}
            </Button>
          ),
          <Button key={kind} variant="link" small onClick={() => toggle(kind)}>
            {LABELS[kind][allowedFor ? 0 : 1]}
          </Button>,
        ])}
      </div>
    </>
  );
}
