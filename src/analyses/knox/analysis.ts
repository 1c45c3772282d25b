import {
  type AllSettings,
  type Analysis,
  type ExportContext,
  type Given,
  needsPlaces,
  type SavedSettings,
} from '../../contract/analysis';
import type { Computation } from '../../engine/cache';
import type { PairTable } from './count';
import { checkNull, type KnoxSettings, knoxSettingsSchema, parseKnoxSettings } from './settings';

declare module '../../contract/analysis' {
  interface AllSettings {
    knox: KnoxSettings;
  }
}

const saved: SavedSettings<'knox'> = {
  field: 'knox',
  names: Object.keys(knoxSettingsSchema.shape),
  parse: parseKnoxSettings,
  inUnitsOf: { space: ['distance', 'distanceBands'], time: ['lag', 'lagBands'] },
};

const restate = (table: PairTable, settings: KnoxSettings) => ({ ...table, settings });

export const cachedKnox: Computation<KnoxSettings, PairTable> = {
  id: 'knox',
  key: ({ distance, lag, distanceBands, lagBands, replicates, seed }) => [
    distance ?? { distanceBands },
    lag ?? { lagBands },
    replicates,
    seed,
  ],
  restate,
  run: async (settings, context) => (await import('./count')).countPairs('test', settings, context),
};

const cachedTable: Computation<KnoxSettings, PairTable> = {
  id: 'near-repeat',
  key: ({ distanceBands, lagBands, replicates, seed }) => [distanceBands, lagBands, replicates, seed],
  restate,
  run: async (settings, context) => (await import('./count')).countPairs('table', settings, context),
};

const shared = {
  reads: [saved.field],
  optionNames: ['method', 'null', 'nearRepeat', ...saved.names],
  settingsFor(work: AllSettings, given?: Given) {
    checkNull(given?.null);
    return parseKnoxSettings({ ...work.knox, ...given });
  },
  whyUnavailable: needsPlaces,
  opensAt: 'explore/near-repeats',
};

const tableOf = ({ work, get }: ExportContext) => get(cachedTable, work.knox);

/** Knox's test: whether more pairs are within a distance and a lag than shuffled times would give. */
export const knox = {
  ...cachedKnox,
  ...shared,
  saved,
  json: async (dataset, result) => (await import('./json')).knoxJson(dataset, result),
  text: async (dataset, result) => (await import('./text')).describeKnox(dataset, result),
  report: async (context) => [
    (await import('./report')).knoxSection(context, await context.get(cachedKnox, context.work.knox)),
  ],
} satisfies Analysis<KnoxSettings, PairTable>;

/** The same in each band of distance and lag. Its JSON and text follow the test's own. */
export const nearRepeat = {
  ...cachedTable,
  ...shared,
  json: async (_dataset, table) => ({ nearRepeat: (await import('./json')).nearRepeatJson(table) }),
  text: async (dataset, table) => (await import('./text')).describeNearRepeat(dataset, table),
  report: async (context) => [(await import('./report')).nearRepeatSection(context, await tableOf(context))],
  files: [
    {
      flag: 'near-repeat-csv',
      label: 'Near-repeat table as CSV',
      about: 'observed and expected pairs by bands of distance and lag, with p-values',
      suffix: '-near-repeat.csv',
      write: async (context) =>
        (await import('./json')).nearRepeatCsv(context.dataset, await tableOf(context)),
    },
  ],
} satisfies Analysis<KnoxSettings, PairTable>;
