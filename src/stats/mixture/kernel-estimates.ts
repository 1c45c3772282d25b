// Held-out likelihoods of two kernel estimates, as densities of an event's place given its time:
//
//   one map   f(u) = Σ_j K_h(u − u_j) / Σ_j 1,
//   joint     f(u | t) = Σ_j K_h(u − u_j) k(t − t_j) / Σ_j k(t − t_j),   k(s) = exp(−s² / 2δ²) + 0.001 / n.
//
// The sums run over the events j of the other folds, out of n in all. K_h is Gaussian, cut off at 4h and divided by its
// mass in the window W. Each density is scored as 0.99 f + 0.01 / |W|. The kernels are read from tables.
//
// The best h and δ of a geometric grid win. Beyond about 2,800 events only a sample is scored, and beyond 20,000 only a
// sample serves as kernels. The h that is returned is scaled to all n events, but not below the narrowest of the grid.
import { windowMass } from '../geometry/gaussian-mass';
import { intervalMass, SQRT_2PI } from '../normal';
import { type Bandwidth, type Pattern, pickEvents } from '../pattern';
import { Random } from '../random';
import { countBelow, indices } from '../summary';
import { FOLDS } from './choose';

/** Every estimate spreads this share of its mass evenly, so that one stray event cannot decide between them. */
export const EVEN_SHARE = 0.01;
/** The joint estimate takes this much of an event from the whole period, for times with no event near. */
const EMPTY_TIME = 1e-3;

/** Pairs of events that are summed, and the most events that serve as kernels. These only bound the time. */
const AFFORDABLE = { pairs: 8e6, pairsWhenLarge: 4e7, sources: 20_000 };
/** The narrowest kernels are this part of the window's longer side and of the period: what the grid can show. */
const NARROWEST = { space: 1 / 160, time: 1 / 256 };
/** From one bandwidth tried to the next. The likelihood is flat near its best, and each step in space costs a pass. */
const STEP = { space: 1.5, time: 2 };
/** As a part of the window's longer side. A kernel so wide is already nearly flat. */
const WIDEST_IN_SPACE = 0.4;
/** Time lags are classed on a square-root scale, which is fine where the narrow kernels need it. */
const LAG_CLASSES = 96;
/** The Gaussian is tabulated by squared distance, out to so many bandwidths, where it has fallen to 3e-4. */
const KERNEL_TABLE = { reach: 4, entries: 1024 };

export interface KernelEstimates {
  /** The events that were predicted. */
  events: Int32Array;
  /** How many events served as kernels. */
  sources: number;
  oneMap: { bandwidth: number; densities: Float64Array; atFloor: boolean };
  joint: { bandwidth: Bandwidth; densities: Float64Array };
}

function ladder(from: number, to: number, step: number): number[] {
  const rungs = [from];
  for (let rung = from * step; rung <= to; rung *= step) rungs.push(rung);
  return rungs;
}

function timeLadder({ period, step }: Pattern): number[] {
  const length = period[1] - period[0];
  return ladder(Math.max(NARROWEST.time * length, (step?.size ?? 0) / 2), length, STEP.time);
}

function logLikelihood(densities: Float64Array): number {
  let total = 0;
  for (let i = 0; i < densities.length; i++) total += Math.log(densities[i]);
  return total;
}

