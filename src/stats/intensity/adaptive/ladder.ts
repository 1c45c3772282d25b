import { extent } from '../../pattern';
import { countBelow, quantile } from '../../summary';

/**
 * The events' bandwidths in space or in time. An adaptive estimate needs the edge correction of every bandwidth
 * at every place, so it is computed for a few `levels`: event i's is the sum over k < `order` of
 * `weights[order · i + k]` times that of level `first[i] + k`.
 */
export interface Ladder {
  /** The standard deviation of each event's kernel. */
  sd: Float64Array;
  levels: Float64Array;
  order: number;
  first: Int32Array;
  weights: Float64Array;
}

export interface Ladders {
  space: Ladder;
  time: Ladder;
}

/** Cubic interpolation between levels this far apart gives the edge correction within 0.02%. */
const LEVEL_RATIO = 1.15;

/** The direct estimator: every event keeps its own bandwidth. */
export function directLadder(sd: Float64Array): Ladder {
  const [least, most] = extent(sd);
  const steps = (value: number) => Math.log(value / least) / Math.log(LEVEL_RATIO);
  const levels = new Float64Array(Math.floor(steps(most)) + 4).map((_, k) => least * LEVEL_RATIO ** (k - 1));
  const weights = new Float64Array(4 * sd.length);
  const first = new Int32Array(sd.length).map((_, i) => {
    const position = steps(sd[i]);
    const f = position - Math.floor(position);
    weights[4 * i] = (-f * (f - 1) * (f - 2)) / 6;
    weights[4 * i + 1] = ((f + 1) * (f - 1) * (f - 2)) / 2;
    weights[4 * i + 2] = (-(f + 1) * f * (f - 2)) / 2;
    weights[4 * i + 3] = ((f + 1) * f * (f - 1)) / 6;
    return Math.floor(position);
  });
  return { sd, levels, order: 4, first, weights };
}

/** The partitioned estimator (Davies and Baddeley 2018): equal groups, each at the quantile in its middle. */
export function partitionLadder(sd: Float64Array, groups: number): Ladder {
  const sorted = sd.toSorted();
  const breaks = new Float64Array(groups - 1).map((_, k) => quantile(sorted, (k + 1) / groups));
  const levels = new Float64Array(groups).map((_, k) => quantile(sorted, (k + 0.5) / groups));
  const first = new Int32Array(sd.length).map((_, i) => countBelow(breaks, sd[i], true));
  return { sd: sd.map((_, i) => levels[first[i]]), levels, order: 1, first, weights: sd.map(() => 1) };
}

/** The same bandwidths on fewer levels, if interpolating between them saves any. */
export function shortLadder(ladder: Ladder): Ladder {
  const interpolated = directLadder(ladder.sd);
  return interpolated.levels.length < ladder.levels.length ? interpolated : ladder;
}

/** The events that have a share in each level. */
export function membersOf({ levels, order, first, weights }: Ladder): number[][] {
  const members = Array.from(levels, (): number[] => []);
  for (let i = 0; i < first.length; i++)
    for (let k = 0; k < order; k++) if (weights[order * i + k] !== 0) members[first[i] + k].push(i);
  return members;
}

/** The share of event i's edge correction that comes from a level. */
export function shareOf({ order, first, weights }: Ladder, i: number, level: number): number {
  const k = level - first[i];
  return k >= 0 && k < order ? weights[order * i + k] : 0;
}

/** Event i's edge correction at one place or time, from the levels' corrections at `offset` onwards. */
export function correctionOf(
  { order, first, weights }: Ladder,
  i: number,
  corrections: Float64Array,
  offset: number,
): number {
  let sum = 0;
  for (let k = 0; k < order; k++) sum += weights[order * i + k] * corrections[offset + first[i] + k];
  return sum;
}
