// Rescaling moves (t, m) to (t, ∫₀ᵐ λ̃(t, m′) dm′) = (t, rate(t) · F(m)). Dividing by the number of events gives
// the region under the rate an area of 1, and so makes the two axes commensurate.
import { Random } from '../random';
import type { Workspace } from '../simd/workspace';
import { indices } from '../summary';
import type { Axis } from './bands';
import { binnedSums } from './binned-sums';
import type { MarkedPoints } from './domain';
import { linear } from './interpolate';
import { sortingOrder } from './scale';

/** The parts of the residuals: event i with the mark of event j lies at (t[i], ceiling[i] · share[j]). */
export interface Rescaling {
  t: Float64Array;
  ceiling: Float64Array;
  share: Float64Array;
  /** The region's upper boundary at the centres of equal cells of time. */
  boundary: Float64Array;
}

const CELLS_PER_SD = 16;
const LATTICE_DENSITY = 8;
const MOST_TIED_SHARE = 0.1;

/** A kernel estimate of a density on the unit interval, at the centres of fine cells. */
function densityCurve(
  values: Float64Array,
  weights: Float64Array,
  { sd }: Axis,
  workspace: Workspace,
): Float64Array {
  const axis = { sd, cells: Math.max(64, Math.ceil(CELLS_PER_SD / sd)) };
  return workspace.scoped(() => {
    const sums = binnedSums([axis], [values], workspace, LATTICE_DENSITY);
    return sums(weights, indices(values.length)).onGrid.map((sum) => sum / values.length);
  });
}

function smoothShares({ marks, markWeights }: MarkedPoints, axis: Axis, workspace: Workspace): Float64Array {
  const density = densityCurve(marks, markWeights, axis, workspace);
  const cumulative = new Float64Array(density.length + 1);
  for (let cell = 0; cell < density.length; cell++) cumulative[cell + 1] = cumulative[cell] + density[cell];
  return marks.map((mark) => linear(cumulative, mark * density.length) / cumulative[density.length]);
}

/** The empirical distribution function, with equal marks in random order. */
function rankShares(marks: Float64Array, seed: number): Float64Array {
  const order = sortingOrder(marks, new Random(seed, 'tied marks').shuffle(indices(marks.length)));
  const shares = new Float64Array(marks.length);
  for (let rank = 0; rank < order.length; rank++) shares[order[rank]] = (rank + 0.5) / order.length;
  return shares;
}

/** Whether so many marks repeat another that a smooth distribution function would leave them in stripes. */
export function areRounded(marks: Float64Array): boolean {
  const sorted = marks.toSorted();
  return sorted.filter((mark, i) => mark === sorted[i - 1]).length > MOST_TIED_SHARE * marks.length;
}

/** `tieSeed` is null for the paper's kernel estimate of F, or else orders the ties of the empirical one. */
export function rescale(
  points: MarkedPoints,
  time: Axis,
  mark: Axis,
  tieSeed: number | null,
  workspace: Workspace,
): Rescaling {
  const [t] = points.sites;
  const boundary = densityCurve(t, points.siteWeights, time, workspace);
  return {
    t,
    ceiling: t.map((value) => linear(boundary, value * boundary.length - 0.5)),
    share: tieSeed === null ? smoothShares(points, mark, workspace) : rankShares(points.marks, tieSeed),
    boundary,
  };
}
