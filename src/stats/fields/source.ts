// The ratio of the intensity to its separable form (Ghorbani et al. 2021; 2025, equation 8). With the kernels a and b
// of intensity/fixed.ts, and event i taking the time of event π(i),
//
//   S(u, t) = ρ̂(u, t) / ρ̂_sep(u, t) = Σ_i [a_i(u) / ρ̂_space(u)] · [n b_π(i)(t) / ρ̂_time(t)].
//
// The brackets are the spatial and the temporal shares. No permutation changes them, so S is a matrix product.
// plan.ts decides how it is cut up, and each kind of null has a `FieldSource` that computes it.
import { temporalKernels } from '../intensity/fixed';
import { type Matrix, roundUp, valuesOf } from '../simd/product';
import type { Workspace } from '../simd/workspace';
import type { FieldPlan } from './plan';

/** S at one pixel for the data and every replicate. */
export interface PixelFields {
  pixel: number;
  /** A row for each slice and a column for each curve, the data's first. */
  S: Matrix;
  /** Each curve's spatial intensity over n at the pixel, and its temporal intensity as [slice][curve], if the null moves them. */
  space?: Float64Array;
  time?: Float64Array;
}

/** Visits the pixels of some tiles in order. A pixel's values do not depend on which other tiles are asked for. */
export type FieldSource = (
  tiles: Int32Array,
  visit: (fields: PixelFields) => void,
  report: (done: number) => void,
) => void;

/** Room for the rows of `pixels` pixels, one after another; returns the rows of each. */
export function reserveFields(
  workspace: Workspace,
  pixels: number,
  slices: number,
  curves: number,
): (index: number) => Matrix {
  const width = roundUp(curves, 8) | 8;
  const at = workspace.reserve((pixels * slices + 3) * width * 8);
  return (index) => ({ at: at + index * slices * width * 8, rows: slices, columns: curves, width });
}

/** Temporal shares, and the sums made of them, carry this factor: products that underflow are many times slower. */
export const SHARE_SCALE = 2 ** 900;

/** Each time's share of S in each slice, its kernel over the mean kernel, times SHARE_SCALE. */
export function temporalShares(
  { kernels, grid }: FieldPlan,
  times: Float64Array,
  workspace: Workspace,
): { table: Matrix; intensity: Float64Array } {
  const { count, of } = kernels.times;
  const { table, intensity } = temporalKernels(
    { x: times, count },
    kernels.bandwidth.time,
    kernels.period,
    grid,
    workspace,
  );
  const values = valuesOf(workspace, table);
  for (let i = 0; i < table.rows; i++) {
    for (let j = 0, at = i * table.width; j < grid.nt; j++, at++) {
      if (intensity[j] > 0) values[at] = (values[at] / intensity[j]) * of.length * SHARE_SCALE;
    }
  }
  return { table, intensity };
}
