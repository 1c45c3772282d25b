import { Button, Notice } from '../../kit/ui';
import { useSaving } from './autosave';
import { useUpdateReady } from './offline';
import styles from './SavedNotices.module.css';

/** Says when work could not be saved or restored, offers an undo, and says when a new version is ready. */
export function SavedNotices() {
  const { status, problem, done } = useSaving();
  const updateReady = useUpdateReady();
  const reload = (
    <Button small disabled={status === 'saving'} onClick={() => location.reload()}>
      Reload
    </Button>
  );
  return (
    <div className={styles.notices} aria-live="polite" data-saving={status}>
      {problem && (
        <Notice tone="warning" onDismiss={() => useSaving.setState({ problem: null })}>
          {problem}
        </Notice>
      )}
      {done && (
        <Notice
          actions={
            <Button small onClick={done.undo}>
              Undo
            </Button>
          }
          onDismiss={() => useSaving.setState({ done: null })}
        >
          {done.message}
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
