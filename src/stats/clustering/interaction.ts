// The space-time K-function over the product of the spatial and the temporal one (Diggle et al. 1995), without edge
// correction, and less what broad change adds to it:
//
//   R(r, τ) = max(0, N(r, τ) / E(r, τ) − crowding − drift),   E(r, τ) = N(r, ∞) N(∞, τ) / N(∞, ∞).
//
// N counts the pairs within distance r and lag τ, and E is its mean where times are shuffled. R is 1 where E is 0.
// Beyond 400,000 pairs, the counts come from fixed samples of that many. The terms taken off are Sepscope's own, and
// keep a fit from mistaking broad change for clusters:
//
//   crowding = (2/n) Σ_i a_i(r) b_i(τ),   drift = Σ_kl (β_k β_l − 1[k = l] / (n − 1)) A_kl(r) B(τ).
//
// a_i is the number of events within r of event i, over its mean, less 1, and b_i is the same in time. With x, y and t
// centred and whitened to a mean square of 1, β_k is the correlation of coordinate k with time. A_kl is the mean
// product of coordinates k and l over the pairs within r, and B is that of the times over the pairs within τ.
import type { Events } from '../pattern';
import { Random } from '../random';
import { countBelow } from '../summary';
import { dot, orthonormal } from '../vectors';
import { binScale, cumulate, type Reach } from './pairs';

/** Distances, and lags, at which K is compared. Their 36 cells are enough for a fit of three parameters. */
export const RATIO_BINS = 6;
/** All the pairs of about 900 events. Larger patterns are sampled, which bounds the time of a fit. */
const MOST_PAIRS = 400_000;

/** Pairs within reach of one another, out of `examined`, each with the bin of its gap. */
export interface ClosePairs {
  first: Int32Array;
  second: Int32Array;
  bin: Int32Array;
  gap: Float64Array;
  examined: number;
}

/** Looks at every pair, or at a fixed sample of them in a large pattern. */
function closePairs(
  n: number,
  gapOf: (i: number, j: number) => number,
  reach: number,
  axis: string,
): ClosePairs {
  const scale = binScale(reach, RATIO_BINS);
  const [first, second, gap]: number[][] = [[], [], []];
  const examine = (i: number, j: number) => {
    const between = gapOf(i, j);
    if (between * scale >= RATIO_BINS) return;
    first.push(i);
    second.push(j);
    gap.push(between);
  };
  const all = (n * (n - 1)) / 2;
  if (all <= MOST_PAIRS) {
    for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) examine(i, j);
  } else {
    const random = new Random(0, `close pairs in ${axis}`);
    for (let pair = 0; pair < MOST_PAIRS; pair++) {
      const i = random.below(n);
      examine(i, (i + 1 + random.below(n - 1)) % n);
    }
  }
  return {
    first: new Int32Array(first),
    second: new Int32Array(second),
    bin: new Int32Array(gap.map((between) => between * scale)),
    gap: new Float64Array(gap),
    examined: Math.min(all, MOST_PAIRS),
  };
}

/** The mean of `value` over the pairs up to each bin; 0 where there are none. */
export function meanWithin({ bin }: ClosePairs, value: (pair: number) => number): Float64Array {
  const [sums, counts] = [new Float64Array(RATIO_BINS), new Float64Array(RATIO_BINS)];
  for (let pair = 0; pair < bin.length; pair++) {
    sums[bin[pair]] += value(pair);
    counts[bin[pair]]++;
  }
  cumulate(counts, RATIO_BINS);
  return cumulate(sums, RATIO_BINS).map((sum, b) => (counts[b] > 0 ? sum / counts[b] : 0));
}

function countsWithin({ bin }: ClosePairs): Float64Array {
  const counts = new Float64Array(RATIO_BINS);
  for (const b of bin) counts[b]++;
  return cumulate(counts, RATIO_BINS);
}

/** For each event and then each bin, its neighbours up to that bin over the average number, less 1. */
function crowding(n: number, pairs: ClosePairs): Float64Array {
  const counts = new Float64Array(n * RATIO_BINS);
  for (const [pair, bin] of pairs.bin.entries()) {
    for (let b = bin; b < RATIO_BINS; b++) {
      counts[pairs.first[pair] * RATIO_BINS + b]++;
      counts[pairs.second[pair] * RATIO_BINS + b]++;
    }
  }
  const totals = countsWithin(pairs);
  return counts.map((count, at) =>
    totals[at % RATIO_BINS] > 0 ? (n * count) / (2 * totals[at % RATIO_BINS]) - 1 : 0,
  );
}

