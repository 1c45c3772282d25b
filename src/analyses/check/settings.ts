import { parseWith, wholeNumber } from '../../engine/schema';
import type { Settings } from '../separability/settings';

/** `simulations` is the number of patterns to draw from the cluster model; null leaves it to the size of the data. */
export type CheckSettings = Settings & { simulations: number | null };

export function parseSimulations(given: unknown): number | null {
  return given === undefined || given === null
    ? null
    : parseWith(wholeNumber('--simulations', 19, 9999), given);
}
