// The distances and lags between events: their quantiles, from a fixed sample of pairs, and their counts in bins.
import type { Events } from '../pattern';
import { Random } from '../random';

/** A distance and a time lag, in the pattern's units. */
export interface Reach {
  space: number;
  time: number;
}

/** Gives a share of the pairs with a standard error under 0.004. */
const SAMPLED_PAIRS = 20_000;

function sampledPairs({ x, y, t }: Events): [distances: Float64Array, lags: Float64Array] {
  const random = new Random(0, 'pair quantiles');
  const distances = new Float64Array(SAMPLED_PAIRS);
  const lags = new Float64Array(SAMPLED_PAIRS);
  for (let pair = 0; pair < SAMPLED_PAIRS; pair++) {
    const i = random.below(t.length);
    const j = random.below(t.length);
    distances[pair] = Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2);
    lags[pair] = Math.abs(t[i] - t[j]);
  }
  return [distances, lags];
}

/** Roughly how many events lie within reach of one. */
export function neighboursWithin(events: Events, { space, time }: Reach): number {
  const [distances, lags] = sampledPairs(events);
  const close = distances.filter((distance, pair) => distance <= space && lags[pair] <= time);
  return (events.t.length * close.length) / SAMPLED_PAIRS;
}

/** The distance and the lag below which lies a given share of the pairs of distinct places and of distinct times. */
export function pairQuantiles(events: Events): (share: number) => Reach {
  const [space, time] = sampledPairs(events).map((gaps) => gaps.filter((gap) => gap > 0).sort());
  const at = (gaps: Float64Array, share: number) => gaps[Math.floor(share * gaps.length)] ?? 1;
  return (share) => ({ space: at(space, share), time: at(time, share) });
}

/** Upper edges of `count` equal bins from 0 to `reach`. */
export function binEdges(reach: number, count: number): number[] {
  return Array.from({ length: count }, (_, bin) => ((bin + 1) * reach) / count);
}

/** Bins per unit. A hair short, so that a gap on an edge, as with whole days, is in the bin that the edge closes. */
export function binScale(reach: number, count: number): number {
  return (count / reach) * (1 - 1e-9);
}

/** Turns counts by distance (fastest) and lag into counts up to each distance and lag, in place. */
export function cumulate(table: Float64Array, side: number): Float64Array {
  for (let row = 0; row < table.length; row += side) {
    let sum = 0;
    for (let cell = row; cell < row + side; cell++) {
      sum += table[cell];
      table[cell] = row > 0 ? sum + table[cell - side] : sum;
    }
  }
  return table;
}