export function fitKernelEstimates(pattern: Pattern, foldOf: Uint8Array, seed: number): KernelEstimates {
  const { window, period } = pattern;
  const n = pattern.t.length;
  // The stream's name is part of the seed, so another name would change the results.
  const drawn = new Random(seed, 'rivals').shuffle(indices(n)).subarray(0, AFFORDABLE.sources);
  const pairs = n > AFFORDABLE.sources ? AFFORDABLE.pairsWhenLarge : AFFORDABLE.pairs;
  const events = drawn.slice(0, Math.ceil(pairs / drawn.length));
  // In order of x, the kernels that reach an event are one run.
  const sources = drawn.slice().sort((a, b) => pattern.x[a] - pattern.x[b] || a - b);
  const { x, y, t } = pickEvents(pattern, sources);
  const folds = Uint8Array.from(sources, (i) => foldOf[i]);

  const length = period[1] - period[0];
  const lagScale = (LAG_CLASSES - 1) ** 2 / length;
  const deltas = timeLadder(pattern);
  const inTime = deltas.map((sd) =>
    new Float64Array(LAG_CLASSES).map(
      (_, lag) => Math.exp(-0.5 * ((lag + 0.5) ** 2 / lagScale / sd) ** 2) + EMPTY_TIME / n,
    ),
  );
  // The last kernel in time is flat: it gives the one map.
  inTime.push(new Float64Array(LAG_CLASSES).fill(1));
  const byLag = new Float64Array(LAG_CLASSES);
  const underKernels = (into: Float64Array[], row: number) => {
    for (let d = 0; d < inTime.length; d++) {
      const kernel = inTime[d];
      let total = 0;
      for (let lag = 0; lag < LAG_CLASSES; lag++) total += kernel[lag] * byLag[lag];
      into[d][row] = total;
    }
    byLag.fill(0);
  };
  const table = () => inTime.map(() => new Float64Array(events.length));

  const totals = table();
  for (let row = 0; row < events.length; row++) {
    const [time, fold] = [pattern.t[events[row]], foldOf[events[row]]];
    for (let j = 0; j < t.length; j++)
      if (folds[j] !== fold) byLag[Math.sqrt(Math.abs(t[j] - time) * lagScale) | 0]++;
    underKernels(totals, row);
  }

  const { reach, entries } = KERNEL_TABLE;
  const gaussian = new Float64Array(entries).map((_, at) =>
    Math.exp((-0.5 * reach ** 2 * (at + 0.5)) / entries),
  );
  const densitiesAt = (h: number) => {
    const heights = windowMass(window, h, x, y).map((mass) => 1 / (mass * (SQRT_2PI * h) ** 2));
    const scale = entries / (reach * h) ** 2;
    const sums = table();
    for (let row = 0; row < events.length; row++) {
      const i = events[row];
      const [east, north, time, fold] = [pattern.x[i], pattern.y[i], pattern.t[i], foldOf[i]];
      const last = countBelow(x, east + reach * h);
      for (let j = countBelow(x, east - reach * h); j < last; j++) {
        const at = ((x[j] - east) * (x[j] - east) + (y[j] - north) * (y[j] - north)) * scale;
        if (at < entries && folds[j] !== fold)
          byLag[Math.sqrt(Math.abs(t[j] - time) * lagScale) | 0] += heights[j] * gaussian[at | 0];
      }
      underKernels(sums, row);
    }
    return sums.map((sum, d) =>
      sum.map((value, row) => ((1 - EVEN_SHARE) * value) / totals[d][row] + EVEN_SHARE / window.area),
    );
  };

  const side = Math.max(window.box[1] - window.box[0], window.box[3] - window.box[2]);
  const widths = ladder(NARROWEST.space * side, WIDEST_IN_SPACE * side, STEP.space);
  const unset = { score: -Infinity, space: 0, time: 0, densities: new Float64Array() };
  const best = { oneMap: unset, joint: unset };
  for (const space of widths) {
    for (const [d, densities] of densitiesAt(space).entries()) {
      const kind = d < deltas.length ? 'joint' : 'oneMap';
      const score = logLikelihood(densities);
      if (score > best[kind].score) best[kind] = { score, space, time: deltas[d], densities };
    }
    // Wider kernels cost most, and are not tried once both estimates have passed their best.
    if (best.oneMap.space < space && best.joint.space < space) break;
  }
  // All the events can bear narrower kernels than those that were tried: by the usual n^(−1/6) for a map.
  const narrower = ((sources.length * (FOLDS - 1)) / FOLDS / n) ** (1 / 6);
  const forAll = (h: number) => Math.max(widths[0], h * narrower);
  const { oneMap, joint } = best;
  return {
    events,
    sources: sources.length,
    oneMap: {
      bandwidth: forAll(oneMap.space),
      densities: oneMap.densities,
      atFloor: forAll(oneMap.space) === widths[0],
    },
    joint: { bandwidth: { space: forAll(joint.space), time: joint.time }, densities: joint.densities },
  };
}

/** Four bins to the narrowest bandwidth in time. */
const RATE_BINS = 1024;

/** The bandwidth, of at least `least`, whose kernel estimate of the overall rate has the best leave-one-out likelihood. */
export function rateBandwidth(pattern: Pattern, least = 0): number {
  const { t, period } = pattern;
  const width = (period[1] - period[0]) / RATE_BINS;
  const counts = new Float64Array(RATE_BINS);
  for (let i = 0; i < t.length; i++)
    counts[Math.min(RATE_BINS - 1, Math.floor((t[i] - period[0]) / width))]++;
  const held = indices(RATE_BINS).filter((bin) => counts[bin] > 0);
  const score = (bandwidth: number) => {
    const sd = bandwidth / width;
    const kernel = counts.map((_, lag) => Math.exp(-0.5 * (lag / sd) ** 2) / (SQRT_2PI * sd));
    const weights = Float64Array.from(held, (bin) => 1 / intervalMass(bin + 0.5, sd, 0, RATE_BINS));
    let total = 0;
    for (let a = 0; a < held.length; a++) {
      let others = -weights[a] * kernel[0];
      for (let b = 0; b < held.length; b++)
        others += counts[held[b]] * weights[b] * kernel[Math.abs(held[a] - held[b])];
      total +=
        counts[held[a]] * Math.log(((1 - EVEN_SHARE) * others) / (t.length - 1) + EVEN_SHARE / RATE_BINS);
    }
    return total;
  };
  const scored = timeLadder(pattern).map((rung) => [Math.max(least, rung), score(Math.max(least, rung))]);
  return scored.reduce((a, b) => (b[1] > a[1] ? b : a))[0];
}
