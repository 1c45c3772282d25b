// Kernel estimates of intensity, with Diggle's (1985) edge correction (Ghorbani et al. 2021):
//
//   ρ̂(u, t)    = Σ_i a_i(u) b_i(t)      a_i(u) = φ_ε(u − u_i) / ∫_W φ_ε(v − u_i) dv
//   ρ̂_space(u) = Σ_i a_i(u)             b_i(t) = φ_δ(t − t_i) / ∫_T φ_δ(s − t_i) ds
//   ρ̂_time(t)  = Σ_i b_i(t)             ρ̂_sep  = ρ̂_space ρ̂_time / n
//
// φ is the Gaussian density, with standard deviation ε in space and δ in time.
// Where the slices are the steps of rounded times, ∫_T becomes the sum over the steps times their length. That sum is
// clamped to at least 0.001 of the kernel's peak.
import { windowMass } from '../geometry/gaussian-mass';
import type { Grid } from '../grid';
import { affordableGrouping, type Grouping, type Groups } from '../grouping';
import { intervalMass, SQRT_2PI } from '../normal';
import type { Bandwidth, Pattern, Period } from '../pattern';
import {
  addTransposedProduct,
  gaussianTable,
  type Matrix,
  scatterRows,
  toArray,
  valuesOf,
  zeros,
} from '../simd/product';
import type { Workspace } from '../simd/workspace';

/** Grouped events with all that a fixed-bandwidth estimate needs of the window. */
export interface Kernels extends Grouping {
  bandwidth: Bandwidth;
  period: Period;
  /** For each place, the height of its edge-corrected kernel. */
  heights: Float64Array;
}

type Axes = Pick<Grid, 'xs' | 'ys'> & Slices;
/** Times to estimate at, which may be all the steps of rounded times. */
type Slices = Pick<Grid, 'ts'> & Partial<Pick<Grid, 'dt' | 'firstStep'>>;

/** Edge-corrected estimates at every node of the axes, x fastest, whether inside the window or not. */
export interface Intensity {
  space: Float64Array;
  time: Float64Array;
  joint: Float64Array;
}

/** So many places' kernels stay in the cache. */
const PLACES_AT_ONCE = 512;
/** A pattern is binned only if it is beyond both. A core does about 1e10 multiply-adds a second. */
const AFFORDABLE = { events: 20_000, multiplyAdds: 4e9 };

export function edgeCorrected(
  { window, period }: Pattern,
  grouping: Grouping,
  bandwidth: Bandwidth,
): Kernels {
  const { x, y } = grouping.places;
  const heights = windowMass(window, bandwidth.space, x, y).map(
    (mass) => 1 / (mass * (SQRT_2PI * bandwidth.space) ** 2),
  );
  return { ...grouping, bandwidth, period, heights };
}

export function temporalHeights(times: Float64Array, sd: number, [start, end]: Period): Float64Array {
  return times.map((t) => 1 / (intervalMass(t, sd, start, end) * SQRT_2PI * sd));
}

/** Where time moves in steps, a kernel is scaled to sum to one event over them, however narrow it is. */
export function stepwiseHeights(times: Float64Array, sd: number, ts: Float64Array, dt: number): Float64Array {
  const total = (t: number) => ts.reduce((sum, stamp) => sum + Math.exp(-0.5 * ((t - stamp) / sd) ** 2), 0);
  // A stray time far from every stamp, beside the bandwidth, counts for little.
  return times.map((t) => 1 / (dt * Math.max(total(t), 1e-3)));
}

/** The edge-corrected kernel of each time (rows) at each of `ts` (columns), and the temporal intensity there. */
export function temporalKernels(
  times: Pick<Groups, 'x' | 'count'>,
  sd: number,
  period: Period,
  slices: Slices,
  workspace: Workspace,
): { table: Matrix; intensity: Float64Array } {
  const { ts, dt, firstStep } = slices;
  const heights =
    dt && firstStep !== undefined
      ? stepwiseHeights(times.x, sd, ts, dt)
      : temporalHeights(times.x, sd, period);
  const table = gaussianTable(workspace, times.x, ts, sd, heights);
  const values = valuesOf(workspace, table);
  const intensity = new Float64Array(ts.length);
  for (let i = 0; i < table.rows; i++) {
    for (let j = 0; j < ts.length; j++) intensity[j] += times.count[i] * values[i * table.width + j];
  }
  return { table, intensity };
}

