import { CircleCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import styles from '../../analyses/simulate/view/simulate.module.css';
import { formatCount } from '../../formats/wording';
import { Card, JobStatus } from '../../kit/ui';
import { useJob } from '../../kit/use-job';
import type { Drawn } from './drawn';
import { liveAnswer } from './live-answer';

/** The truth, and beside it what the events alone give. The children are what can be done with the pattern. */
export function Verdicts({ drawn, children }: { drawn: Drawn; children: ReactNode }) {
  const { truth, mark, pattern } = drawn;
  const job = useJob((options) => liveAnswer(drawn, options), [drawn]);
  const working = job.status === 'running';
  const found = working ? job.latest : job.value;
  const Icon = found?.agrees ? CircleCheck : TriangleAlert;
  return (
    <Card>
      <div className={styles.verdicts} aria-live="polite" data-live={job.status}>
        <section aria-label="The truth">
          <p className={styles.source}>From the model</p>
          <h2>
            {mark ? 'The marks are' : 'The truth is'} {truth.separable ? 'separable' : 'not separable'}.
          </h2>
          <p className="muted">
            {truth.reason} This pattern has {formatCount(pattern.t.length, 'event')}.
          </p>
        </section>
        <section aria-label="The answer" aria-busy={working}>
          <p className={styles.source}>From the events alone{working && ': working…'}</p>
          {found && (
            <>
              <h2>{found.headline}</h2>
              <p className="muted">{found.detail}</p>
            </>
          )}
          {!working && <JobStatus job={job} />}
        </section>
        <p className={styles.comparison} data-agrees={job.value?.agrees}>
          {job.value && (
            <>
              <Icon aria-hidden size={18} />
              <span>
                <strong>{job.value.lead}</strong> {job.value.why}
              </span>
            </>
          )}
        </p>
      </div>
      {children}
    </Card>
  );
}
