import * as z from 'zod/mini';
import { InputError } from '../stats/input-error';

const LIMITS = { replicates: 19_999, blocks: 50, gridSide: 512, gridCells: 2 ** 21, tableSide: 50 };

export const METHODS = ['hsic', 'envelope', 'deviation', 'chi2', 'fisher'] as const;
export const NULLS = ['block', 'pure', 'shift', 'wrap', 'reconstruction', 'asymptotic'] as const;
export const SPACE_RULES = ['median', 'diggle', 'oversmooth'] as const;
export const TIME_RULES = ['median', 'sj', 'sj-solve', 'silverman'] as const;
export const FUNCTIONS = ['joint', 'space', 'time'] as const;
export const MEASURES = ['erl', 'area', 'cont', 'rank'] as const;
export const ALTERNATIVES = ['two-sided', 'greater', 'less'] as const;
export const SUPPORTS = ['events', 'window'] as const;
export const DEVIATIONS = ['absolute', 'inverse', 'log-ratio', 'integral'] as const;

export function wholeNumber(label: string, min: number, max: number) {
  const error = `${label} must be a whole number from ${min} to ${max}`;
  return z.int({ error }).check(z.gte(min, { error }), z.lte(max, { error }));
}

/** One of `values`, the first by default. */
export function choice<const T extends readonly [string, ...string[]]>(label: string, values: T) {
  return z._default(
    z.enum(values, { error: `${label} must be one of ${values.join(', ')}` }),
    values[0] as never,
  );
}

function bandwidth<const T extends readonly ['median', ...string[]]>(label: string, rules: T) {
  const error = `${label} must be a positive number or one of ${rules.join(', ')}`;
  const typed = z.number().check(z.positive({ error }));
  return z._default(z.union([z.enum(rules), typed], { error }), 'median' as never);
}

/** Three sizes, or null for sizes chosen from the data. */
function sizes(label: string, max: number) {
  const side = wholeNumber(`Each size of ${label}`, 1, max);
  const error = `Give ${label} as three sizes, nx,ny,nt`;
  return z._default(z.nullable(z.tuple([side, side, side], { error })), null);
}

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
  'dRange',
  'neighbours',
  'marginBandwidth',
  'energyWeights',
  'iterations',
  'rejections',
] as const;

const alphaError = { error: 'The level alpha must be above 0 and at most 0.5' };

export const settingsSchema = z.object({
  method: choice('The method', METHODS),
  null: choice('The null', NULLS),
  blocks: z._default(wholeNumber('The number of blocks', 2, LIMITS.blocks), 7),
  replicates: z._default(
    wholeNumber('The number of replicates', 1, LIMITS.replicates),
    defaultReplicates('block'),
  ),
  seed: z._default(wholeNumber('The seed', 0, Number.MAX_SAFE_INTEGER), 1),
  alpha: z._default(z.number(alphaError).check(z.positive(alphaError), z.lte(0.5, alphaError)), 0.05),
  bandwidthSpace: bandwidth('The spatial bandwidth', SPACE_RULES),
  bandwidthTime: bandwidth('The temporal bandwidth', TIME_RULES),
  grid: sizes('the grid', LIMITS.gridSide),
  cells: sizes("the count table's cells", LIMITS.tableSide),
  function: choice('The function', FUNCTIONS),
  measure: choice('The measure', MEASURES),
  alternative: choice('The alternative', ALTERNATIVES),
  support: choice('The support', SUPPORTS),
  deviation: choice('The deviation statistic', DEVIATIONS),
  kRange: reach('the range of K'),
  dRange: reach('the range of the neighbour fractions'),
  neighbours: z._default(wholeNumber('The number of neighbours', 1, 20), 3),
  marginBandwidth: reach("the reconstruction's bandwidths"),
  energyWeights: z._default(z.tuple([weight, weight, weight], weightError), [1, 1, 1]),
  iterations: z._default(z.nullable(wholeNumber('The number of proposals', 1, 100_000_000)), null),
  rejections: z._default(wholeNumber('The number of refusals in a row', 1, 1_000_000), 100),
});

/** Everything that, with the pattern, decides a test's result. Plain JSON. */
export type Settings = z.output<typeof settingsSchema>;

/** Parses with any schema whose errors are sentences for the user. */
export function parseWith<S extends z.ZodMiniType>(schema: S, given: unknown): z.output<S> {
  const parsed = z.safeParse(schema, given, { reportInput: true });
  if (parsed.success) return parsed.data;
  const [{ message, input }] = parsed.error.issues;
  throw new InputError(input === undefined ? `${message}.` : `${message}, not "${input}".`);
}

/** Fills in the defaults and refuses what is out of range. */
export function parseSettings(given: unknown = {}): Settings {
  const settings = parseWith(settingsSchema, given);
  if ((given as Partial<Settings>).replicates === undefined)
    settings.replicates = defaultReplicates(settings.null);
  const cells = settings.grid?.reduce((product, side) => product * side) ?? 0;
  if (cells > LIMITS.gridCells) {
    throw new InputError(
      `The grid has ${cells} cells and the limit is ${LIMITS.gridCells}. Choose a coarser grid.`,
    );
  }
  return settings;
}

/** `settings` with a change. Replicates that were at their null's default move to the new null's. */
export function changedSettings(settings: Settings, change: Partial<Settings>): Settings {
  const { replicates, ...others } = settings;
  const atDefault = replicates === defaultReplicates(settings.null);
  return parseSettings({ ...(atDefault ? others : settings), ...change });
}