/** One map for each column of `loads`, which weighs the places' kernels. The Gaussian splits into x times y. */
function smoothPlaces(
  { places, heights, bandwidth }: Kernels,
  loads: Matrix,
  { xs, ys }: Axes,
  workspace: Workspace,
): Float64Array {
  const maps = Array.from({ length: loads.columns }, () => zeros(workspace, ys.length, xs.length));
  for (let from = 0; from < loads.rows; from += PLACES_AT_ONCE) {
    workspace.scoped(() => {
      const [x, y, scales] = [places.x, places.y, heights].map((values) =>
        values.subarray(from, from + PLACES_AT_ONCE),
      );
      const across = gaussianTable(workspace, x, xs, bandwidth.space, scales);
      const along = gaussianTable(workspace, y, ys, bandwidth.space);
      const loaded = zeros(workspace, x.length, xs.length);
      for (const [column, map] of maps.entries()) {
        const factors = loads.at + (from * loads.width + column) * 8;
        workspace.kernels.scaleRows(
          loaded.at,
          across.at,
          across.width * 8,
          factors,
          loads.width * 8,
          x.length,
        );
        addTransposedProduct(workspace, along, loaded, map);
      }
    });
  }
  const pixels = xs.length * ys.length;
  const stack = new Float64Array(pixels * maps.length);
  for (const [column, map] of maps.entries()) stack.set(toArray(workspace, map), column * pixels);
  return stack;
}

export function marginalIntensities(
  kernels: Kernels,
  axes: Axes,
  workspace: Workspace,
): Omit<Intensity, 'joint'> {
  const { places, times, bandwidth, period } = kernels;
  return workspace.scoped(() => {
    const counts = { at: workspace.copy(places.count), rows: places.count.length, columns: 1, width: 1 };
    const space = smoothPlaces(kernels, counts, axes, workspace);
    return { space, time: temporalKernels(times, bandwidth.time, period, axes, workspace).intensity };
  });
}

export function intensityOn(kernels: Kernels, axes: Axes, workspace: Workspace): Intensity {
  const { places, times, bandwidth, period } = kernels;
  const joint = workspace.scoped(() => {
    const { table } = temporalKernels(times, bandwidth.time, period, axes, workspace);
    const loads = zeros(workspace, places.x.length, axes.ts.length);
    const rows = {
      targetRows: workspace.copy(places.of),
      sourceRows: workspace.copy(times.of),
      count: times.of.length,
    };
    scatterRows(workspace, loads, 0, table, rows);
    return smoothPlaces(kernels, loads, axes, workspace);
  });
  return { ...marginalIntensities(kernels, axes, workspace), joint };
}

/** Kernels for an estimate on the grid: exact, unless the pattern is too large. */
export function kernelsFor(pattern: Pattern, bandwidth: Bandwidth, { nx, ny, nt }: Grid): Kernels {
  const affordable = ({ places }: Grouping) =>
    pattern.t.length <= AFFORDABLE.events || places.x.length * nx * ny * nt <= AFFORDABLE.multiplyAdds;
  return edgeCorrected(pattern, affordableGrouping(pattern, bandwidth, affordable), bandwidth);
}

export function estimateIntensity(
  pattern: Pattern,
  bandwidth: Bandwidth,
  grid: Grid,
  workspace: Workspace,
): Intensity & Pick<Grouping, 'approximation'> {
  const kernels = kernelsFor(pattern, bandwidth, grid);
  return { ...intensityOn(kernels, grid, workspace), approximation: kernels.approximation };
}

/** ρ̂_space · ρ̂_time / n at every cell. */
export function separableIntensity({ space, time }: Omit<Intensity, 'joint'>, events: number): Float64Array {
  const separable = new Float64Array(space.length * time.length);
  for (let j = 0, cell = 0; j < time.length; j++) {
    for (let pixel = 0; pixel < space.length; pixel++) separable[cell++] = space[pixel] * (time[j] / events);
  }
  return separable;
}
