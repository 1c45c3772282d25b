import type { Workspace } from '../simd/workspace';
import {
  type Axis,
  absentBand,
  describeBands,
  gaussianBand,
  type KernelSums,
  kernelHeight,
  product,
} from './bands';

/** Gaussians are cut off at this many standard deviations, where they have fallen to 3e-7. */
const REACH = 5.5;
/** Pairs are skipped beyond this squared distance, where the kernel has fallen to 2e-9. */
const PAIR_REACH_SQUARED = 40;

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
        const a = p[i] - p[j];
        const b = q[i] - q[j];
        const c = r[i] - r[j];
        const d = s[i] - s[j];
        const squared = a * a + b * b + c * c + d * d;
        if (squared > PAIR_REACH_SQUARED) continue;
        const kernel = Math.exp(-0.5 * squared);
        sum += masses[j] * kernel;
        sums[j] += masses[i] * kernel;
      }
      sums[i] = sum;
    }
    return sums;
  };
}

/** The `onGrid` of `exactSums`, whose cost is linear in the events. */
export function exactOnGrid(axes: Axis[], coordinates: Float64Array[], workspace: Workspace) {
  const n = coordinates[0].length;
  const cells = product(axes.map((axis) => axis.cells));
  const bands = axes.map(({ sd, cells }, a) => {
    const centres = coordinates[a].map((value) => value * cells - 0.5);
    return gaussianBand(workspace, Float64Array, centres, {
      sd: sd * cells,
      reach: REACH * sd * cells,
      size: cells,
    });
  });
  const absent = absentBand(workspace, Float64Array, n, 1);
  const described = describeBands(workspace, [absent, absent, absent, ...bands].slice(-4));
  const [field, scaled, rows] = [workspace.alloc(8 * cells), workspace.alloc(8 * n), workspace.alloc(4 * n)];
  const height = kernelHeight(axes);
  return (masses: Float64Array, order: Int32Array) => {
    const heights = workspace.f64(scaled, n);
    for (let i = 0; i < n; i++) heights[i] = masses[i] * height;
    workspace.i32(rows, n).set(order);
    const onGrid = workspace.f64(field, cells).fill(0);
    workspace.kernels.spreadBands(field, described, n, rows, scaled, Math.exp(-0.5 * REACH ** 2));
    return onGrid;
  };
}

/** Every kernel evaluated where it is needed. */
export function exactSums(axes: Axis[], coordinates: Float64Array[], workspace: Workspace): KernelSums {
  const onGrid = exactOnGrid(axes, coordinates, workspace);
  const atEvents = sumOverPairs(axes, coordinates);
  const height = kernelHeight(axes);
  return (masses, order) => {
    const heights = masses.map((mass) => mass * height);
    return { onGrid: onGrid(masses, order), atEvents: atEvents(heights, order) };
  };
}
