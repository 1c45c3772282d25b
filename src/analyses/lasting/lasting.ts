import type { Computation, Lookup } from '../../engine/cache';
import { runSingle, singleTask } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { namerFor } from '../../formats/names';
import { type Change, type District, describeChange, type Run } from '../../stats/lasting/change';
import { lastingTest, type TooFew } from '../../stats/lasting/lasting';
import type { Events, Period } from '../../stats/pattern';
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

export interface NamedChange extends Omit<Change, 'shape' | 'before' | 'after'> {
  course: Change['shape'];
  /** The periods compared. A step happens at the start of `after`. */
  before: Period[];
  after: Period;
  gained: District & { name: string };
  lost: District & { name: string };
}

export interface Lasting {
  /** 1 where nothing can be told. */
  p: number;
  replicates: number;
  tooFew: TooFew | null;
  /** How long a cluster may last before it counts as change, in the unit of time. */
  clusterDuration: number | null;
  /** Only where p is at most alpha. */
  change: NamedChange | null;
}

/** As in `sepscope test`, so that both give one p-value. */
const LASTING_REPLICATES = 1999;

async function named({ shape, ...change }: Change, dataset: Dataset): Promise<NamedChange> {
  const { t } = dataset.pattern;
  const periodOf = ([from, to]: Run): Period => [t[from], t[to - 1]];
  const nameOf = await namerFor(dataset);
  const withName = (district: District) => ({ ...district, name: nameOf(district) });
  return {
    course: shape,
    ...change,
    before: change.before.map(periodOf),
    after: periodOf(change.after),
    gained: withName(change.gained),
    lost: withName(change.lost),
  };
}

interface LastingSettings {
  replicates: number | null;
  seed: number;
  alpha: number;
}

async function testLasting(
  { replicates, seed, alpha }: LastingSettings,
  { dataset, runner, options }: Lookup,
): Promise<Lasting> {
  const { x, y, t } = dataset.pattern;
  const job = { events: { x, y, t }, replicates: replicates ?? LASTING_REPLICATES, seed, describeAt: alpha };
  const test = await runSingle(runner, lastingTask, job, {
    ...options,
    stage: 'Looking for a lasting change',
  });
  if (typeof test === 'string')
    return { p: 1, replicates: 0, tooFew: test, clusterDuration: null, change: null };
  const { p, clusterDuration, change } = test;
  return {
    p,
    replicates: job.replicates,
    tooFew: null,
    clusterDuration,
    change: change && (await named(change, dataset)),
  };
}

export const cachedLasting: Computation<LastingSettings, Lasting> = { id: 'lasting', run: testLasting };
