// The centred L-function of the n rescaled residuals z, in a region W of area 1 (Schoenberg 2004, section 5), with the
// translation edge correction:
//
//   L(r) − r = √(K(r) / π) − r,      K(r) = Σ_{i ≠ j} 1{|zᵢ − zⱼ| < r} / |W ∩ (W + zᵢ − zⱼ)| / (n (n − 1))
//
// The overlap is clamped to at least 0.01, and its inverse is interpolated from a table.
import { bilinear, linear } from '../numbers';
import type { Rescaling } from './residuals';

/** The distances at which the curve is held. */
export const DISTANCE_COUNT = 40;

/** The overlaps are smooth in the shift, so they are interpolated between this many steps each way. */
const SHIFT_STEPS = 8;
/** A pair's weight is 1 over an overlap; this keeps one pair from outweighing the rest. */
const LEAST_OVERLAP = 0.01;

/** Two default bandwidths. Beyond, the estimate of the rate has absorbed what L could see. */
const LONGEST_REACH = 0.1;
/** Among many events, the reach holds about this many pairs in all, or this many an event, so that the work is linear. */
const PAIRS_IN_ALL = 100_000;
const PAIRS_PER_EVENT = 2;

export function defaultReach(events: number): number {
  const pairs = Math.max(PAIRS_IN_ALL, PAIRS_PER_EVENT * events);
  return Math.min(LONGEST_REACH, Math.sqrt((2 * pairs) / Math.PI) / events);
}

export function distancesUpTo(reach: number): Float64Array {
  return Float64Array.from({ length: DISTANCE_COUNT }, (_, k) => ((k + 1) * reach) / DISTANCE_COUNT);
}

/** The area that the region shares with itself moved by 0 … reach in time (columns) and ±reach upwards (rows). */
function overlapTable(boundary: Float64Array, reach: number): Float64Array {
  const cells = boundary.length;
  const strips = Math.ceil(cells / 4);
  const table = new Float64Array((SHIFT_STEPS + 1) * (2 * SHIFT_STEPS + 1));
  for (let column = 0; column <= SHIFT_STEPS; column++) {
    const shift = (column * reach) / SHIFT_STEPS;
    const width = (1 - shift) / strips;
    for (let strip = 0; strip < strips; strip++) {
      const position = (strip + 0.5) * width * cells - 0.5;
      const here = linear(boundary, position);
      const there = linear(boundary, position + shift * cells);
      for (let row = 0; row <= 2 * SHIFT_STEPS; row++) {
        const rise = (row / SHIFT_STEPS - 1) * reach;
        const height = Math.min(here, there - rise) - Math.max(0, -rise);
        if (height > 0) table[column + (SHIFT_STEPS + 1) * row] += height * width;
      }
    }
  }
  return table;
}

/** Square cells of side `reach`, in columns as high as their events can lie. Column c starts at cell `firsts[c]`. */
function cellColumns({ t, ceiling }: Rescaling, reach: number) {
  const columnOf = Int32Array.from(t, (value) => Math.floor(value / reach));
  const firsts = new Int32Array(Math.floor(1 / reach) + 3);
  for (let i = 0; i < t.length; i++) {
    firsts[columnOf[i] + 1] = Math.max(firsts[columnOf[i] + 1], Math.floor(ceiling[i] / reach) + 1);
  }
  for (let column = 1; column < firsts.length; column++) firsts[column] += firsts[column - 1];
  return { columnOf, firsts };
}

/** L(r) − r of the residuals at `distancesUpTo(reach)`, with the translation edge correction, for an order of the marks. */
export function centredL(rescaling: Rescaling, reach: number): (order: Int32Array) => Float64Array {
  const { t, ceiling, share, boundary } = rescaling;
  const n = t.length;
  const weights = overlapTable(boundary, reach).map((overlap) => 1 / Math.max(LEAST_OVERLAP, overlap));
  const { columnOf, firsts } = cellColumns(rescaling, reach);
  const starts = new Int32Array(firsts[firsts.length - 1] + 2);
  const cellOf = new Int32Array(n);
  const heights = new Float64Array(n);
  // The residuals in the order of their cells, in units of `reach`.
  const [x, y] = [new Float64Array(n), new Float64Array(n)];
  const rings = new Float64Array(DISTANCE_COUNT);

  function sortIntoCells(order: Int32Array): void {
    starts.fill(0);
    for (let i = 0; i < n; i++) {
      heights[i] = (ceiling[i] * share[order[i]]) / reach;
      cellOf[i] = firsts[columnOf[i]] + (heights[i] | 0);
      starts[cellOf[i] + 2]++;
    }
    for (let cell = 2; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    for (let i = 0; i < n; i++) {
      const slot = starts[cellOf[i] + 1]++;
      x[slot] = t[i] / reach;
      y[slot] = heights[i];
    }
  }

  function addPairs(i: number, from: number, to: number): void {
    for (let j = from; j < to; j++) {
      const dx = x[j] - x[i];
      const dy = y[j] - y[i];
      const squared = dx * dx + dy * dy;
      if (squared >= 1) continue;
      const row = (1 + (dx < 0 ? -dy : dy)) * SHIFT_STEPS;
      rings[(Math.sqrt(squared) * DISTANCE_COUNT) | 0] += bilinear(
        weights,
        SHIFT_STEPS + 1,
        Math.abs(dx) * SHIFT_STEPS,
        row,
      );
    }
  }

  return (order) => {
    sortIntoCells(order);
    rings.fill(0);
    for (let column = 0; column + 2 < firsts.length; column++) {
      const [first, next, end] = [firsts[column], firsts[column + 1], firsts[column + 2]];
      for (let i = starts[first]; i < starts[next]; i++) {
        const row = y[i] | 0;
        addPairs(i, i + 1, starts[Math.min(next, first + row + 2)]);
        addPairs(
          i,
          starts[Math.min(end, next + Math.max(0, row - 1))],
          starts[Math.min(end, next + row + 2)],
        );
      }
    }
    let k = 0;
    return distancesUpTo(reach).map((distance, ring) => {
      k += (2 * rings[ring]) / (n * (n - 1));
      return Math.sqrt(k / Math.PI) - distance;
    });
  };
}
