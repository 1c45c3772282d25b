import type { Workspace } from '../simd/workspace';

/** A matrix over the nodes of one axis whose rows are zero but for `width` neighbouring nodes. */
export interface Band {
  size: number;
  width: number;
  /** Addresses of each row's first node and of its weights. */
  starts: number;
  weights: number;
}

/** Gaussians are cut off at this many standard deviations, where they have fallen to 3e-7. */
export const REACH = 5.5;
export const SPLINE_WIDTH = 4;

function emptyBand(workspace: Workspace, rows: number, size: number, width: number) {
  const band = { size, width, starts: workspace.alloc(4 * rows), weights: workspace.alloc(8 * rows * width) };
  return {
    band,
    starts: workspace.i32(band.starts, rows),
    weights: workspace.f64(band.weights, rows * width),
  };
}

/** Gaussians of height 1. Centres and `sd` are measured in nodes. */
export function gaussianBand(
  workspace: Workspace,
  centres: Float64Array,
  sd: number,
  size: number,
  reach = REACH,
): Band {
  const width = Math.min(size, Math.floor(2 * reach * sd) + 1);
  const { band, starts, weights } = emptyBand(workspace, centres.length, size, width);
  const curvature = Math.exp(-1 / sd ** 2);
  for (let row = 0; row < centres.length; row++) {
    starts[row] = Math.max(0, Math.min(size - width, Math.round(centres[row] - (width - 1) / 2)));
    // The ratios of a Gaussian's neighbouring values form a geometric series.
    const offset = starts[row] - centres[row];
    let value = Math.exp((-0.5 * offset ** 2) / sd ** 2);
    let ratio = Math.exp(-(offset + 0.5) / sd ** 2);
    for (let k = 0; k < width; k++, value *= ratio, ratio *= curvature) weights[row * width + k] = value;
  }
  return band;
}

/** Cubic B-splines at positions from 0 to 1, on nodes that cut that range into `size` − 3 equal steps. */
export function splineBand(workspace: Workspace, positions: Float64Array, size: number): Band {
  const { band, starts, weights } = emptyBand(workspace, positions.length, size, SPLINE_WIDTH);
  const steps = size - SPLINE_WIDTH + 1;
  for (let row = 0, at = 0; row < positions.length; row++) {
    starts[row] = Math.max(0, Math.min(steps - 1, Math.floor(positions[row] * steps)));
    const u = positions[row] * steps - starts[row];
    const v = 1 - u;
    weights[at++] = (v * v * v) / 6;
    weights[at++] = 2 / 3 - u * u * (1 - u / 2);
    weights[at++] = 2 / 3 - v * v * (1 - v / 2);
    weights[at++] = (u * u * u) / 6;
  }
  return band;
}

/** The address of bands as the kernels read them. */
export function describeBands(workspace: Workspace, bands: Band[]): number {
  return workspace.copy(Int32Array.from(bands.flatMap((b) => [b.size, b.width, b.starts, b.weights])));
}

/** Like `describeBands`, with axes of a single node in front to make up four. */
export function describeFourAxes(workspace: Workspace, bands: Band[], rows: number): number {
  if (bands.length === 4) return describeBands(workspace, bands);
  const { band, weights } = emptyBand(workspace, rows, 1, 1);
  weights.fill(1);
  return describeBands(workspace, [...new Array<Band>(4 - bands.length).fill(band), ...bands]);
}
