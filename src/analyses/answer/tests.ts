// The answer's own two tests, as work for a worker.
import { singleTask } from '../../engine/runner';
import type { Calendar } from '../../stats/calendar';
import { describeChange } from '../../stats/lasting/change';
import { lastingTest } from '../../stats/lasting/lasting';
import { type LinkedDraws, linkedTest } from '../../stats/linked/linked';
import type { Events } from '../../stats/pattern';
import { upperTailP } from '../../stats/tests/statistic';

interface LastingJob {
  /** In canonical order. */
  events: Events;
  replicates: number;
  seed: number;
  /** A change is described where p is at most this. */
  describeAt: number;
}

export const lastingTask = singleTask('lasting', (job: LastingJob, { workspace }) => {
  const test = lastingTest(job.events, job, workspace);
  if (typeof test === 'string') return test;
  const { values, clusterDuration, seen } = test;
  const p = upperTailP(values);
  return { p, values, clusterDuration, change: p <= job.describeAt ? describeChange(seen, workspace) : null };
});

export const linkedTask = singleTask(
  'linked',
  (job: LinkedDraws & { events: Events; calendar?: Calendar }, { workspace }) =>
    linkedTest(job.events, job.calendar, job, workspace),
);