/** What the ratio gains where crowded places have crowded times, as any broad change can bring about. */
function crowdingExcess(t: Float64Array, inSpace: ClosePairs, inTime: ClosePairs) {
  const n = t.length;
  const [ofPlaces, ofTimes] = [crowding(n, inSpace), crowding(n, inTime)];
  // The first of tied times stands for them all. It gets their mean, as the pairs may be only a sample.
  for (let i = 1, first = 0; i < n; i++) {
    if (t[i] !== t[first]) first = i;
    for (let lag = 0; i > first && lag < RATIO_BINS; lag++) {
      const at = first * RATIO_BINS + lag;
      ofTimes[at] += (ofTimes[i * RATIO_BINS + lag] - ofTimes[at]) / (i - first + 1);
    }
  }
  return (times: Float64Array): Float64Array => {
    const excess = new Float64Array(RATIO_BINS ** 2);
    for (let i = 0; i < n; i++) {
      const moment = countBelow(t, times[i]) * RATIO_BINS;
      for (let lag = 0; lag < RATIO_BINS; lag++) {
        const busy = (2 * ofTimes[moment + lag]) / n;
        for (let r = 0; r < RATIO_BINS; r++)
          excess[r + RATIO_BINS * lag] += busy * ofPlaces[i * RATIO_BINS + r];
      }
    }
    return excess;
  };
}

/** What the ratio gains from a straight-line drift: the squared slope, times how alike close pairs are along it. */
function driftExcess({ x, y, t }: Events, inSpace: ClosePairs, inTime: ClosePairs) {
  const n = t.length;
  const meanProduct = (pairs: ClosePairs, a: Float64Array, b: Float64Array) =>
    meanWithin(pairs, (pair) => n * a[pairs.first[pair]] * b[pairs.second[pair]]);
  const axes = orthonormal([x, y]);
  const [trend] = orthonormal([t]);
  const axisProducts = axes.map((a) => axes.map((b) => meanProduct(inSpace, a, b)));
  const trendProducts = meanProduct(inTime, trend, trend);
  return (times: Float64Array): Float64Array => {
    const [line] = orthonormal([times]);
    const slopes = axes.map((axis) => dot(axis, line));
    return new Float64Array(RATIO_BINS ** 2).map((_, cell) => {
      let drift = 0;
      for (const [a, slope] of slopes.entries()) {
        for (const [b, other] of slopes.entries()) {
          // A squared slope is 1 / (n − 1) by chance alone.
          drift += (slope * other - Number(a === b) / (n - 1)) * axisProducts[a][b][cell % RATIO_BINS];
        }
      }
      return drift * trendProducts[Math.floor(cell / RATIO_BINS)];
    });
  };
}

/** R for any pairing of the events' places with their times. Events are in canonical order, and distance runs fastest. */
export function interactionRatio(events: Events, reach: Reach) {
  const { x, y, t } = events;
  const n = t.length;
  const inSpace = closePairs(
    n,
    (i, j) => Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2),
    reach.space,
    'space',
  );
  const inTime = closePairs(n, (i, j) => Math.abs(t[i] - t[j]), reach.time, 'time');
  const [near, soon] = [countsWithin(inSpace), countsWithin(inTime)];
  const expected = new Float64Array(RATIO_BINS ** 2).map(
    (_, cell) => (near[cell % RATIO_BINS] * soon[Math.floor(cell / RATIO_BINS)]) / inTime.examined,
  );
  const excesses = [crowdingExcess(t, inSpace, inTime), driftExcess(events, inSpace, inTime)];
  const lagScale = binScale(reach.time, RATIO_BINS);

  function ratio(times: Float64Array): Float64Array {
    const { first, second, bin } = inSpace;
    const seen = new Float64Array(expected.length);
    for (let pair = 0; pair < bin.length; pair++) {
      const lag = Math.abs(times[first[pair]] - times[second[pair]]) * lagScale;
      if (lag < RATIO_BINS) seen[bin[pair] + RATIO_BINS * (lag | 0)]++;
    }
    const [crowded, drifting] = excesses.map((excess) => excess(times));
    return cumulate(seen, RATIO_BINS).map((count, cell) =>
      expected[cell] > 0 ? Math.max(0, count / expected[cell] - crowded[cell] - drifting[cell]) : 1,
    );
  }
  return { inSpace, inTime, expected, ratio };
}
