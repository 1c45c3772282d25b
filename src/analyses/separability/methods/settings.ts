import * as z from 'zod/mini';
import {
  alphaSetting,
  choice,
  parseWith,
  replicatesSetting,
  seedSetting,
  wholeNumber,
} from '../../../engine/schema';
import { InputError } from '../../../stats/input-error';
import { checkGridSize, FUNCTIONS, sizes, smoothingSettings, supportSetting } from '../../surface/settings';

const LIMITS = { blocks: 50, tableSide: 50 };

export const METHODS = ['hsic', 'envelope', 'deviation', 'chi2', 'fisher', 'lasting'] as const;
export const NULLS = ['block', 'pure', 'shift', 'wrap', 'reconstruction', 'asymptotic'] as const;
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

type Choice = Pick<Settings, 'method' | 'null'>;

/** The null behind a test's p-value. The test of lasting change has its own, and the chosen one serves only the map. */
export const nullOf = ({ method, null: model }: Choice) => (method === 'lasting' ? 'rotation' : model);

function whyUnsuited({ method, null: model }: Choice): string | undefined {
  if (model === 'asymptotic' && method !== 'chi2') return 'only χ² has a known large-sample distribution';
  if (model === 'wrap' && method === 'fisher')
    return "Fisher's statistic is conditional on the counts in each period, which wrapping changes";
  if (model === 'reconstruction' && (method === 'chi2' || method === 'fisher'))
    return "reconstructions have places of their own, so they do not share the data's count table";
  return undefined;
}

export function nullsFor(method: Settings['method']): Settings['null'][] {
  return NULLS.filter((model) => !whyUnsuited({ method, null: model }));
}

/** Refuses, with the reason, settings that make no sense together. */
export function checkCombination(settings: Settings): void {
  const { method } = settings;
  const reason = whyUnsuited(settings);
  if (reason)
    throw new InputError(
      `The ${settings.null} null does not go with the ${method} method: ${reason}. Use one of ${nullsFor(method).join(', ')}.`,
    );
}

const ENVELOPE_ONLY = ['function', 'measure', 'alternative'] as const;
const IGNORED: Record<Settings['method'], (keyof Settings)[]> = {
  hsic: [...ENVELOPE_ONLY, 'support', 'deviation', 'cells'],
  envelope: ['deviation', 'cells'],
  deviation: [...ENVELOPE_ONLY, 'cells'],
  chi2: [...ENVELOPE_ONLY, 'support', 'deviation'],
  fisher: [...ENVELOPE_ONLY, 'support', 'deviation'],
  lasting: [...ENVELOPE_ONLY, 'support', 'deviation', 'cells', 'null', 'blocks', ...TUNING_SETTINGS],
};

const OF_NULL: Partial<Record<Settings['null'], readonly (keyof Settings)[]>> = {
  block: ['blocks'],
  reconstruction: TUNING_SETTINGS,
};

/** The settings that cannot change the result of this method under this null. */
export function ignoredBy({ method, null: chosen }: Pick<Settings, 'method' | 'null'>): string[] {
  return [...IGNORED[method], ...NULLS.flatMap((model) => (model === chosen ? [] : (OF_NULL[model] ?? [])))];
}

/** The settings without those that cannot change their test's result. */
export function dependenciesOf(settings: Settings): Partial<Settings> {
  const ignored = ignoredBy(settings);
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !ignored.includes(key)));
}

/** The nulls that a verdict shows side by side: three questions, and the chosen null where it is another. */
export function verdictNulls(settings: Pick<Settings, 'method' | 'null'>): Settings['null'][] {
  if (settings.method === 'lasting') return [settings.null];
  return [...new Set<Settings['null']>(['pure', 'block', 'shift', settings.null])];
}

/** The null of the envelope that maps a test's regions. The χ² distribution stands for shuffled times. */
export function mapNull(settings: Pick<Settings, 'null'>): Settings['null'] {
  return settings.null === 'asymptotic' ? 'pure' : settings.null;
}
