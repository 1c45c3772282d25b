import type { Computation } from '../../engine/cache';
import { runSingle } from '../../engine/runner';
import type { Trends } from '../../stats/trends';
import type { Comparison } from './run';
import type { PeriodSettings } from './settings';

export const cachedTrends: Computation<object, Trends> = {
  id: 'trends',
  run: async (_settings, { dataset, runner, options }) =>
    runSingle(runner, (await import('./run')).trendsTask, dataset.pattern, { ...options, stage: 'Counting' }),
};

export const cachedComparison: Computation<PeriodSettings, Comparison> = {
  id: 'periods',
  run: async (settings, { dataset: { pattern }, runner, options }) =>
    runSingle(
      runner,
      (await import('./run')).compareTask,
      { pattern, settings },
      { ...options, stage: 'Mapping the periods' },
    ),
};
