import {
  type AllSettings,
  type Analysis,
  type ExportContext,
  type Given,
  needsPlaces,
  type SavedSettings,
} from '../../contract/analysis';
import { cachedTest, commandFor } from './chosen-test';
import type { TestResult } from './methods/result';
import { parseSettings, type Settings, settingsSchema } from './methods/settings';

declare module '../../contract/analysis' {
  interface AllSettings {
    settings: Settings;
  }
}

const saved: SavedSettings<'settings'> = {
  field: 'settings',
  names: Object.keys(settingsSchema.shape),
  parse: parseSettings,
  inUnitsOf: {
    space: ['bandwidthSpace', 'kRange', 'dRange', 'marginBandwidth'],
    time: ['bandwidthTime', 'kRange', 'dRange', 'marginBandwidth'],
  },
};

/** What the analyses that build on the chosen test have in common with it. */
export const ON_TEST_SETTINGS = {
  reads: [saved.field],
  optionNames: saved.names,
  settingsFor: ({ settings }: AllSettings, given?: Given) => parseSettings({ ...settings, ...given }),
  whyUnavailable: needsPlaces,
};

const mapped = async (context: ExportContext) => (await import('./overview')).mappedOf(context);
const tables = () => import('./tables');

/** The papers' tests: one statistic under one null. */
export const separability = {
  ...cachedTest,
  ...ON_TEST_SETTINGS,
  saved,
  opensAt: 'explore/papers',
  json: async (dataset, result) => (await import('./json')).resultJson(dataset, result),
  text: async (dataset, result) => (await import('./text')).describeResult(dataset, result),
  report: async (context) => (await import('./report')).testSections(context),
  eventColumns: async (context) => (await tables()).regionColumns(context.dataset, await mapped(context)),
  command: {
    label: 'The same test as a command',
    line: async (context) => commandFor(context),
  },
  files: [
    {
      flag: 'regions-geojson',
      label: 'Regions as GeoJSON',
      about: 'outlines of the regions, for a GIS',
      suffix: '-regions.geojson',
      write: async (context) =>
        (await import('./geojson')).regionsGeoJson(context.dataset, await mapped(context)),
    },
    {
      flag: 'regions-csv',
      label: 'Regions as CSV',
      about: 'the ranked table of regions',
      suffix: '-regions.csv',
      write: async (context) => (await tables()).regionsCsv(context.dataset, await mapped(context)),
    },
    {
      flag: 'grid-csv',
      label: 'Grid values as CSV',
      about: 'intensities, S and its envelope in every cell',
      suffix: '-grid.csv',
      write: async (context) => (await tables()).gridCsv(context.dataset, await mapped(context)),
    },
    {
      flag: 'replicates-csv',
      label: 'Replicates as CSV',
      about: 'the rearranged patterns that the test compares the data with',
      suffix: '-replicates.csv',
      write: async (context) => (await import('./replicates')).replicatesCsv(context.work.settings, context),
    },
    {
      label: 'Result as JSON',
      about: 'the verdict, and the envelope test with its regions',
      suffix: '-result.json',
      async write(context) {
        const { resultJson } = await import('./json');
        const verdict = resultJson(context.dataset, await context.get(cachedTest, context.work.settings));
        const envelope = resultJson(context.dataset, (await mapped(context)).mapped);
        return `${JSON.stringify({ ...verdict, envelope }, null, 2)}\n`;
      },
    },
  ],
} satisfies Analysis<Settings, TestResult>;
