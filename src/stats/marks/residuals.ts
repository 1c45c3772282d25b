// Rescaled residuals (Schoenberg 2004, equation 11). An event at the site s, which is a time or a time and a place,
// moves from (s, m) to
//
//   (s, ∫₀ᵐ λ̃(s, m′) dm′) = (s, rate(s) · F(m)),
//
// where F is the marks' distribution function. Dividing by the mean rate gives the region under the boundary rate(s)
// a mean height of 1, and so makes the axes commensurate.

import { linear } from '../numbers';
import { Random } from '../random';
import type { Workspace } from '../simd/workspace';
import { indices } from '../summary';
import type { Axis } from './bands';
import { binnedSums } from './binned-sums';
import { type Domain, type MarkedPoints, siteAxes } from './domain';
import { binningDensity, kernelSums } from './estimate';
import { sortingOrder } from './scale';

/** The parts of the residuals: event i with the mark of event j lies at (t[i], ceiling[i] · share[j]). */
export interface Rescaling {
  t: Float64Array;
  ceiling: Float64Array;
  share: Float64Array;
  /** The region's upper boundary at the centres of equal cells of time. */
  boundary: Float64Array;
}

/** Curves along one axis are cheap, so their cells and their lattice are fine enough for four digits. */
const CELLS_PER_SD = 16;
const FEWEST_CELLS = 64;
const LATTICE_DENSITY = 8;
/** Over time and place, the steps a bandwidth that give the rate at the events to about 0.5%. */
const SITE_DENSITY = 2;
/** Where more of the marks than this repeat another, the L-function would see their stripes. */
const MOST_TIED_SHARE = 0.1;

/** A kernel estimate of a density on the unit interval, at the centres of fine cells. */
function densityCurve(
  values: Float64Array,
  weights: Float64Array,
  { sd }: Axis,
  workspace: Workspace,
): Float64Array {
  const axis = { sd, cells: Math.max(FEWEST_CELLS, Math.ceil(CELLS_PER_SD / sd)) };
  return workspace.scoped(() => {
    const sums = binnedSums([axis], [values], workspace, LATTICE_DENSITY, { atEvents: false });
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

/** The rate over time and place at each event, divided by its mean over the window and the period. */
export function relativeRates(
  domain: Domain,
  { sites, siteWeights }: MarkedPoints,
  workspace: Workspace,
): Float64Array {
  const n = siteWeights.length;
  const density = binningDensity(domain, n) && SITE_DENSITY;
  const { space } = domain;
  const volume = space ? space.window.area * space.x.sd * space.y.sd : 1;
  return workspace.scoped(() => {
    const sums = kernelSums(siteAxes(domain), sites, { density }, workspace);
    return sums(siteWeights, indices(n)).atEvents.map((rate) => (rate * volume) / n);
  });
}
