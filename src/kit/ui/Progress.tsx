import { RotateCw } from 'lucide-react';
import type { Progress } from '../../engine/runner';
import type { Job } from '../use-job';
import { Button } from './Button';
import { Notice } from './Notice';
import styles from './Progress.module.css';

function timeLeft(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s left`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min left` : `${(seconds / 3600).toFixed(1)} h left`;
}

interface ProgressBarProps {
  progress: Progress | null;
  onCancel?(): void;
  cancelLabel?: string;
}

export function ProgressBar({ progress, onCancel, cancelLabel = 'Cancel' }: ProgressBarProps) {
  const { stage = 'Starting', done = 0, secondsLeft = null } = progress ?? {};
  return (
    <div className={styles.progress}>
      <span className={styles.stage}>{stage}</span>
      <progress aria-label={stage} value={done} />
      <span className={styles.left}>
        {secondsLeft === null ? `${Math.round(100 * done)}%` : timeLeft(secondsLeft)}
      </span>
      {onCancel && (
        <Button small onClick={onCancel}>
          {cancelLabel}
        </Button>
      )}
    </div>
  );
}

type Status = Pick<Job<unknown>, 'status' | 'progress' | 'error' | 'cancel' | 'retry'>;

/** A job's progress and Cancel while it runs, and its message and a retry once it has failed or been cancelled. */
export function JobStatus({ job, cancelLabel }: { job: Status; cancelLabel?: string }) {
  const again = (label: string) => (
    <Button small icon={RotateCw} onClick={job.retry}>
      {label}
    </Button>
  );
  if (job.status === 'running')
    return <ProgressBar progress={job.progress} onCancel={job.cancel} cancelLabel={cancelLabel} />;
  if (job.status === 'cancelled')
    return <Notice actions={again('Run again')}>Stopped before the end.</Notice>;
  if (job.status !== 'failed') return null;
  return (
    <Notice tone="error" actions={again('Try again')}>
      {job.error?.message}
    </Notice>
  );
}
