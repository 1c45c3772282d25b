import { cellCentres } from '../grid';
import { SQRT_2PI } from '../normal';
import type { Workspace } from '../simd/workspace';
import { describeBands, describeFourAxes, gaussianBand, REACH, SPLINE_WIDTH, splineBand } from './bands';

/** One coordinate, scaled to the unit interval. */
export interface Axis {
  /** The kernel's standard deviation. */
  sd: number;
  /** Equal cells of the grid; values stand at their centres. */
  cells: number;
}

/**
 * Sums of Gaussian kernels, one an event, on the grid (last axis fastest) and at the events. Event i has the
 * mass `masses[i]` and takes its last coordinate from event `order[i]`. The next call overwrites the results.
 */
export type KernelSums = (
  masses: Float64Array,
  order: Int32Array,
) => { onGrid: Float64Array; atEvents: Float64Array };

const product = (values: number[]) => values.reduce((total, value) => total * value, 1);

function sumOverPairs(axes: Axis[], coordinates: Float64Array[]) {
  const n = coordinates[0].length;
  const inBandwidths = coordinates.map((values, a) => values.map((value) => value / axes[a].sd));
  const last = inBandwidths[axes.length - 1];
  const none = new Float64Array(n);
  const [p = none, q = none, r = none] = inBandwidths.slice(0, -1);
  const s = new Float64Array(n);
  const sums = new Float64Array(n);
  return (masses: Float64Array, order: Int32Array) => {
    for (let i = 0; i < n; i++) s[i] = last[order[i]];
    for (let i = 0; i < n; i++) {
      let sum = masses[i];
      for (let j = 0; j < i; j++) {
        const squared = (p[i] - p[j]) ** 2 + (q[i] - q[j]) ** 2 + (r[i] - r[j]) ** 2 + (s[i] - s[j]) ** 2;
        if (squared > (REACH + 1) ** 2) continue;
        const kernel = Math.exp(-0.5 * squared);
        sum += masses[j] * kernel;
        sums[j] += masses[i] * kernel;
      }
      sums[i] = sum;
    }
    return sums;
  };
}

/** Every kernel evaluated where it is needed. */
export function exactSums(axes: Axis[], coordinates: Float64Array[], workspace: Workspace): KernelSums {
  const n = coordinates[0].length;
  const cells = product(axes.map((axis) => axis.cells));
  const bands = axes.map(({ sd, cells }, a) => {
    const centres = coordinates[a].map((value) => value * cells - 0.5);
    return gaussianBand(workspace, centres, sd * cells, cells);
  });
  const described = describeFourAxes(workspace, bands, n);
  const [field, scaled, rows] = [workspace.alloc(8 * cells), workspace.alloc(8 * n), workspace.alloc(4 * n)];
  const height = 1 / product(axes.map(({ sd }) => sd * SQRT_2PI));
  const atEvents = sumOverPairs(axes, coordinates);
  return (masses, order) => {
    const heights = workspace.f64(scaled, n);
    for (let i = 0; i < n; i++) heights[i] = masses[i] * height;
    workspace.i32(rows, n).set(order);
    const onGrid = workspace.f64(field, cells).fill(0);
    workspace.kernels.spreadBands(field, described, n, rows, scaled, Math.exp(-0.5 * REACH ** 2));
    return { onGrid, atEvents: atEvents(heights, order) };
  };
}

/** Nodes of a lattice with at least `density` steps a bandwidth. */
export function latticeSize({ sd }: Axis, density: number): number {
  return Math.ceil(density / sd - 1e-9) + SPLINE_WIDTH - 1;
}

/** The filter that, between two cubic B-splines (of variance 1/3 each), makes up a kernel of the axis's width. */
function latticeFilter(workspace: Workspace, axis: Axis, size: number) {
  const steps = size - SPLINE_WIDTH + 1;
  const variance = (axis.sd * steps) ** 2 - 2 / 3;
  const reach = Math.ceil(4.5 * Math.sqrt(variance));
  // A narrow Gaussian loses variance when it is sampled, so widen it until the samples have the right one.
  let [sd, total] = [Math.sqrt(variance), 0];
  for (let round = 0; round < 8; round++) {
    let moment = 0;
    total = 0;
    for (let k = -reach; k <= reach; k++) {
      const weight = Math.exp(-0.5 * (k / sd) ** 2);
      total += weight;
      moment += weight * k * k;
    }
    if (round < 7) sd *= Math.sqrt((variance * total) / moment);
  }
  const nodes = new Float64Array(size).map((_, node) => node);
  const band = gaussianBand(workspace, nodes, sd, size, (reach + 0.25) / sd);
  return { band, gain: steps / total };
}

/** Events shared among the nodes of a lattice, smoothed there, and read back: linear in their number. */
export function binnedSums(
  axes: Axis[],
  coordinates: Float64Array[],
  workspace: Workspace,
  density: number,
): KernelSums {
  const n = coordinates[0].length;
  const sizes = axes.map((axis) => latticeSize(axis, density));
  const cells = axes.map((axis) => axis.cells);
  const atEvents = describeFourAxes(
    workspace,
    sizes.map((size, a) => splineBand(workspace, coordinates[a], size)),
    n,
  );
  const filters = axes.map((axis, a) => latticeFilter(workspace, axis, sizes[a]));
  const smoothing = filters.map(({ band }) => describeBands(workspace, [band]));
  const gain = product(filters.map((filter) => filter.gain));
  const toGrid = sizes.map((size, a) =>
    describeBands(workspace, [splineBand(workspace, cellCentres(0, 1, cells[a]), size)]),
  );
  const bytes = 8 * product(sizes.map((size, a) => Math.max(size, cells[a])));
  let [field, spare] = [workspace.alloc(bytes), workspace.alloc(bytes)];
  const [values, rows] = [workspace.alloc(8 * n), workspace.alloc(4 * n)];

  function applyToEachAxis(bands: number[], outputSizes: number[]): void {
    for (const [a, band] of bands.entries()) {
      const rest = product([...outputSizes.slice(0, a), ...sizes.slice(a + 1)]);
      workspace.kernels.applyBand(field, spare, band, outputSizes[a], rest);
      [field, spare] = [spare, field];
    }
  }

  return (masses, order) => {
    const perEvent = workspace.f64(values, n);
    for (let i = 0; i < n; i++) perEvent[i] = masses[i] * gain;
    workspace.i32(rows, n).set(order);
    workspace.f64(field, product(sizes)).fill(0);
    workspace.kernels.spreadBands(field, atEvents, n, rows, values, 0);
    applyToEachAxis(smoothing, sizes);
    workspace.kernels.gatherBands(field, atEvents, n, rows, values);
    applyToEachAxis(toGrid, cells);
    return { onGrid: workspace.f64(field, product(cells)), atEvents: perEvent };
  };
}
