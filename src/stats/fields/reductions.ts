// Integrals of S, as sums over the tested cells, for every curve at once (Ghorbani et al. 2021; the SepTest manual):
//
//   S_space(u) = ∫ S(u, t) dt        absolute deviation   ∫∫ |ρ̂ − ρ̂_sep|     = ∫∫ ρ̂_sep |S − 1|
//   S_time(t)  = ∫ S(u, t) du        inverse deviation    ∫∫ |1/ρ̂ − 1/ρ̂_sep| = ∫∫ |1/S − 1| / ρ̂_sep
//                                    integral             ∫∫ S
import { valuesOf } from '../simd/product';
import type { Workspace } from '../simd/workspace';
import type { FieldPlan } from './plan';
import type { PixelFields } from './source';

export type GridDeviation = 'absolute' | 'inverse' | 'integral';

/** Visits the row of each tested cell of a pixel. */
export function eachTestedSlice(
  { tested, grid }: FieldPlan,
  { pixel, S }: PixelFields,
  visit: (slice: number, address: number, cell: number) => void,
): void {
  for (let slice = 0, cell = pixel; slice < grid.nt; slice++, cell += grid.inside.length) {
    if (tested[cell]) visit(slice, S.at + slice * S.width * 8, cell);
  }
}

function addScaled(totals: Float64Array, at: number, values: Float64Array, scale: number): void {
  for (let k = 0; k < values.length; k++) totals[at + k] += scale * values[k];
}

/** Writes S_space at the pixel, the integral of S over time, to `curves`. */
export function integrateOverTime(
  plan: FieldPlan,
  fields: PixelFields,
  curves: Float64Array,
  workspace: Workspace,
): void {
  curves.fill(0);
  eachTestedSlice(plan, fields, (_slice, address) =>
    addScaled(curves, 0, workspace.f64(address, curves.length), plan.grid.dt),
  );
}

/** Adds the pixel's part of S_time, the integral of S over space, to `totals`, laid out as [slice][curve]. */
export function addToTimeCurves(
  plan: FieldPlan,
  fields: PixelFields,
  totals: Float64Array,
  workspace: Workspace,
): void {
  const curves = fields.S.columns;
  const area = plan.grid.dx * plan.grid.dy;
  eachTestedSlice(plan, fields, (slice, address) =>
    addScaled(totals, slice * curves, workspace.f64(address, curves), area),
  );
}

/** Adds the pixel's part of ∫|ρ̂ − ρ̂_sep|, ∫|1/ρ̂ − 1/ρ̂_sep| or ∫S to each curve's total. */
export function addToDeviations(
  kind: GridDeviation,
  plan: FieldPlan,
  fields: PixelFields,
  totals: Float64Array,
  workspace: Workspace,
): void {
  const { pixel, S, space, time } = fields;
  const volume = plan.grid.dx * plan.grid.dy * plan.grid.dt;
  const density = plan.space[pixel] / plan.kernels.times.of.length;
  const values = valuesOf(workspace, S);
  eachTestedSlice(plan, fields, (slice) => {
    for (let k = 0; k < totals.length; k++) {
      const ratio = values[slice * S.width + k];
      const separable =
        (space ? space[k] : density) * (time ? time[slice * totals.length + k] : plan.time[slice]);
      if (kind === 'absolute') totals[k] += volume * separable * Math.abs(ratio - 1);
      else if (kind === 'inverse') totals[k] += (volume * Math.abs(1 / ratio - 1)) / separable;
      else totals[k] += volume * ratio;
    }
  });
}
