import { SQRT_2PI } from '../normal';
import { clamp } from '../numbers';
import type { Workspace } from '../simd/workspace';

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

/** A matrix over the nodes of one axis whose rows are zero but for `width` neighbouring nodes. */
export interface BandMatrix {
  size: number;
  width: number;
  /** Addresses of each row's first node and of its weights. */
  starts: number;
  weights: number;
}

type Precision = Float32ArrayConstructor | Float64ArrayConstructor;

export const product = (values: number[]) => values.reduce((total, value) => total * value, 1);

/** The kernel's value at its centre. */
export const kernelHeight = (axes: Axis[]) => 1 / product(axes.map(({ sd }) => sd * SQRT_2PI));

/** A band of zeros, with views to fill it through before anything else is allocated. */
export function emptyBand(
  workspace: Workspace,
  precision: Precision,
  rows: number,
  size: number,
  width: number,
) {
  const bytes = precision.BYTES_PER_ELEMENT * rows * width;
  const band: BandMatrix = {
    size,
    width,
    starts: workspace.alloc(4 * rows),
    weights: workspace.alloc(bytes),
  };
  const weights = new precision(workspace.kernels.memory.buffer, band.weights, rows * width);
  return { band, starts: workspace.i32(band.starts, rows), weights };
}

/** Gaussians of height 1, cut off at `reach`. Centres, `sd` and `reach` are measured in nodes. */
export function gaussianBand(
  workspace: Workspace,
  precision: Precision,
  centres: Float64Array,
  { sd, reach, size }: Record<'sd' | 'reach' | 'size', number>,
): BandMatrix {
  const width = Math.min(size, Math.floor(2 * reach) + 1);
  const { band, starts, weights } = emptyBand(workspace, precision, centres.length, size, width);
  const curvature = Math.exp(-1 / sd ** 2);
  for (let row = 0; row < centres.length; row++) {
    starts[row] = clamp(Math.round(centres[row] - (width - 1) / 2), 0, size - width);
    // The ratios of a Gaussian's neighbouring values form a geometric series.
    const offset = starts[row] - centres[row];
    let value = Math.exp((-0.5 * offset ** 2) / sd ** 2);
    let ratio = Math.exp(-(offset + 0.5) / sd ** 2);
    for (let k = 0; k < width; k++, value *= ratio, ratio *= curvature) weights[row * width + k] = value;
  }
  return band;
}

/** Stands for an axis that the events do not have: each lies wholly on its first node. */
export function absentBand(
  workspace: Workspace,
  precision: Precision,
  rows: number,
  width: number,
): BandMatrix {
  const { band, weights } = emptyBand(workspace, precision, rows, width, width);
  for (let at = 0; at < weights.length; at += width) weights[at] = 1;
  return band;
}

/** The address of bands as the kernels read them. */
export function describeBands(workspace: Workspace, bands: BandMatrix[]): number {
  const words = new Int32Array(4 * bands.length);
  for (const [a, { size, width, starts, weights }] of bands.entries())
    words.set([size, width, starts, weights], 4 * a);
  return workspace.copy(words);
}
