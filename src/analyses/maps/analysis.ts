import type { Analysis, Findings } from '../contract';
import type { HotspotsWork } from '../hotspots/settings';
import { needsPlaces } from '../needs';
import { cachedMaps } from './cached';
import type { MapsResult } from './run';

/** The seed is the answer's, so that both speak of one fit. */
const settingsFor = ({ hotspots: { seed } }: HotspotsWork) => ({ seed });

const fitOf = ({ work, get }: Findings<HotspotsWork>) => get(cachedMaps, settingsFor(work));

const table = (name: 'modelEventsCsv' | 'modelGridCsv') => async (findings: Findings<HotspotsWork>) =>
  (await import('./tables'))[name](
    findings.dataset,
    await fitOf(findings),
    findings.runner,
    findings.options,
  );

/** What to model instead: the fewest fixed maps, each with its own curve in time, that predict held-out events. */
export const maps = {
  ...cachedMaps,
  reads: ['hotspots'],
  settingsFor,
  objection: needsPlaces,
  optionNames: ['seed'],
  json: async (_dataset, result) => ({ maps: (await import('./json')).mapsJson(result) }),
  text: async (dataset, result) => (await import('./text')).describeMaps(dataset, result),
  report: async (findings) => [
    (await import('./report')).mapsSection(findings.dataset, await fitOf(findings)),
  ],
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
} satisfies Analysis<{ seed: number }, MapsResult, HotspotsWork>;
