// The default scales and weights of a reconstruction. They are Sepscope's own design choices, and docs/clustering.md
// has the false alarms that were measured with them.
import { pairQuantiles, type Reach } from '../clustering/pairs';
import type { Bandwidth, Events, Pattern } from '../pattern';
import { Random } from '../random';
import { mean } from '../summary';
import { upperTailP } from '../tests/statistic';
import { NeighbourCells, NeighbourList } from './neighbours';
import { reconstructor, type Search, type Terms } from './reconstruct';
import type { Scales, Target } from './target';

/** K reaches as far as an event has about this many neighbours under separability, so a move costs the same at any n. */
const NEIGHBOURS_IN_REACH = 16;
/** Among few events, K still stops well short of the size of the window. */
const LARGEST_PAIR_SHARE = 0.3;
/**
 * The margins' bandwidths are these multiples of the lower quartiles of the distances and lags, times n^(−1/6) and
 * n^(−1/5). For uniform events that is about half of Silverman's rule, so that the margins keep the data's clusters.
 */
const BANDWIDTH_FACTORS = { space: 0.42, time: 0.72 };
/** The margins' lattices have a node to each bandwidth, and at most this many along an axis. */
const MOST_NODES = { space: 512, time: 4096 };
/**
 * Without clustering to keep, the ranges shrink by this factor. Matching K is not harmless: draws from a kernel estimate
 * have lumpier margins than the data, which adds to K, and the search takes that out by making place and time repel.
 * At the full range, which is near the scale of the tests, that would reject one Poisson pattern in eight.
 */
const UNCLUSTERED_SHRINK = 3;
/** Knox's test decides whether there is clustering, at a generous level, since to miss some is the worse mistake. */
const KNOX = { shuffles: 39, level: 0.1, mostCentres: 5000 };
/** The searches that set the weights. */
export const PILOTS = 3;

/** Whether more pairs are close in both space and time than with the times shuffled. */
export function showsClustering({ x, y, t }: Events, reach: Reach): boolean {
  const near = new NeighbourList(t.length + 1);
  const stride = Math.ceil(t.length / KNOX.mostCentres);
  const counts = Float64Array.from({ length: KNOX.shuffles + 1 }, (_, k) => {
    const times = k === 0 ? t : new Random(0, 'close pairs', k).shuffle(t.slice());
    const cells = new NeighbourCells({ x, y, t: times }, reach);
    for (let i = 0; i < t.length; i++) cells.insert(i);
    let count = 0;
    for (let i = 0; i < t.length; i += stride) {
      cells.find(x[i], y[i], times[i], i, near);
      count += near.count;
    }
    return count;
  });
  return upperTailP(counts) <= KNOX.level;
}

const shrunk = ({ space, time }: Reach, factor: number): Reach => ({
  space: space / factor,
  time: time / factor,
});

/** Bandwidths and ranges from the pairs' distances and lags, which a tight nest or a wide window does not mislead. */
export function scalesFromData(pattern: Pattern): Pick<Scales, 'bandwidth' | 'kReach' | 'dReach'> {
  const n = pattern.t.length;
  const reachOf = pairQuantiles(pattern);
  const quartile = reachOf(0.25);
  const full = reachOf(Math.min(LARGEST_PAIR_SHARE, Math.sqrt(NEIGHBOURS_IN_REACH / n)));
  const kReach = showsClustering(pattern, full) ? full : shrunk(full, UNCLUSTERED_SHRINK);
  const finest = finestBandwidth(pattern);
  return {
    bandwidth: {
      space: Math.max(finest.space, BANDWIDTH_FACTORS.space * quartile.space * n ** (-1 / 6)),
      time: Math.max(finest.time, BANDWIDTH_FACTORS.time * quartile.time * n ** (-1 / 5)),
    },
    kReach,
    dReach: shrunk(kReach, 2),
  };
}

export function finestBandwidth({ window: { box }, period }: Pattern): Bandwidth {
  return {
    space: Math.max(box[1] - box[0], box[3] - box[2]) / MOST_NODES.space,
    time: (period[1] - period[0]) / MOST_NODES.time,
  };
}

/** Weights under which the three terms end alike, each near 1, found by a few pilot searches. */
export function balanceWeights(target: Target, stopping: Omit<Search, 'weights'>, seed: number): Terms {
  const reconstruct = reconstructor(target);
  const n = target.pattern.t.length;
  const meanK = mean(target.summaries.K);
  // A term that is met exactly must not get an infinite weight.
  const least: Terms = [1e-6 * meanK || 1, 0.1 / n ** 2, 1e-6];
  const inverseTerms = (weights: Terms, iterations: number, pilot: number) => {
    const search = { ...stopping, iterations, weights };
    const { trace } = reconstruct(search, new Random(seed, 'reconstruction pilot', pilot));
    return trace[trace.length - 1].terms.map((term, i) => 1 / Math.max(least[i], term)) as Terms;
  };
  let weights = inverseTerms([1, 1, 1], 0, 0);
  for (let pilot = 1; pilot <= PILOTS; pilot++) {
    const reached = inverseTerms(weights, stopping.iterations, pilot);
    // A heavier term ends smaller, so going only half way avoids swinging from one term to another.
    const halfWay = weights.map((weight, i) => Math.sqrt(weight * reached[i]));
    const scale = Math.cbrt(reached.reduce((product, value, i) => (product * value) / halfWay[i], 1));
    weights = halfWay.map((weight) => weight * scale) as Terms;
  }
  return weights;
}
