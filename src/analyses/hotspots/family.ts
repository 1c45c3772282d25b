import type { Family } from '../power/family';
import { cachedHotspots } from './cached';
import { type HotspotSettings, parseHotspotSettings } from './settings';

const label = 'Any hot spot, shuffled times';

/** The strongest window of the search, for a power study. */
export const hotspotsFamily: Family<HotspotSettings> = {
  takes: ({ method }) => method === 'hotspots',
  subject: 'places',
  parse: parseHotspotSettings,
  name: () => label,
  test: (trial, settings) => trial.get(cachedHotspots, settings),
  tests: [{ id: 'hotspots', label, options: { method: 'hotspots' } }],
};
