import * as z from 'zod/mini';
import { choice, parseWith, wholeNumber } from '../../engine/schema';
import { InputError } from '../../stats/input-error';
import { clamp } from '../../stats/numbers';
import type { PerEvent } from './own-bandwidths';

export const ESTIMATORS = ['fixed', 'partition', 'direct'] as const;
const PLACES = ['grid', 'events'] as const;
const EXTENTS = ['joint', 'separable', 'temporal'] as const;

const groupCount = wholeNumber('Each number of groups', 1, 2000);
const trimError = { error: 'The trim must be a number from 1 to 1000' };

const schema = z.object({
  estimator: choice('The estimator', ESTIMATORS),
  at: choice('The place of the estimates', PLACES),
  /** `separable` leaves out the joint estimate and S; `temporal` leaves out all but the margin in time. */
  extent: choice('The extent', EXTENTS),
  /** Of the partitioned estimator, in space and in time; null for kernstadapt's defaults. */
  groups: z._default(
    z.nullable(z.tuple([groupCount, groupCount], { error: 'Give the groups as two numbers, space,time' })),
    null,
  ),
  /** No adaptive bandwidth exceeds this many times the global one. */
  trim: z._default(z.number(trimError).check(z.gte(1, trimError), z.lte(1000, trimError)), 5),
});

/** What, with the bandwidths and the grid of the settings, decides an estimate of intensity. */
export type IntensityOptions = z.output<typeof schema>;

/** With what is asked for once, and never saved. */
export interface EstimateOptions extends IntensityOptions {
  /** Each event's bandwidths, in the order of the pattern, in place of Abramson's. */
  given?: PerEvent<Float64Array>;
  edgeCorrections?: boolean;
}

export function parseIntensityOptions(given: unknown = {}): IntensityOptions {
  const options = parseWith(schema, given);
  if (options.groups && options.estimator !== 'partition') {
    throw new InputError(
      'Only the partitioned adaptive estimator has groups. Choose it, or leave the groups out.',
    );
  }
  return options;
}

/** The rules for an adaptive estimate's global bandwidths, unless the user chooses others. */
export const ADAPTIVE_RULES = { bandwidthSpace: 'oversmooth', bandwidthTime: 'silverman' } as const;

/** The joint estimate pays for each pair of groups, so it gets fewer than the margins alone do. */
export function groupsFor(
  { groups, extent }: IntensityOptions,
  events: number,
): [space: number, time: number] {
  const roots =
    extent === 'joint'
      ? [Math.cbrt(events), Math.sqrt(Math.cbrt(events))]
      : [Math.sqrt(events), Math.sqrt(events)];
  const [space, time] = (groups ?? roots).map((count) => clamp(Math.floor(count), 1, events));
  return [space, time];
}
