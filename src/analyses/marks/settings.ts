// The first of each list is its default.
import * as z from 'zod/mini';
import { choice, parseWith } from '../../engine/schema';
import { settingsSchema } from '../separability/methods/settings';

export const MARKS_METHODS = ['marks', 'residual'] as const;
export const MARKS_NULLS = ['permute', 'simulate'] as const;
export const AGAINST = ['auto', 'space-time', 'time', 'space'] as const;
export const MARK_SCALES = ['auto', 'linear', 'log', 'rank'] as const;

export const MARK_STATISTICS = ['S1', 'S2', 'S3', 'S4', 'S5', 'S6'] as const;
export type MarkStatistic = (typeof MARK_STATISTICS)[number];

export function isMarksMethod(method: unknown): method is (typeof MARKS_METHODS)[number] {
  return MARKS_METHODS.some((name) => name === method);
}

export const NO_MARKS =
  'No mark is chosen. Choose a column of numbers, such as a magnitude or an area (--mark).';

/** A positive number, or null for one chosen from the data. */
function optionalSize(label: string, most = Infinity) {
  const error = `${label} must be a positive number${most < Infinity ? ` of at most ${most}` : ''}`;
  return z._default(
    z.nullable(z.number({ error }).check(z.positive({ error }), z.lte(most, { error }))),
    null,
  );
}

const { replicates, seed, alpha, measure } = settingsSchema.shape;
const statisticError = `The statistic must be one of ${MARK_STATISTICS.join(', ')}`;

export const marksSettingsSchema = z.object({
  method: choice('The method for marks', MARKS_METHODS),
  null: choice('The null for marks', MARKS_NULLS),
  against: choice('What the marks are tested against', AGAINST),
  statistic: z._default(z.enum(MARK_STATISTICS, { error: statisticError }), 'S3'),
  markScale: choice('The scale of the marks', MARK_SCALES),
  bandwidthSpace: optionalSize('For marks, the spatial bandwidth'),
  bandwidthTime: optionalSize('For marks, the temporal bandwidth'),
  bandwidthMark: optionalSize('The bandwidth of the marks'),
  maxDistance: optionalSize('The largest distance between residuals', 0.25),
  replicates,
  seed,
  alpha,
  measure,
});

/** Everything that, with the data, decides the result of a test of marks. Plain JSON. */
export type MarksSettings = z.output<typeof marksSettingsSchema>;

/** Fills in the defaults and refuses what is out of range. */
export function parseMarksSettings(given: unknown = {}): MarksSettings {
  return parseWith(marksSettingsSchema, given);
}
