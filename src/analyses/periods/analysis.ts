import { type Analysis, needsPlaces, type SavedSettings } from '../../contract/analysis';
import type { Computation } from '../../engine/cache';
import { runSingle } from '../../engine/runner';
import type { Trends } from '../../stats/trends';
import type { Comparison } from './compare';
import { type PeriodSettings, parsePeriodSettings } from './settings';

export const cachedTrends: Computation<object, Trends> = {
  id: 'trends',
  run: async (_settings, { dataset, runner, options }) =>
    runSingle(runner, (await import('./compare')).trendsTask, dataset.pattern, {
      ...options,
      stage: 'Counting',
    }),
};

export const cachedComparison: Computation<PeriodSettings, Comparison> = {
  id: 'periods',
  run: async (settings, { dataset: { pattern }, runner, options }) =>
    runSingle(
      runner,
      (await import('./compare')).compareTask,
      { pattern, settings },
      { ...options, stage: 'Mapping the periods' },
    ),
};

declare module '../../contract/analysis' {
  interface AllSettings {
    periods: PeriodSettings;
  }
}

const saved: SavedSettings<'periods'> = {
  field: 'periods',
  names: ['first', 'second'],
  parse: parsePeriodSettings,
  inUnitsOf: { time: ['first', 'second'] },
};

/** The maps of two periods, and their difference. It describes and tests nothing, so it has no command. */
export const periods = {
  ...cachedComparison,
  saved,
  reads: [saved.field],
  optionNames: saved.names,
  settingsFor: (work) => work.periods,
  whyUnavailable: needsPlaces,
  async report({ dataset, work, get }) {
    const { comparisonFigure } = await import('./comparison-figure');
    const found = await get(cachedComparison, work.periods);
    return [
      {
        title: 'Two periods',
        blocks: [
          { kind: 'figure', name: 'two-periods', draw: (width) => comparisonFigure(dataset, found, width) },
        ],
      },
    ];
  },
} satisfies Analysis<PeriodSettings, Comparison>;
