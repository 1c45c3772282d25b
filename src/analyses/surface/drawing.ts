// S as it is coloured: S^w, with w = m² / (m² + h²). m is the number of events under a kernel, observed or
// expected, whichever is more. So a lone event or an empty sea is pale, and an outbreak in a quiet place is not.
// Around a finding the baseline is its own, the map at other times, so that its ordinary times cast no shadow.

import { bisector, maxIndex, range, sum } from 'd3';
import { ratioScale } from '../../figures/drawing/scales';
import { sliceOf } from '../../figures/map';
import { type Grid, sliceAt } from '../../stats/grid';
import { kernelVolume } from '../../stats/intensity/support';
import type { Pattern } from '../../stats/pattern';
import type { Surface } from './result';
import type { TestedFunction } from './settings';

/**
 * h, the events at which the colour has half its strength. A lone event counts 2.8 at its own place and time.
 * A deficit needs more, because it soon reaches the end of the scale, and over wide areas.
 */
const HALF_STRENGTH = { excess: 5, deficit: 20 };
/** S falls to 0 where there is no event, and would stay deep blue however it was faded. */
const LEAST_RATIO = 1 / 16;
const MOST_RATIO = 16;

const LABEL = 'S: observed ÷ expected, pale if few';
const USUAL_LABEL = 'Observed ÷ usual, pale if few';

type Estimates = Pick<Surface, 'S' | 'joint' | 'separable' | 'usual' | 'bandwidth'>;

/** One value a cell, NaN outside the window. */
export function fadedS({ S, joint, separable, usual, bandwidth }: Estimates): Float64Array {
  const volume = kernelVolume(bandwidth);
  const ratios = usual ? joint.map((value, cell) => value / usual[cell]) : S;
  return ratios.map((ratio, cell) => {
    const events = volume * Math.max(joint[cell], (usual ?? separable)[cell]);
    if (Number.isNaN(ratio)) return Number.isNaN(events) ? ratio : 1;
    const strength = events ** 2 / (events ** 2 + HALF_STRENGTH[ratio < 1 ? 'deficit' : 'excess'] ** 2);
    return Math.min(MOST_RATIO, Math.max(LEAST_RATIO, ratio)) ** strength;
  });
}

/** The end of the colour scale. It has a floor, so that a change of a few per cent does not look dramatic. */
function limitOf(faded: Float64Array): number {
  let most = 0;
  for (const value of faded) if (value > most) most = value;
  return [2, 3, 4].find((limit) => most <= 1.15 * limit) ?? 8;
}

/** The values to colour, and their one scale for every slice. With `tested`, the other cells are left blank. */
export function colouredS(estimates: Estimates, tested?: Uint8Array) {
  const shown = fadedS(estimates).map((value, cell) => (tested?.[cell] === 0 ? Number.NaN : value));
  const limit = limitOf(shown);
  return { shown, limit, scale: ratioScale(limit, estimates.usual ? USUAL_LABEL : LABEL) };
}

/** The slice in which separability misplaces the most events. */
export function mostTellingSlice({ grid, joint, separable }: Surface): number {
  return maxIndex(range(grid.nt), (slice) => {
    const expected = sliceOf(grid, separable, slice);
    return sum(sliceOf(grid, joint, slice), (value, pixel) => Math.abs(value - expected[pixel]));
  });
}

/** Where a cell stands in the arrays of an envelope, which may be of S, S_space or S_time. */
export function entryOfCell(tested: TestedFunction, { nx, ny }: Grid): (cell: number) => number {
  if (tested === 'joint') return (cell) => cell;
  return tested === 'space' ? (cell) => cell % (nx * ny) : (cell) => Math.floor(cell / (nx * ny));
}

export function eventsInSlice({ x, y, t }: Pattern, grid: Grid, slice: number) {
  const bySlice = bisector((time: number) => sliceAt(grid, time));
  const [from, to] = [bySlice.left(t, slice), bySlice.right(t, slice)];
  return { x: x.subarray(from, to), y: y.subarray(from, to) };
}
