import { useStore } from '../store';
import { dismissOpening, retryOpening } from '../store/open';
import { Button, Notice, ProgressBar } from '../ui';
import styles from './shell.module.css';

/** The progress of a reading, or why it gave no dataset. */
export function Opening() {
  const { status, progress, error } = useStore((state) => state.opening);
  const refused = useStore((state) => state.refused);
  const kept = useStore((state) => state.dataset !== null);
  const message = error?.message ?? refused?.refusal.message;
  if (status === 'running') {
    return (
      <div className={styles.reading}>
        <ProgressBar progress={progress} onCancel={dismissOpening} />
      </div>
    );
  }
  if (!message) return null;
  const retry = error && error.name !== 'InputError' && (
    <Button small onClick={retryOpening}>
      Try again
    </Button>
  );
  return (
    <div className={styles.toast}>
      <Notice tone="error" title="Could not open that." actions={retry} onDismiss={dismissOpening}>
        {message} {kept && 'The data that were open are unchanged.'}
      </Notice>
    </div>
  );
}
