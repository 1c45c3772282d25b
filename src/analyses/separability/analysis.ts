import type { Analysis, Findings, Given, SavedSettings } from '../contract';
import { needsPlaces } from '../needs';
import { cachedTest } from './cached';
import type { TestResult } from './result';
import { parseSettings, type Settings, settingsSchema, type TestWork } from './settings';

const saved: SavedSettings<'settings', Settings> = {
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
  settingsFor: ({ settings }: TestWork, given?: Given) => parseSettings({ ...settings, ...given }),
  objection: needsPlaces,
};

const mapped = async (findings: Findings<TestWork>) => (await import('./overview')).mappedOf(findings);
const tables = () => import('./tables');

/** The papers' tests: one statistic under one null. */
export const separability = {
  ...cachedTest,
  ...ON_TEST_SETTINGS,
  saved,
  json: async (dataset, result) => (await import('./json')).resultJson(dataset, result),
  text: async (dataset, result) => (await import('./text')).describeResult(dataset, result),
  report: async (findings) => (await import('./report')).testSections(findings),
  eventColumns: async (findings) => (await tables()).regionColumns(findings.dataset, await mapped(findings)),
  command: {
    label: 'The same test as a command',
    line: async (findings) => (await import('./command-line')).commandFor(findings),
  },
  files: [
    {
      flag: 'regions-geojson',
      label: 'Regions as GeoJSON',
      about: 'outlines of the regions, for a GIS',
      suffix: '-regions.geojson',
      write: async (findings) =>
        (await import('./geojson')).regionsGeoJson(findings.dataset, await mapped(findings)),
    },
    {
      flag: 'regions-csv',
      label: 'Regions as CSV',
      about: 'the ranked table of regions',
      suffix: '-regions.csv',
      write: async (findings) => (await tables()).regionsCsv(findings.dataset, await mapped(findings)),
    },
    {
      flag: 'grid-csv',
      label: 'Grid values as CSV',
      about: 'intensities, S and its envelope in every cell',
      suffix: '-grid.csv',
      write: async (findings) => (await tables()).gridCsv(findings.dataset, await mapped(findings)),
    },
    {
      flag: 'replicates-csv',
      label: 'Replicates as CSV',
      about: 'the rearranged patterns that the test compares the data with',
      suffix: '-replicates.csv',
      write: async (findings) =>
        (await import('./replicates')).replicatesCsv(findings.work.settings, findings),
    },
    {
      label: 'Result as JSON',
      about: 'the verdict, and the envelope test with its regions',
      suffix: '-result.json',
      async write(findings) {
        const { resultJson } = await import('./json');
        const verdict = resultJson(findings.dataset, await findings.get(cachedTest, findings.work.settings));
        const envelope = resultJson(findings.dataset, (await mapped(findings)).mapped);
        return `${JSON.stringify({ ...verdict, envelope }, null, 2)}\n`;
      },
    },
  ],
} satisfies Analysis<Settings, TestResult, TestWork>;
