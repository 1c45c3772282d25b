// Fits the field of cox-pairing.ts by minimum contrast (Diggle and Gratton 1984), on the ratio R and the expected pairs
// E of interaction.ts. Over a grid of ranges, and s > 0, it minimises
//
//   Σ_{r,τ} w (log((R E + ½) / (E + ½)) − s c_space(r) c_time(τ))²,   w = E / (E + n),
//
// where each c is the mean centred correlation of the pairs within that gap. If no range gives a positive s, the
// variance is 0. To first order s is the field's variance, but that overstates what a strong field does. So the
// variance starts at s, and is three times multiplied by (s + ¼) / (max(0, s′) + ¼), where s′ is the mean s of eight
// simulations. It is capped at 25 throughout.
//
// The constants are design choices, and docs/clustering.md has the level of the calibrated test that was measured with
// them.
import type { Events } from '../pattern';
import { Random } from '../random';
import { Workspace } from '../simd/workspace';
import { sum } from '../summary';
import { type ClusterModel, coxPairing } from './cox-pairing';
import { type ClosePairs, interactionRatio, meanWithin, RATIO_BINS } from './interaction';
import { pairQuantiles, type Reach } from './pairs';

/** K is compared up to the distance and the lag that hold this share of the pairs. Beyond, broad change rules it. */
const REACH_SHARE = 0.3;
/** Candidate ranges, about 1.5 apart, as shares of that reach. The longest in time is what "short-lived" means. */
const SPACE_RANGES = [0.12, 0.2, 0.3, 0.45, 0.65, 0.9, 1.3];
const TIME_RANGES = [0.06, 0.12, 0.2, 0.3, 0.45, 0.65];
/** Keeps the matching finite where no field can cluster as tightly as the data. */
const LARGEST_VARIANCE = 25;
/** Each step scales the variance by the strength wanted over the mean strength of a few simulations. */
const SIMULATIONS_PER_STEP = 8;
const STEPS = 3;
/** Weak fields are lost in the noise of a few simulations, and the first-order form is right for them. */
const DAMPING = 0.25;
/** The mean correlation of an event with all others is taken from this many. */
const CENTRING_EVENTS = 200;
/** Added to both counts of pairs, so that an empty cell has a logarithm. */
const HALF_PAIR = 0.5;

export interface ClusterFit {
  model: ClusterModel;
  /** How far K was compared. */
  reach: Reach;
}

/** Whether the fit ran into its longest range in time. */
export function lastsLongest({ model, reach }: ClusterFit): boolean {
  return model.range.time === Math.max(...TIME_RANGES) * reach.time;
}

/**
 * The mean correlation of the field between close pairs, less what a place or a time shares with all the
 * others: the margins are given, so only the rest shows in K.
 */
function visibleCorrelation(
  pairs: ClosePairs,
  { x, y }: Pick<Events, 'x' | 'y'>,
  range: number,
  power: 1 | 2,
  workspace: Workspace,
): Float64Array {
  const n = x.length;
  const factor = -1 / range ** power;
  const correlation = (gap: number) => Math.exp(factor * (power === 2 ? gap * gap : gap));
  const stride = Math.ceil(n / CENTRING_EVENTS);
  const shared = workspace.scoped(() => {
    const [xs, ys, sums] = [workspace.copy(x), workspace.copy(y), workspace.alloc(8 * (n + 1))];
    for (let j = 0; j < n; j += stride)
      workspace.kernels.addCorrelations(sums, xs, ys, n, x[j], y[j], factor, power === 2);
    return workspace.f64(sums, n).map((total) => total / Math.ceil(n / stride));
  });
  const overall = sum(shared) / n;
  const { first, second, gap } = pairs;
  return meanWithin(pairs, (k) => correlation(gap[k]) - shared[first[k]] - shared[second[k]] + overall);
}

export function fitClusters(events: Events, seed: number, workspace = new Workspace()): ClusterFit {
  const { t } = events;
  const reach = pairQuantiles(events)(REACH_SHARE);
  const { inSpace, inTime, expected, ratio } = interactionRatio(events, reach);
  // Cells of few pairs are noisy; cells of many repeat what the smaller ones hold.
  const weights = expected.map((pairs) => pairs / (pairs + t.length));
  const logRatio = (times: Float64Array) =>
    ratio(times).map((value, cell) =>
      Math.log((value * expected[cell] + HALF_PAIR) / (expected[cell] + HALF_PAIR)),
    );
  const inner = (a: Float64Array, b: Float64Array) => weights.reduce((sum, w, c) => sum + w * a[c] * b[c], 0);
  const observed = logRatio(t);

  const onLine = { x: t, y: new Float64Array(t.length) };
  const timeCurves = TIME_RANGES.map((share) =>
    visibleCorrelation(inTime, onLine, share * reach.time, 1, workspace),
  );
  const candidates = SPACE_RANGES.flatMap((share) => {
    const space = share * reach.space;
    const curve = visibleCorrelation(inSpace, events, space, 2, workspace);
    return timeCurves.map((timeCurve, k) => {
      const shape = expected.map((_, c) => curve[c % RATIO_BINS] * timeCurve[Math.floor(c / RATIO_BINS)]);
      const size = inner(shape, shape);
      const strength = size > 0 ? inner(shape, observed) / size : 0;
      const range = { space, time: TIME_RANGES[k] * reach.time };
      return { range, shape, size, strength, explained: strength * Math.abs(strength) * size };
    });
  });
  const { range, shape, size, strength } = candidates.reduce((a, b) => (b.explained > a.explained ? b : a));
  if (!(strength > 0)) return { model: { variance: 0, range }, reach };

  const draw = coxPairing(events, range, workspace);
  let variance = Math.min(LARGEST_VARIANCE, strength);
  for (let step = 0; step < STEPS; step++) {
    let reached = 0;
    for (let k = 0; k < SIMULATIONS_PER_STEP; k++) {
      const times = draw(variance, new Random(seed, 'cluster fit', step * SIMULATIONS_PER_STEP + k));
      reached += inner(shape, logRatio(times)) / size / SIMULATIONS_PER_STEP;
    }
    const factor = (strength + DAMPING) / (Math.max(0, reached) + DAMPING);
    variance = Math.min(LARGEST_VARIANCE, variance * factor);
  }
  return { model: { variance, range }, reach };
}
