// Ripley's (1977) K, the expected number of further events within r of one, over the intensity:
//
//   isotropic   K(r) = |W| Σ_{i≠j} 1(d_ij < r) / w_ij / n(n − 1)
//   border      K(r) = |W| Σ_{i≠j} 1(d_ij < r, b_i ≥ r) / (n Σ_i 1(b_i ≥ r))
//
// Here w_ij is the share of the circle around i through j that lies in W, and b_i is i's distance to the boundary.
// The share is taken at the middle of the distance's bin, and is clamped to at least 0.01. The isotropic form serves
// under 3,000 events, and the border form from there on.

import type { Pattern } from '../pattern';
import { edgesOf, squaredDistanceToEdge } from '../window';
import { eachCell, type PairCells, pairCells } from './pair-cells';

/** From this many events on, the border correction replaces the isotropic one, as in spatstat. */
const BORDER_FROM = 3000;
/** A pair whose circle lies almost wholly outside would otherwise outweigh all the others. */
const LARGEST_WEIGHT = 100;
/** In steps: an event this close to an edge lies on it. */
const ON_EDGE = 1e-3;
/** Where the events were thinned, the first sixth of the bins is counted again, while there are enough to divide. */
const RECOUNT = { part: 6, fewestBins: 16 };

/** Counts the other events by their distance from event i, in bins of `step`. Returns how many share its place. */
function countNeighbours(
  pairs: Float64Array,
  step: number,
  cells: PairCells,
  cell: number,
  i: number,
): number {
  const { x, y, starts, columns } = cells;
  const xi = x[i];
  const yi = y[i];
  const limit = (pairs.length * step) ** 2;
  const perStep = 1 / step;
  let repeats = -1;
  pairs.fill(0);
  pairs[0] = -1;
  for (let middle = cell - columns; middle <= cell + columns; middle += columns) {
    for (let j = starts[middle - 1], end = starts[middle + 2]; j < end; j++) {
      const squared = (x[j] - xi) * (x[j] - xi) + (y[j] - yi) * (y[j] - yi);
      if (squared >= limit) continue;
      pairs[(Math.sqrt(squared) * perStep) | 0]++;
      if (squared === 0) repeats++;
    }
  }
  return repeats;
}

/** The angle that the boundary spans as seen from (x, y): 2π inside the window, and less on its boundary. */
function angleOfBoundary(edges: Float64Array, x: number, y: number): number {
  let angle = 0;
  for (let e = 0; e < edges.length; e += 4) {
    const [x1, y1, x2, y2] = [edges[e] - x, edges[e + 1] - y, edges[e + 2] - x, edges[e + 3] - y];
    const cross = x1 * y2 - x2 * y1;
    if (cross !== 0) angle += Math.atan2(cross, x1 * x2 + y1 * y2);
  }
  return angle;
}

/**
 * Adds to `changes` how the angle spanned by the part of edge e within a circle around (x, y) grows between the
 * bins that hold `pairs`. The circle's own angle inside the window is that of the whole boundary less these.
 */
function addEdgeAngles(
  { changes, pairs }: Record<'changes' | 'pairs', Float64Array>,
  step: number,
  edges: Float64Array,
  e: number,
  x: number,
  y: number,
) {
  const x1 = edges[e] - x;
  const y1 = edges[e + 1] - y;
  const x2 = edges[e + 2] - x;
  const y2 = edges[e + 3] - y;
  const cross = x1 * y2 - x2 * y1;
  if (cross === 0) return;
  const height = Math.abs(cross) / Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2);
  const start = Math.atan2(x1 * (x2 - x1) + y1 * (y2 - y1), Math.abs(cross));
  const end = Math.atan2(x2 * (x2 - x1) + y2 * (y2 - y1), Math.abs(cross));
  const first = Math.ceil(Math.sqrt(squaredDistanceToEdge(edges, e, x, y)) / step - 0.5);
  for (let bin = first, before = 0; bin < changes.length && before < end - start; bin++) {
    if (pairs[bin] === 0) continue;
    const chord = Math.acos(Math.min(1, height / ((bin + 0.5) * step)));
    const angle = Math.min(end, chord) - Math.max(start, -chord);
    changes[bin] += cross > 0 ? angle - before : before - angle;
    before = angle;
  }
}

