import { pairQuantiles } from '../clustering/pairs';
import type { Bandwidth, Pattern } from '../pattern';
import { Random } from '../random';
import { mean } from '../summary';
import { reconstructor, type Search, type Terms } from './reconstruct';
import type { Scales, Target } from './target';

/** K reaches as far as an event has about this many neighbours under separability, so a move costs the same at any n. */
const NEIGHBOURS_IN_REACH = 16;
const LARGEST_PAIR_SHARE = 0.3;
/** The searches that set the weights. */
export const PILOTS = 3;

/** Bandwidths and ranges from the pairs' distances and lags, which a tight nest or a wide window does not mislead. */
export function scalesFromData(pattern: Pattern): Omit<Scales, 'neighbours'> {
  const n = pattern.t.length;
  const reachOf = pairQuantiles(pattern);
  const quartile = reachOf(0.25);
  const kReach = reachOf(Math.min(LARGEST_PAIR_SHARE, Math.sqrt(NEIGHBOURS_IN_REACH / n)));
  const finest = finestBandwidth(pattern);
  return {
    bandwidth: {
      space: Math.max(finest.space, 0.42 * quartile.space * n ** (-1 / 6)),
      time: Math.max(finest.time, 0.72 * quartile.time * n ** (-1 / 5)),
    },
    kReach,
    dReach: { space: kReach.space / 2, time: kReach.time / 2 },
  };
}

/** The margins' lattices have a node to each bandwidth, so this bounds their size. */
export function finestBandwidth({ window: { box }, period }: Pattern): Bandwidth {
  return { space: Math.max(box[1] - box[0], box[3] - box[2]) / 512, time: (period[1] - period[0]) / 4096 };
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
