import * as z from 'zod/mini';
import {
  alphaSetting,
  choice,
  parseWith,
  replicatesSetting,
  seedSetting,
  wholeNumber,
} from '../../engine/schema';
import { checkGridSize, sizes, smoothingSettings, supportSetting } from '../surface/settings';

const LIMITS = { blocks: 50, tableSide: 50 };

export const METHODS = ['hsic', 'envelope', 'deviation', 'chi2', 'fisher', 'lasting'] as const;
export const NULLS = ['block', 'pure', 'shift', 'wrap', 'reconstruction', 'asymptotic'] as const;
export const FUNCTIONS = ['joint', 'space', 'time'] as const;
export const MEASURES = ['erl', 'area', 'cont', 'rank'] as const;
export const ALTERNATIVES = ['two-sided', 'greater', 'less'] as const;
export const K_INTENSITIES = ['separable', 'joint'] as const;
export const DEVIATIONS = ['absolute', 'inverse', 'log-ratio', 'integral'] as const;

/** A length and a duration, or null for ones chosen from the data. */
function reach(label: string) {
  const error = `Give ${label} as two positive numbers, space,time`;
  const size = z.number({ error }).check(z.positive({ error }));
  return z._default(z.nullable(z.tuple([size, size], { error })), null);
}

const weightError = { error: "Give the energy's weights as three numbers from 0.001 to 1000, K,D,intensity" };
const weight = z.number(weightError).check(z.gte(0.001, weightError), z.lte(1000, weightError));

/** Each reconstruction is a search of its own, so that null has fewer replicates by default. */
const defaultReplicates = (model: (typeof NULLS)[number]) => (model === 'reconstruction' ? 199 : 1999);

/** The settings that only the reconstruction null reads. */
export const TUNING_SETTINGS = [
  'kRange',
  'kIntensity',
  'dRange',
  'neighbours',
  'marginBandwidth',
  'energyWeights',
  'iterations',
  'rejections',
] as const;

export const settingsSchema = z.object({
  method: choice('The method', METHODS),
  null: choice('The null', NULLS),
  blocks: z._default(wholeNumber('The number of blocks', 2, LIMITS.blocks), 7),
  replicates: replicatesSetting(defaultReplicates('block')),
  seed: seedSetting,
  alpha: alphaSetting,
  ...smoothingSettings,
  cells: sizes("the count table's cells", LIMITS.tableSide),
  function: choice('The function', FUNCTIONS),
  measure: choice('The measure', MEASURES),
  alternative: choice('The alternative', ALTERNATIVES),
  support: supportSetting,
  deviation: choice('The deviation statistic', DEVIATIONS),
  kRange: reach('the range of K'),
  kIntensity: choice('The intensity of K', K_INTENSITIES),
  dRange: reach('the range of the neighbour fractions'),
  neighbours: z._default(wholeNumber('The number of neighbours', 1, 20), 3),
  marginBandwidth: reach("the reconstruction's bandwidths"),
  energyWeights: z._default(z.tuple([weight, weight, weight], weightError), [1, 1, 1]),
  iterations: z._default(z.nullable(wholeNumber('The number of proposals', 1, 100_000_000)), null),
  rejections: z._default(wholeNumber('The number of refusals in a row', 1, 1_000_000), 100),
});

/** Everything that, with the pattern, decides a test's result. Plain JSON. */
export type Settings = z.output<typeof settingsSchema>;

/** The part of saved work that these tests read. */
export interface TestWork {
  settings: Settings;
}

/** Fills in the defaults and refuses what is out of range. */
export function parseSettings(given: unknown = {}): Settings {
  const settings = parseWith(settingsSchema, given);
  if ((given as Partial<Settings>).replicates === undefined)
    settings.replicates = defaultReplicates(settings.null);
  checkGridSize(settings.grid);
  return settings;
}

/** `settings` with a change. Replicates that were at their null's default move to the new null's. */
export function changedSettings(settings: Settings, change: Partial<Settings>): Settings {
  const { replicates, ...others } = settings;
  const atDefault = replicates === defaultReplicates(settings.null);
  return parseSettings({ ...(atDefault ? others : settings), ...change });
}
