import { parseWith, wholeNumber } from '../../engine/schema';
import type { Settings } from '../separability/methods/settings';

/** `simulations` is the number of patterns to draw from the cluster model; null leaves it to the size of the data. */
export type CheckSettings = Settings & { simulations: number | null };

/** The check repeats the test some 60 times, so with many events each is computed to a few digits only. */
export const isRough = (events: number) => events > 20_000;

export function parseSimulations(given: unknown): number | null {
  return given === undefined || given === null
    ? null
    : parseWith(wholeNumber('--simulations', 19, 9999), given);
}
