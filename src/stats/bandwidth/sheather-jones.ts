// The bandwidths of Sheather and Jones (1991, section 5). In units of the scale min(sd, IQR / 1.349), the one of least
// asymptotic error is
//
//   h = (2√π n S(g))^(−1/5),   S(g) = Σ_ij φ⁽⁴⁾((t_i − t_j) / g) / (n(n − 1) g⁵),
//
// where S estimates ∫f″², and T(b) = −Σ_ij φ⁽⁶⁾((t_i − t_j) / b) / (n(n − 1) b⁷) estimates ∫f‴².
//
//   plug-in              g = (2.394 / n T(b))^(1/7)
//   solve-the-equation   g = 1.357 (S(a) / T(b))^(1/7) h^(5/7), solved for h
//
// The pilots are a = 1.24 n^(−1/7) and b = 1.23 n^(−1/9).
// The times are binned first, and the sums include i = j. Where the IQR is 0, the scale is sd.
import { SQRT_2PI } from '../normal';
import { extent } from '../pattern';
import { standardDeviation } from '../summary';
import { interquartileRange, robustScale } from './rules-of-thumb';

/** The bins of R's `bw.SJ`, so that the two agree. */
const USUAL_BINS = 1000;
/** A few far-off times stretch those bins; they are then made this much finer than the scale. */
const LEAST_BINS_PER_SCALE = 20;
/** Pairs further apart than this many bins lie beyond the reach of any pilot kernel. */
const MOST_LAGS = 5000;

/** Ordered pairs, each time with itself included, by the number of bins between them. */
function pairsByLag(t: Float64Array, width: number): Float64Array {
  const counts = new Map<number, number>();
  for (const time of t) {
    const bin = Math.floor(time / width);
    counts.set(bin, (counts.get(bin) ?? 0) + 1);
  }
  const bins = Float64Array.from(counts.keys()).sort();
  const sizes = bins.map((bin) => counts.get(bin) ?? 0);
  const pairs = new Float64Array(Math.min(MOST_LAGS, bins[bins.length - 1] - bins[0] + 1));
  for (let i = 0; i < bins.length; i++) {
    pairs[0] += sizes[i] ** 2;
    for (let j = i + 1; j < bins.length && bins[j] - bins[i] < pairs.length; j++) {
      pairs[bins[j] - bins[i]] += 2 * sizes[i] * sizes[j];
    }
  }
  return pairs;
}

/** The estimates of Sheather and Jones (1991, section 5), in units of the times' scale. */
function pilotEstimates(t: Float64Array, scale: number) {
  const n = t.length;
  const [first, last] = extent(t);
  const width = Math.min((1.01 * (last - first)) / USUAL_BINS, scale / LEAST_BINS_PER_SCALE);
  const pairs = pairsByLag(t, width);
  const overPairs = (h: number, hermite: (squared: number) => number) => {
    let sum = 0;
    for (let lag = 0; lag < pairs.length; lag++) {
      const squared = ((lag * width) / scale / h) ** 2;
      sum += pairs[lag] * hermite(squared) * Math.exp(-squared / 2);
    }
    return sum / (n * (n - 1) * SQRT_2PI);
  };
  /** The integral of the density's squared second derivative, estimated at bandwidth h. */
  const curvature = (h: number) => overPairs(h, (s) => (s - 6) * s + 3) / h ** 5;
  const pilot = 1.23 * n ** (-1 / 9);
  return {
    curvature,
    /** The same for the third derivative. */
    roughness: -overPairs(pilot, (s) => ((s - 15) * s + 45) * s - 15) / pilot ** 7,
    /** The bandwidth of least asymptotic error, given the curvature estimated at h. */
    optimum: (h: number) => (2 * Math.sqrt(Math.PI) * n * curvature(h)) ** -0.2,
  };
}

const scaleOf = (t: Float64Array) => robustScale(standardDeviation(t), interquartileRange(t) / 1.349);

/** The Sheather–Jones direct plug-in bandwidth, from binned times; 0 where all are equal. */
export function sheatherJonesPlugIn(t: Float64Array): number {
  const scale = scaleOf(t);
  if (!(scale > 0)) return 0;
  const { roughness, optimum } = pilotEstimates(t, scale);
  return scale * optimum((2.394 / (t.length * roughness)) ** (1 / 7));
}

/** The Sheather–Jones solve-the-equation bandwidth, from binned times; 0 where all are equal. */
export function sheatherJonesSolve(t: Float64Array): number {
  const scale = scaleOf(t);
  if (!(scale > 0)) return 0;
  const { curvature, roughness, optimum } = pilotEstimates(t, scale);
  const factor = 1.357 * (curvature(1.24 * t.length ** (-1 / 7)) / roughness) ** (1 / 7);
  const gap = (h: number) => optimum(factor * h ** (5 / 7)) - h;

  // R's bracket and tolerance. The gap is positive near 0 and negative far out, so the widening ends.
  let upper = 1.144 * t.length ** -0.2;
  let lower = upper / 10;
  for (let turn = 0; gap(lower) * gap(upper) > 0; turn++) {
    if (turn % 2 === 0) upper *= 1.2;
    else lower /= 1.2;
  }
  return scale * findRoot(gap, lower, upper, lower / 10);
}

/** A root of `f`, which changes sign between `from` and `to`, by Brent's (1973) method. */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance: number): number {
  const at = (x: number) => ({ x, f: f(x) });
  let previous = at(from);
  let best = at(to);
  let opposite = previous;
  for (;;) {
    const lastStep = best.x - previous.x;
    if (Math.abs(opposite.f) < Math.abs(best.f)) [previous, best, opposite] = [best, opposite, best];
    const least = 2 * Number.EPSILON * Math.abs(best.x) + tolerance / 2;
    const half = (opposite.x - best.x) / 2;
    if (!(Math.abs(half) > least) || best.f === 0) return best.x;

    let step = half;
    if (Math.abs(lastStep) >= least && Math.abs(previous.f) > Math.abs(best.f)) {
      // The secant, or the inverse parabola where there are three points, in Newton's form.
      const slope = (previous.x - best.x) / (previous.f - best.f);
      const bend =
        previous === opposite
          ? 0
          : ((opposite.x - previous.x) / (opposite.f - previous.f) - slope) / (opposite.f - best.f);
      const guess = best.f * (bend * previous.f - slope);
      const staysInside = guess * half > 0 && Math.abs(guess) < 1.5 * Math.abs(half) - least / 2;
      if (staysInside && Math.abs(guess) < Math.abs(lastStep) / 2) step = guess;
    }
    previous = best;
    best = at(best.x + (Math.abs(step) < least ? Math.sign(half) * least : step));
    if (best.f * opposite.f > 0) opposite = previous;
  }
}
