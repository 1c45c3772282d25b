import type { Analysis, SavedSettings } from '../contract';
import { needsPlaces } from '../needs';
import { cachedComparison } from './cached';
import type { Comparison } from './run';
import { type PeriodSettings, type PeriodsWork, parsePeriodSettings } from './settings';

const saved: SavedSettings<'periods', PeriodSettings> = {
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
  objection: needsPlaces,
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
} satisfies Analysis<PeriodSettings, Comparison, PeriodsWork>;
