import { intensityOn, type Kernels, kernelsFor } from '../intensity/fixed';
import { type PatternsNull, replicatePattern } from '../nulls/null-model';
import { extent, type Pattern } from '../pattern';
import { valuesOf } from '../simd/product';
import type { Workspace } from '../simd/workspace';
import { type FieldPlan, pixelsOf } from './plan';
import { type FieldSource, reserveFields } from './source';

/** S for replicates with places of their own: each is estimated afresh, on the rectangle around the tiles. */
export function patternFields(
  plan: FieldPlan,
  pattern: Pattern,
  model: PatternsNull,
  workspace: Workspace,
): FieldSource {
  const { grid } = plan;
  const { nx, nt } = grid;
  const curves = model.replicates + 1;
  const known: Kernels[] = [];

  return (tiles, visit, report) =>
    workspace.scoped(() => {
      const pixels = pixelsOf(plan, tiles);
      const [left, right] = extent(pixels.map((pixel) => pixel % nx));
      const [bottom, top] = extent(pixels.map((pixel) => Math.floor(pixel / nx)));
      const axes = {
        xs: grid.xs.subarray(left, right + 1),
        ys: grid.ys.subarray(bottom, top + 1),
        ts: grid.ts,
      };
      const fieldsOf = reserveFields(workspace, pixels.length, nt, curves);
      const spaces = pixels.map(() => new Float64Array(curves));
      const times = new Float64Array(nt * curves);

      for (let k = 0; k < curves; k++) {
        known[k] ??= kernelsFor(replicatePattern(pattern, model, k), plan.kernels.bandwidth, grid);
        const { joint, space, time } = intensityOn(known[k], axes, workspace);
        const events = known[k].times.of.length;
        for (let slice = 0; slice < nt; slice++) times[slice * curves + k] = time[slice];
        for (const [row, pixel] of pixels.entries()) {
          const local = (pixel % nx) - left + axes.xs.length * (Math.floor(pixel / nx) - bottom);
          const S = fieldsOf(row);
          const values = valuesOf(workspace, S);
          spaces[row][k] = space[local] / events;
          for (let slice = 0; slice < nt; slice++) {
            const separable = (space[local] * time[slice]) / events;
            // A replicate with no event in reach says nothing about the cell.
            values[slice * S.width + k] = separable > 0 ? joint[local + slice * space.length] / separable : 1;
          }
        }
        report((0.9 * k) / curves);
      }
      for (const [row, pixel] of pixels.entries())
        visit({ pixel, S: fieldsOf(row), space: spaces[row], time: times });
    });
}
