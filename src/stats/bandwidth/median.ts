// The median heuristic (Ghorbani et al. 2025, section 3):
//
//   bandwidth = √(m / 2),   m = the upper median of |x_i − x_j|² over the pairs i < j.
import { Random } from '../random';
import { orderStatistic } from '../summary';

/** Up to this many events every pair is used, which takes 36 MB; beyond, a seeded sample of pairs. */
const EXACT_MEDIAN_EVENTS = 3000;
const SAMPLED_PAIRS = 1_000_000;

interface MedianBandwidth {
  bandwidth: number;
  /** More than half of the pairs coincide, so only the others were used. */
  mostlyTied: boolean;
  /** Where only a sample of the pairs was used, its size. */
  sampledPairs?: number;
}

/** Give the events in canonical order; times as `x` alone. */
export function medianBandwidth(
  x: Float64Array,
  y: Float64Array = new Float64Array(x.length),
): MedianBandwidth {
  const exact = x.length <= EXACT_MEDIAN_EVENTS;
  const squares = exact ? allPairs(x, y) : sampledPairs(x, y);
  const sample = exact ? {} : { sampledPairs: SAMPLED_PAIRS };
  const median = orderStatistic(squares, squares.length >> 1);
  if (median > 0) return { bandwidth: Math.sqrt(median / 2), mostlyTied: false, ...sample };
  const positive = squares.filter((square) => square > 0);
  const bandwidth = positive.length > 0 ? Math.sqrt(orderStatistic(positive, positive.length >> 1) / 2) : 0;
  return { bandwidth, mostlyTied: true, ...sample };
}

function allPairs(x: Float64Array, y: Float64Array): Float64Array {
  const squares = new Float64Array((x.length * (x.length - 1)) / 2);
  for (let i = 1, at = 0; i < x.length; i++) {
    for (let j = 0; j < i; j++) {
      const dx = x[i] - x[j];
      const dy = y[i] - y[j];
      squares[at++] = dx * dx + dy * dy;
    }
  }
  return squares;
}

function sampledPairs(x: Float64Array, y: Float64Array): Float64Array {
  // A fixed seed: the map must not change with the seed of the test.
  const random = new Random(0, 'median');
  const n = x.length;
  const squares = new Float64Array(SAMPLED_PAIRS);
  for (let at = 0; at < SAMPLED_PAIRS; at++) {
    const i = Math.floor((at * n) / SAMPLED_PAIRS);
    const j = (i + 1 + random.below(n - 1)) % n;
    const dx = x[i] - x[j];
    const dy = y[i] - y[j];
    squares[at] = dx * dx + dy * dy;
  }
  return squares;
}
