// Tests whose statistic is one number a replicate. Workers share out the replicates.

import { type Range, type Runner, type RunOptions, splitRange, type Task } from '../../../engine/runner';
import type { GridSize } from '../../../stats/grid';
import type { Workspace } from '../../../stats/simd/workspace';
import {
  type Evaluator,
  evaluatorFor,
  leastUpperTailP,
  type Statistic,
  upperTailP,
} from '../../../stats/tests/statistic';
import {
  isUndivided,
  type Method,
  type NullFacts,
  nullFacts,
  type Outcome,
  openJob,
  type TestJob,
  withNullFacts,
} from './job';

/** The cells of a count table: as asked, or as many as leave five events expected in each. */
export function tableCells({ pattern, settings }: TestJob): GridSize {
  const n = pattern.t.length;
  return settings.cells ?? (n >= 135 ? [3, 3, 3] : n >= 90 ? [3, 3, 2] : [2, 2, 2]);
}

const STATISTICS = {
  hsic: async ({ smoothing, rough }, workspace) =>
    (await import('../../../stats/tests/hsic/hsic')).hsic(smoothing.bandwidth, workspace, rough),
  'log-ratio': async ({ smoothing }, workspace) =>
    (await import('../../../stats/tests/log-ratio')).logRatio(smoothing.bandwidth, workspace),
  chi2: async (job) => (await import('../../../stats/tests/chi2')).chi2(tableCells(job)),
  fisher: async (job) => (await import('../../../stats/tests/fisher')).fisher(tableCells(job)),
} satisfies Record<string, (job: TestJob, workspace: Workspace) => Promise<Statistic>>;

type StatisticName = keyof typeof STATISTICS;

export const statisticTask: Task<
  { job: TestJob; name: StatisticName },
  Range,
  { values: Float64Array; approximation: string | null; facts?: NullFacts }
> = {
  name: 'statistic',
  start({ job, name }, { workspace, report }) {
    const { pattern, model } = openJob(job);
    let evaluator: Evaluator | undefined;
    return async (range) => {
      // The null may have fewer replicates than were asked for.
      const [from, to] = range.map((k) => Math.min(k, model.replicates + 1));
      if (from === to) return { values: new Float64Array(0), approximation: null };
      evaluator ??= evaluatorFor(await STATISTICS[name](job, workspace), pattern, model, (work) =>
        workspace.scoped(work),
      );
      const values = evaluator.evaluate(from, to, report);
      const facts = from === 0 ? nullFacts({ pattern, model }) : undefined;
      return { values, approximation: evaluator.approximation ?? null, facts };
    };
  },
};

const EVENT_REPLICATES_PER_PART = 3e5;
const MOST_PARTS = 16;

export async function runStatistic(
  name: StatisticName,
  label: string,
  job: TestJob,
  runner: Runner,
  options: RunOptions,
): Promise<Outcome> {
  const { settings, pattern, patterns } = job;
  const curves =
    Math.min(
      patterns?.length ?? settings.replicates,
      settings.null === 'shift' ? pattern.t.length - 1 : Infinity,
    ) + 1;
  const whole = isUndivided({ method: name, null: settings.null }) && !patterns;
  const parts = whole ? 1 : Math.min(MOST_PARTS, (curves * pattern.t.length) / EVENT_REPLICATES_PER_PART);
  const outputs = await runner.map(statisticTask, { job, name }, splitRange(curves, parts), {
    ...options,
    stage: label,
  });
  const values = Float64Array.from(outputs.flatMap((output) => Array.from(output.values)));
  const [{ approximation, facts = { copies: 0, warnings: [] } }] = outputs;
  return withNullFacts({ ...scalarOutcome(label, values), approximation }, facts);
}

/** From the data's value, then the replicates'. */
export function scalarOutcome(label: string, values: Float64Array): Omit<Outcome, 'approximation'> {
  return {
    p: upperTailP(values),
    smallestP: leastUpperTailP(values),
    statistic: values[0],
    replicates: values.length - 1,
    distribution: { label, observed: values[0], values: values.slice(1) },
  };
}

export const hsicTest: Method = (job, runner, options) => runStatistic('hsic', 'HSIC', job, runner, options);
