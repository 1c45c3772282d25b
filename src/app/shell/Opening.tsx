import { lazy, Suspense } from 'react';
import { useStore } from '../../kit/store';
import { needsMapping, useDataDialog, withoutFlags } from '../../kit/store/data-dialog';
import { dismissOpening, retryOpening } from '../../kit/store/open';
import { Button, Notice, ProgressBar } from '../../kit/ui';
import styles from './shell.module.css';

const Dialogs = lazy(() => import('../data/Dialogs'));

/** The dialog on the data that is open or that a refusal calls for; without one, the state of the reading. */
export function Opening() {
  const mapping = useStore(needsMapping);
  const hasData = useStore((state) => state.dataset !== null);
  const chosen = useDataDialog((state) => (hasData ? state.open : null));
  const open = mapping ? 'columns' : chosen;
  if (!open) return <Status />;
  return (
    <Suspense>
      <Dialogs open={open} />
    </Suspense>
  );
}

/** The progress of a reading, or why it gave no dataset. */
function Status() {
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
        {withoutFlags(message)} {kept && 'The data that were open are unchanged.'}
      </Notice>
    </div>
  );
}
