import { type AllSettings, type Analysis, type ExportContext, needsPlaces } from '../../contract/analysis';
import type { Computation } from '../../engine/cache';
import type { MapsResult } from './fit';

export const cachedMaps: Computation<{ seed: number }, MapsResult> = {
  id: 'maps',
  key: ({ seed }) => seed,
  run: async (settings, { dataset, runner, options }) =>
    (await import('./fit')).runMaps(dataset, settings, runner, options),
};

/** The seed is the answer's, so that both speak of one fit. */
const settingsFor = ({ hotspots: { seed } }: AllSettings) => ({ seed });

const fitOf = ({ work, get }: ExportContext) => get(cachedMaps, settingsFor(work));

const table = (name: 'modelEventsCsv' | 'modelGridCsv') => async (context: ExportContext) =>
  (await import('./tables'))[name](context.dataset, await fitOf(context), context.runner, context.options);

/** What to model instead: the fewest fixed maps, each with its own curve in time, that predict held-out events. */
export const maps = {
  ...cachedMaps,
  reads: ['hotspots'],
  settingsFor,
  whyUnavailable: needsPlaces,
  optionNames: ['seed'],
  json: async (_dataset, result) => ({ maps: (await import('./json')).mapsJson(result) }),
  text: async (dataset, result) => (await import('./report')).describeMaps(dataset, result),
  report: async (context) => [(await import('./report')).mapsSection(context.dataset, await fitOf(context))],
  files: [
    {
      flag: 'model-events',
      label: 'The model at the events as CSV',
      about: 'the intensity to use at each event, for an inhomogeneous K-function',
      suffix: '-model-at-events.csv',
      write: table('modelEventsCsv'),
    },
    {
      flag: 'model-grid',
      label: 'The model on a grid as CSV',
      about: 'the intensity to use in each cell, with its maps and curves',
      suffix: '-model.csv',
      write: table('modelGridCsv'),
    },
  ],
} satisfies Analysis<{ seed: number }, MapsResult>;
