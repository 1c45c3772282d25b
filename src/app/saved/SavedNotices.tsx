import { Button, Notice } from '../ui';
import { clearSavedWork, useSaving } from './autosave';
import { useUpdateReady } from './offline';
import styles from './SavedNotices.module.css';

/** Says when work could not be saved or restored, and when a new version is ready. */
export function SavedNotices() {
  const { status, problem } = useSaving();
  const updateReady = useUpdateReady();
  const clear = (
    <Button small onClick={clearSavedWork}>
      Clear saved work
    </Button>
  );
  const reload = (
    <Button small disabled={status === 'saving'} onClick={() => location.reload()}>
      Reload
    </Button>
  );
  return (
    <div className={styles.notices} aria-live="polite" data-saving={status}>
      {problem && (
        <Notice
          tone="warning"
          actions={problem.during === 'restoring' && clear}
          onDismiss={() => useSaving.setState({ problem: null })}
        >
          {problem.message}
        </Notice>
      )}
      {updateReady && (
        <Notice actions={reload} onDismiss={() => useUpdateReady.setState(false, true)}>
          A new version of Sepscope is ready.{' '}
          {status === 'failed'
            ? 'Save a project file before you reload.'
            : 'Your data and settings will be kept.'}
        </Notice>
      )}
    </div>
  );
}
