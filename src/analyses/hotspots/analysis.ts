import { type Analysis, type ExportContext, needsPlaces, type SavedSettings } from '../../contract/analysis';
import type { Computation } from '../../engine/cache';
import type { HotspotsResult, QualifiedScan } from './result';
import { type HotspotSettings, hotspotSettingsSchema, parseHotspotSettings } from './settings';

/** The scan alone. */
export const cachedHotspots: Computation<HotspotSettings, HotspotsResult> = {
  id: 'scan',
  run: async (settings, { dataset, runner, options }) =>
    (await import('./search')).findHotspots(dataset, settings, runner, options),
};

/** The scan, with the everyday clustering that its p-values do not allow for. */
const cachedQualified: Computation<HotspotSettings, QualifiedScan> = {
  id: 'hotspots',
  async run(settings, { get }) {
    const { cachedFamilies } = await import('../clustering/clustering');
    const [families, scan] = await Promise.all([
      get(cachedFamilies, settings, { onProgress: undefined }),
      get(cachedHotspots, settings),
    ]);
    return { ...scan, clustering: families?.clustering ?? null };
  },
};

declare module '../../contract/analysis' {
  interface AllSettings {
    hotspots: HotspotSettings;
  }
}

const saved: SavedSettings<'hotspots'> = {
  field: 'hotspots',
  names: Object.keys(hotspotSettingsSchema.shape),
  parse: parseHotspotSettings,
  inUnitsOf: { space: ['maxRadius'], time: ['maxDuration', 'timeStep'] },
};

const resultOf = ({ work, get }: ExportContext) => get(cachedHotspots, work.hotspots);
const tables = () => import('./tables');

/** Where and when events gathered: the space-time permutation scan (Kulldorff and others 2005). */
export const hotspots = {
  ...cachedQualified,
  saved,
  reads: [saved.field],
  optionNames: saved.names,
  settingsFor: (work, given?) => parseHotspotSettings({ ...work.hotspots, ...given }),
  whyUnavailable: needsPlaces,
  json: async (dataset, result) => (await import('./json')).hotspotsJson(dataset, result),
  text: async (dataset, result) => (await import('./text')).describeHotspots(dataset, result),
  report: async (context) => [
    (await import('./report')).hotspotsSection(
      context,
      await context.get(cachedQualified, context.work.hotspots),
    ),
  ],
  eventColumns: async (context) => (await tables()).hotspotColumns(context.dataset, await resultOf(context)),
  command: {
    label: 'The search for hot spots as a command',
    line: async (context) => (await import('./report')).hotspotsCommandFor(context),
  },
  files: [
    {
      flag: 'hotspots-geojson',
      label: 'Hot spots as GeoJSON',
      about: 'the discs of the plain scan’s hot spots, for a GIS',
      suffix: '-hotspots.geojson',
      write: async (context) =>
        (await import('./tables')).hotspotsGeoJson(context.dataset, await resultOf(context)),
    },
    {
      flag: 'hotspots-csv',
      label: 'Hot spots as CSV',
      about: 'the plain scan’s table of hot spots',
      suffix: '-hotspots.csv',
      write: async (context) => (await tables()).hotspotsCsv(context.dataset, await resultOf(context)),
    },
  ],
} satisfies Analysis<HotspotSettings, QualifiedScan>;
