import type { Analysis, Findings, SavedSettings } from '../contract';
import { needsPlaces } from '../needs';
import { cachedHotspots } from './cached';
import type { HotspotsResult } from './result';
import {
  type HotspotSettings,
  type HotspotsWork,
  hotspotSettingsSchema,
  parseHotspotSettings,
} from './settings';

const saved: SavedSettings<'hotspots', HotspotSettings> = {
  field: 'hotspots',
  names: Object.keys(hotspotSettingsSchema.shape),
  parse: parseHotspotSettings,
  inUnitsOf: { space: ['maxRadius'], time: ['maxDuration', 'timeStep'] },
};

const resultOf = ({ work, get }: Findings<HotspotsWork>) => get(cachedHotspots, work.hotspots);
const tables = () => import('./tables');

/** Where and when events gathered: the space-time permutation scan (Kulldorff and others 2005). */
export const hotspots = {
  ...cachedHotspots,
  saved,
  reads: [saved.field],
  optionNames: saved.names,
  settingsFor: (work, given?) => parseHotspotSettings({ ...work.hotspots, ...given }),
  objection: needsPlaces,
  json: async (dataset, result) => (await import('./json')).hotspotsJson(dataset, result),
  text: async (dataset, result) => (await import('./text')).describeHotspots(dataset, result),
  report: async (findings) => [
    (await import('./report')).hotspotsSection(findings, await resultOf(findings)),
  ],
  eventColumns: async (findings) =>
    (await tables()).hotspotColumns(findings.dataset, await resultOf(findings)),
  command: {
    label: 'The search for hot spots as a command',
    line: async (findings) => (await import('./command-line')).hotspotsCommandFor(findings),
  },
  files: [
    {
      flag: 'hotspots-geojson',
      label: 'Hot spots as GeoJSON',
      about: 'the discs of the hot spots, for a GIS',
      suffix: '-hotspots.geojson',
      write: async (findings) =>
        (await import('./geojson')).hotspotsGeoJson(findings.dataset, await resultOf(findings)),
    },
    {
      flag: 'hotspots-csv',
      label: 'Hot spots as CSV',
      about: 'the ranked table of hot spots',
      suffix: '-hotspots.csv',
      write: async (findings) => (await tables()).hotspotsCsv(findings.dataset, await resultOf(findings)),
    },
  ],
} satisfies Analysis<HotspotSettings, HotspotsResult, HotspotsWork>;
