// How far apart events are, in space and in time separately, and the bands that suit that.
//
// Nothing here looks at which place has which time, so bands chosen from it leave a permutation test exact.
import { Random } from '../random';
import { countBelow } from '../summary';
import type { Places } from './pair-counts';

/** Of random pairs, rising. */
export interface Spacing {
  distances: Float64Array;
  lags: Float64Array;
}

const SAMPLED = { most: 400_000, perEvent: 50 };
/** Bands along each axis, beside the same place. */
export const BANDS = 5;
/** The pairs that the first cell should expect. The whole table then expects a few for each event. */
const FIRST_CELL = { least: 5, perEvent: 1 / 50 };

/** The stream is fixed, so that the bands do not change with the seed. */
export function spacingOf(places: Places, times: Float64Array): Spacing {
  const n = times.length;
  const random = new Random(0, 'spacing');
  const sample = (apart: (i: number, j: number) => number) =>
    new Float64Array(Math.min(SAMPLED.most, SAMPLED.perEvent * n))
      .map(() => {
        const i = random.below(n);
        return apart(i, (i + 1 + random.below(n - 1)) % n);
      })
      .sort();
  const along = (i: number, j: number, axis: number) => (places[3 * i + axis] - places[3 * j + axis]) ** 2;
  return {
    distances: sample((i, j) => Math.sqrt(along(i, j, 0) + along(i, j, 1) + along(i, j, 2))),
    lags: sample((i, j) => Math.abs(times[i] - times[j])),
  };
}

export const shareWithin = (sorted: Float64Array, end: number) =>
  countBelow(sorted, end, true) / sorted.length;

/** What takes in this share of the positive values, and at most half of them; 1 where there are none. */
function reachOf(sorted: Float64Array, share: number): number {
  const positive = sorted.subarray(countBelow(sorted, 0, true));
  return positive[Math.floor(Math.min(0.5, share) * positive.length)] ?? 1;
}

/**
 * The widths of the bands, not yet rounded. The first cell's share of all pairs is split evenly between the three
 * axes. Among few places the table reaches further, to about `BANDS` neighbours of each.
 */
export function bandWidths({ distances, lags }: Spacing, events: number, places: number) {
  const wanted = Math.max(FIRST_CELL.least, FIRST_CELL.perEvent * events);
  const perAxis = BANDS * Math.cbrt(wanted / ((events * (events - 1)) / 2));
  return {
    distance: reachOf(distances, Math.max(perAxis ** 2, BANDS / places)) / BANDS,
    lag: reachOf(lags, perAxis) / BANDS,
  };
}
