import * as z from 'zod/mini';
import { alphaSetting, automaticReplicatesSetting, parseWith, seedSetting } from '../../engine/schema';
import { InputError } from '../../stats/input-error';

const MOST_BANDS = 20;

function threshold(label: string) {
  const error = `${label} must be a number, 0 or more`;
  return z._default(z.nullable(z.number({ error }).check(z.nonnegative({ error }))), null);
}

/** One width for equal bands, or the bands' upper ends. */
function bands(label: string) {
  const error = `Give the bands of ${label} as one positive width, or as up to ${MOST_BANDS} rising ends such as 1,2,5`;
  const isValid = (given: unknown) => {
    const ends = [given].flat() as number[];
    const rising = ends.every((end, i) => Number.isFinite(end) && (i === 0 ? end >= 0 : end > ends[i - 1]));
    return rising && ends.length <= MOST_BANDS && ends[ends.length - 1] > 0;
  };
  return z._default(z.nullable(z.custom<number | number[]>(isValid, { error })), null);
}

/** Lengths are in the plane's unit, or km for degrees, and lags in the unit of time. Null is chosen from the data. */
export const knoxSettingsSchema = z.object({
  distance: threshold('The distance'),
  lag: threshold('The lag'),
  distanceBands: bands('distance'),
  lagBands: bands('lag'),
  replicates: automaticReplicatesSetting,
  seed: seedSetting,
  alpha: alphaSetting,
});

export type KnoxSettings = z.output<typeof knoxSettingsSchema>;

export const parseKnoxSettings = (given: unknown = {}): KnoxSettings => parseWith(knoxSettingsSchema, given);

export function checkNull(model: unknown = 'pure'): void {
  if (model !== 'pure')
    throw new InputError(
      `Knox's test takes only shuffled times (the pure null), not "${model}". Close pairs are what it looks for, and the nulls that allow for clustering keep them. Leave out the null.`,
    );
}

/** Whether flags, or a program's options, ask for the near-repeat table beside the test. */
export function asksForTable(given: object): boolean {
  return ['nearRepeat', 'nearRepeatCsv', 'distanceBands', 'lagBands'].some((key) => Reflect.get(given, key));
}
