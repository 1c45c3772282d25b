import { runSingle, singleTask } from '../../../engine/runner';
import { chi2UpperTail, quantileClasses } from '../../../stats/tests/chi2';
import { type CountTable, countTable } from '../../../stats/tests/count-table';
import { quadratClasses } from '../../../stats/tests/fisher';
import type { Method, TestJob } from './job';
import { runStatistic, tableCells } from './scalar';

const LEAST_EXPECTED = 5;

export const countTableTask = singleTask('count-table', (job: TestJob) =>
  countTable(
    (job.settings.method === 'chi2' ? quantileClasses : quadratClasses)(job.pattern, tableCells(job)),
  ),
);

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
  const result = { ...outcome, table, warnings: smallCountWarnings(table, asymptotic) };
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
