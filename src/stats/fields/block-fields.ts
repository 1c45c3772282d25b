import type { Blocks } from '../nulls/null-model';
import { blockRuns, partialOffsets } from '../nulls/permutations';
import { roundUp, scatterRows, valuesOf, zeros } from '../simd/product';
import type { Workspace } from '../simd/workspace';
import { BandWeights } from './band-weights';
import { type FieldPlan, pixelsOf } from './plan';
import { type FieldSource, reserveFields, SHARE_SCALE, temporalShares } from './source';

/** Under the block null a field is the sum of J of J² partial fields, so a replicate's cost does not depend on n. */
export function blockFields(plan: FieldPlan, blocks: Blocks, workspace: Workspace): FieldSource {
  const { times } = plan.kernels;
  const { nt } = plan.grid;
  const curves = blocks.orders.length / blocks.count;
  const width = roundUp(nt, 4);
  const { table } = temporalShares(plan, times.x, workspace);
  const timeOf = workspace.copy(times.of);
  const runs = blockRuns(blocks, times.of.length);
  const perRun = blocks.count * width * 8;
  const offsets = workspace.copy(partialOffsets(blocks, perRun, width * 8));
  const S = reserveFields(workspace, 1, nt, curves)(0);

  return (tiles, visit, report) =>
    workspace.scoped(() => {
      const partials = zeros(workspace, 4 * tiles.length, runs.length * blocks.count * width);
      for (const [a, run] of runs.entries()) {
        workspace.scoped(() => {
          const weights = new BandWeights(plan, tiles, run, run.sources.length * width, workspace);
          const { events, rows, count } = weights.near;
          const sourceRows = workspace.reserve(4 * count);
          for (const [b, source] of run.sources.entries()) {
            workspace.kernels.gather(sourceRows, timeOf + 4 * source, events, count);
            scatterRows(workspace, weights.loads, b * width, table, { targetRows: rows, sourceRows, count });
          }
          weights.applyTo({ ...partials, at: partials.at + a * perRun });
        });
        report((a + 1) / runs.length / 2);
      }
      const sums = valuesOf(workspace, partials);
      for (let i = 0; i < sums.length; i++) sums[i] /= SHARE_SCALE;
      for (const [row, pixel] of pixelsOf(plan, tiles).entries()) {
        workspace.kernels.sumPartialFields(
          S.at,
          S.width * 8,
          partials.at + row * partials.width * 8,
          offsets,
          runs.length,
          nt,
          curves,
        );
        visit({ pixel, S });
        report(0.5 + row / (8 * tiles.length));
      }
    });
}
