// The median heuristic (Ghorbani et al. 2025, section 3):
//
//   bandwidth = √(m / 2),   m = the upper median of |x_i − x_j|² over the pairs i < j.
//
// Where that is 0, m is the upper median of the positive ones. Beyond 3,000 events a fixed sample of a million pairs is
// used.
import { Random } from '../random';
import { scratchWorkspace, type Workspace } from '../simd/workspace';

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
  const count = exact ? (x.length * (x.length - 1)) / 2 : SAMPLED_PAIRS;
  const workspace = scratchWorkspace();
  const squares = workspace.reserve(8 * count);
  if (exact) workspace.kernels.squaredGaps(squares, workspace.copy(x), workspace.copy(y), x.length);
  else samplePairs(x, y, workspace.f64(squares, count));
  const sample = exact ? {} : { sampledPairs: SAMPLED_PAIRS };
  const tied = workspace.kernels.moveBelow(squares, count, 0, true);
  const mostlyTied = tied > count >> 1 || count === 0;
  const index = mostlyTied ? (count - tied) >> 1 : (count >> 1) - tied;
  const median = tied < count ? select(workspace, squares + 8 * tied, count - tied, index) : 0;
  return { bandwidth: Math.sqrt(median / 2), mostlyTied, ...sample };
}

/** The value that sorting would put at `index`. Reorders the values. */
function select(workspace: Workspace, at: number, count: number, index: number): number {
  const { moveBelow } = workspace.kernels;
  const values = workspace.f64(at, count);
  const random = new Random(0, 'pivots');
  for (let [from, to] = [0, count]; ; ) {
    const pivot = values[from + random.below(to - from)];
    const below = from + moveBelow(at + 8 * from, to - from, pivot, false);
    if (index < below) {
      to = below;
      continue;
    }
    from = below + moveBelow(at + 8 * below, to - below, pivot, true);
    if (index < from || Number.isNaN(pivot)) return pivot;
  }
}

function samplePairs(x: Float64Array, y: Float64Array, squares: Float64Array): void {
  // A fixed seed: the map must not change with the seed of the test.
  const random = new Random(0, 'median');
  const n = x.length;
  for (let at = 0; at < SAMPLED_PAIRS; at++) {
    const i = Math.floor((at * n) / SAMPLED_PAIRS);
    const j = (i + 1 + random.below(n - 1)) % n;
    const dx = x[i] - x[j];
    const dy = y[i] - y[j];
    squares[at] = dx * dx + dy * dy;
  }
}