/** Ripley's correction: each pair counts by the inverse of the share of its circle that lies in the window. */
function isotropicK(cells: PairCells, edges: Float64Array, step: number, bins: number): Float64Array {
  const { x, y, starts, reach } = cells;
  const [pairs, changes] = [new Float64Array(bins), new Float64Array(bins)];
  const around = { pairs, changes };
  const sums = new Float64Array(bins + 1);
  const addWeighted = (angle: number) => {
    for (let bin = 0; bin < bins; bin++) {
      if (pairs[bin] === 0) continue;
      angle -= changes[bin];
      sums[bin + 1] += pairs[bin] / Math.max(1 / LARGEST_WEIGHT, angle / (2 * Math.PI));
    }
  };
  eachCell(cells, edges, (cell, near) => {
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      countNeighbours(pairs, step, cells, cell, i);
      changes.fill(0);
      let onBoundary = false;
      for (const e of near) {
        const squared = squaredDistanceToEdge(edges, e, x[i], y[i]);
        if (squared < reach * reach) addEdgeAngles(around, step, edges, e, x[i], y[i]);
        onBoundary ||= squared < (ON_EDGE * step) ** 2;
      }
      addWeighted(onBoundary ? angleOfBoundary(edges, x[i], y[i]) : 2 * Math.PI);
    }
  });
  for (let r = 1; r <= bins; r++) sums[r] += sums[r - 1];
  return sums.map((sum) => sum / (x.length * (x.length - 1)));
}

/** The border correction: at each distance, only events at least that far from the boundary are centres. */
function borderK(cells: PairCells, edges: Float64Array, step: number, bins: number): Float64Array {
  const { x, y, starts } = cells;
  const pairs = new Float64Array(bins);
  const [sums, centres] = [new Float64Array(bins + 1), new Float64Array(bins + 1)];
  eachCell(cells, edges, (cell, near) => {
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      sums[0] += countNeighbours(pairs, step, cells, cell, i);
      centres[0]++;
      let squared = Infinity;
      for (const e of near) squared = Math.min(squared, squaredDistanceToEdge(edges, e, x[i], y[i]));
      const usable = Math.min(bins, Math.floor(Math.sqrt(squared) / step));
      for (let r = 1, within = 0; r <= usable; r++) {
        within += pairs[r - 1];
        sums[r] += within;
        centres[r]++;
      }
    }
  });
  return sums.map((sum, r) => sum / (centres[r] * x.length));
}

/**
 * Ripley's K at the distances 0, `step`, … `bins` · `step`; NaN where no event is that far from the boundary.
 * Random thinning leaves K unchanged, so it bounds the work; `fewest` is the least number of events used.
 */
export function kFunction(pattern: Pattern, step: number, bins: number): { K: Float64Array; fewest: number } {
  const cells = pairCells(pattern, step * bins);
  const estimate = pattern.x.length < BORDER_FROM ? isotropicK : borderK;
  const K = estimate(cells, edgesOf(pattern.window), step, bins).map((share) => share * pattern.window.area);
  const fewest = cells.x.length;
  if (fewest === pattern.x.length || bins < RECOUNT.fewestBins) return { K, fewest };

  // Close pairs are few and weigh most, so they are counted again from more of the events.
  const cut = Math.floor(bins / RECOUNT.part);
  const close = kFunction(pattern, step, cut).K;
  return { K: K.map((value, r) => (r <= cut ? close[r] : close[cut] + value - K[cut])), fewest };
}
