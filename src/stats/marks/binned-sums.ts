// Events are shared among the nodes of a lattice by cubic B-splines, smoothed there, and read back by the same
// splines. Every weight is positive, and the work is linear in the number of events.
import { cellCentres } from '../grid';
import { clamp } from '../numbers';
import type { Workspace } from '../simd/workspace';
import {
  type Axis,
  absentBand,
  type BandMatrix,
  describeBands,
  emptyBand,
  gaussianBand,
  type KernelSums,
  kernelHeight,
  product,
} from './bands';

/** A cubic B-spline covers four nodes, with this variance in squared steps wherever its centre lies. */
const WIDTH = 4;
const SPLINE_VARIANCE = 1 / 3;
/** The filter is cut off at this many standard deviations, where it has fallen to 4e-6. */
const FILTER_REACH = 5;

/** Nodes of a lattice with at least `density` steps a bandwidth. */
export function latticeSize({ sd }: Axis, density: number): number {
  return Math.ceil(density / sd - 1e-9) + WIDTH - 1;
}

/** Splines at positions from 0 to 1. */
function splineBand(workspace: Workspace, positions: Float64Array, size: number): BandMatrix {
  const { band, starts, weights } = emptyBand(workspace, Float32Array, positions.length, size, WIDTH);
  const steps = size - WIDTH + 1;
  for (let row = 0, at = 0; row < positions.length; row++) {
    starts[row] = clamp(Math.floor(positions[row] * steps), 0, steps - 1);
    const u = positions[row] * steps - starts[row];
    const v = 1 - u;
    weights[at++] = (v * v * v) / 6;
    weights[at++] = 2 / 3 - u * u * (1 - u / 2);
    weights[at++] = 2 / 3 - v * v * (1 - v / 2);
    weights[at++] = (u * u * u) / 6;
  }
  return band;
}

/** The filter that, between two splines, makes up a kernel of the axis's width. */
function latticeFilter(workspace: Workspace, axis: Axis, size: number) {
  const steps = size - WIDTH + 1;
  const variance = (axis.sd * steps) ** 2 - 2 * SPLINE_VARIANCE;
  const reach = Math.floor(FILTER_REACH * Math.sqrt(variance));
  // A narrow Gaussian loses variance when it is sampled, so widen it until the samples have the right one.
  for (let sd = Math.sqrt(variance); ; ) {
    let [total, moment] = [0, 0];
    for (let k = -reach; k <= reach; k++) {
      const weight = Math.exp((-0.5 * k * k) / (sd * sd));
      total += weight;
      moment += weight * k * k;
    }
    const lacking = (variance * total) / moment;
    if (Math.abs(lacking - 1) > 1e-4) {
      sd *= Math.sqrt(lacking);
      continue;
    }
    const nodes = new Float64Array(size).map((_, node) => node);
    const band = gaussianBand(workspace, Float32Array, nodes, { sd, reach, size });
    const taps = [0, 1, 2, 3].map((k) => (k > reach ? 0 : Math.exp((-0.5 * k * k) / (sd * sd))));
    return { band, taps, gain: steps / total };
  }
}

/** Multiplies each event's value by what its own mass comes to after its spline, the filter and its spline again. */
function scaleByOwnKernel(
  values: Float64Array,
  workspace: Workspace,
  splines: BandMatrix,
  taps: number[],
): void {
  const weights = new Float32Array(workspace.kernels.memory.buffer, splines.weights, WIDTH * values.length);
  const [same, next, second, third] = taps;
  for (let i = 0, at = 0; i < values.length; i++) {
    const a = weights[at++];
    const b = weights[at++];
    const c = weights[at++];
    const d = weights[at++];
    const apart = next * (a * b + b * c + c * d) + second * (a * c + b * d) + third * a * d;
    values[i] *= same * (a * a + b * b + c * c + d * d) + 2 * apart;
  }
}

/** Without `atEvents` the values at the events mean nothing, and half of the work is saved. */
export function binnedSums(
  axes: Axis[],
  coordinates: Float64Array[],
  workspace: Workspace,
  density: number,
  { atEvents = true } = {},
): KernelSums {
  const n = coordinates[0].length;
  const sizes = axes.map((axis) => latticeSize(axis, density));
  const cells = axes.map((axis) => axis.cells);
  // The kernels take four axes, the last two of them as wide as a spline.
  const absent = [1, 1, WIDTH]
    .slice(0, 4 - axes.length)
    .map((width) => absentBand(workspace, Float32Array, n, width));
  const splines = sizes.map((size, a) => splineBand(workspace, coordinates[a], size));
  const ofEvents = describeBands(workspace, [...absent, ...splines]);
  const filters = axes.map((axis, a) => latticeFilter(workspace, axis, sizes[a]));
  const smoothing = filters.map(({ band }) => describeBands(workspace, [band]));
  const gain = product(filters.map((filter) => filter.gain));
  const toGrid = sizes.map((size, a) =>
    describeBands(workspace, [splineBand(workspace, cellCentres(0, 1, cells[a]), size)]),
  );
  const room = (axes.length === 1 ? WIDTH : 1) * product(sizes.map((size, a) => Math.max(size, cells[a])));
  let [field, spare] = [workspace.alloc(4 * room), workspace.alloc(4 * room)];
  const [values, rows] = [workspace.alloc(8 * n), workspace.alloc(4 * n)];
  const fieldValues = (count: number) => new Float32Array(workspace.kernels.memory.buffer, field, count);
  const onGrid = new Float64Array(product(cells));

  // Among sparse events, most of a sum is the event's own kernel, whose binned height varies with where in a step
  // of the lattice the event lies. So the true height takes its place. The last axis moves with `order`.
  const height = kernelHeight(axes);
  const [ownStaying, ownMoving] = [gain, 1].map((start) => new Float64Array(atEvents ? n : 0).fill(start));
  for (const [a, { taps }] of filters.entries())
    scaleByOwnKernel(a < axes.length - 1 ? ownStaying : ownMoving, workspace, splines[a], taps);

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
    fieldValues(room).fill(0);
    workspace.kernels.spreadSplines(field, ofEvents, n, rows, values);
    applyToEachAxis(smoothing, sizes);
    if (atEvents) {
      workspace.kernels.gatherSplines(field, ofEvents, n, rows, values);
      for (let i = 0; i < n; i++) perEvent[i] += masses[i] * (height - ownStaying[i] * ownMoving[order[i]]);
    }
    applyToEachAxis(toGrid, cells);
    onGrid.set(fieldValues(onGrid.length));
    return { onGrid, atEvents: perEvent };
  };
}
