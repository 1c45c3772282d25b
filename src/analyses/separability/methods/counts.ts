import { runSingle, singleTask } from '../../../engine/runner';
import type { Period } from '../../../stats/pattern';
import { chi2UpperTail, quantileClasses } from '../../../stats/tests/chi2';
import { type CountTable, countTable } from '../../../stats/tests/count-table';
import { quadratClasses } from '../../../stats/tests/fisher';
import { isStamp, stepStamp, stepsWithin, type TimeStep } from '../../../stats/time-step';
import type { Method, TestJob } from './job';
import { runStatistic, tableCells } from './scalar';

const LEAST_EXPECTED = 5;

/** A column's first and last stamp. A time on a break belongs to the column before it. */
function columnSteps(step: TimeStep, period: Period, column: number): Period {
  const [first, last] = stepsWithin(step, period);
  const shared = column > 0 && first < last && isStamp(step, period[0]);
  return [stepStamp(step, shared ? first + 1 : first), stepStamp(step, last)];
}

export const countTableTask = singleTask('count-table', (job: TestJob): CountTable => {
  const { step } = job.pattern;
  const classes = job.settings.method === 'chi2' ? quantileClasses : quadratClasses;
  const table = countTable(classes(job.pattern, tableCells(job)));
  return step ? { ...table, periods: table.periods.map((period, j) => columnSteps(step, period, j)) } : table;
});

function smallCountWarnings({ expected }: CountTable, asymptotic: boolean): string[] {
  const small = expected.flat().filter((count) => count < LEAST_EXPECTED).length;
  if (small === 0) return [];
  const effect = asymptotic
    ? 'so the asymptotic p-value may be wrong. Use fewer cells or a permutation null'
    : 'which leaves the permutation test valid but lets single events sway the statistic. Consider fewer cells';
  return [
    `${small} of the ${expected.flat().length} cells of the count table expect fewer than ${LEAST_EXPECTED} events, ${effect}.`,
  ];
}

export const chi2Test: Method = async (job, runner, options) => {
  const table = await runSingle(runner, countTableTask, job, { signal: options.signal });
  const outcome = await runStatistic('chi2', 'χ²', job, runner, options);
  const asymptotic = job.settings.null === 'asymptotic';
  const result = {
    ...outcome,
    table,
    warnings: [...(outcome.warnings ?? []), ...smallCountWarnings(table, asymptotic)],
  };
  if (!asymptotic) return result;
  return {
    ...result,
    p: chi2UpperTail(outcome.statistic, table.degreesOfFreedom),
    smallestP: 0,
    distribution: undefined,
  };
};

export const fisherTest: Method = async (job, runner, options) => {
  const table = await runSingle(runner, countTableTask, job, { signal: options.signal });
  const outcome = await runStatistic('fisher', '−log probability of the table', job, runner, options);
  return { ...outcome, table, statistic: Math.exp(-outcome.statistic) };
};
