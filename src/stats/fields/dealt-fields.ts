// S for nulls that keep the places and deal them other times: one sparse product for many replicates.
import type { MovedTimesNull, PermutationNull } from '../nulls/null-model';
import { type Matrix, roundUp, scatterRows, valuesOf, zeros } from '../simd/product';
import type { Workspace } from '../simd/workspace';
import { BandWeights } from './band-weights';
import { type FieldPlan, pixelsOf } from './plan';
import { type FieldSource, reserveFields, SHARE_SCALE, temporalShares } from './source';

/** Slices times replicates in one product. */
const COLUMNS_AT_ONCE = 40;
/** Replicates written to a cell's row together: whole cache lines, so that none is fetched twice. */
const WRITTEN_AT_ONCE = 16;
/** Up to this many places, the loads of one product stay in the cache. */
const SMALL_PATTERN = 1000;
/** 64 MB of loads. */
const MOST_LOAD_VALUES = 8e6;
/** Deals that take more than this are made again for each band. */
const MOST_KEPT_BYTES = 5e7;

/** A replicate's temporal shares, and the address of each event's row in them. */
interface Deal {
  table: Matrix;
  timeOf: number;
}

/** Makes deals in the workspace; once for all bands if they fit. */
function dealer(plan: FieldPlan, model: PermutationNull | MovedTimesNull, workspace: Workspace) {
  const { times } = plan.kernels;
  const n = times.of.length;
  const curves = model.replicates + 1;
  const own: Deal = {
    table: temporalShares(plan, times.x, workspace).table,
    timeOf: workspace.copy(times.of),
  };
  const time = model.kind === 'moved-times' ? new Float64Array(plan.grid.nt * curves) : undefined;
  const make = (k: number): Deal => {
    if (model.kind === 'permutation') {
      const timeOf = workspace.reserve(4 * n);
      model.assign(k, times.of, workspace.i32(timeOf, n));
      return { ...own, timeOf };
    }
    const { table, intensity } = temporalShares(plan, model.move(k, times.x), workspace);
    if (time) for (const [slice, value] of intensity.entries()) time[slice * curves + k] = value;
    return { ...own, table };
  };
  const bytes = model.kind === 'permutation' ? 4 * n : 8 * own.table.rows * own.table.width;
  const kept =
    bytes * curves <= MOST_KEPT_BYTES ? Array.from({ length: curves }, (_, k) => make(k)) : undefined;
  return { deal: (k: number) => kept?.[k] ?? make(k), time };
}

/** Where each sum starts: at 0, or at infinity for a cell that is not tested, so that no time is spent on it. */
function startingSums(
  { tested, grid }: FieldPlan,
  pixels: number[],
  products: Matrix,
  width: number,
): Float64Array {
  const sums = new Float64Array(roundUp(pixels.length, 4) * products.width).fill(Infinity);
  for (const [row, pixel] of pixels.entries()) {
    for (let column = 0; column < products.columns; column++) {
      if (tested[pixel + (column % width) * grid.inside.length]) sums[row * products.width + column] = 0;
    }
  }
  return sums;
}

export function dealtFields(
  plan: FieldPlan,
  model: PermutationNull | MovedTimesNull,
  workspace: Workspace,
): FieldSource {
  const { places } = plan.kernels;
  const { nt } = plan.grid;
  const curves = model.replicates + 1;
  const width = roundUp(nt, 2);
  // Few columns keep the loads of a small pattern in the cache; a large one's weights must be read less often.
  const columns = places.x.length > SMALL_PATTERN ? 2 * COLUMNS_AT_ONCE : COLUMNS_AT_ONCE;
  // A product writes its columns in fours.
  const batch = roundUp(Math.min(columns, MOST_LOAD_VALUES / places.x.length) / width, width % 4 ? 2 : 1);
  const group = batch * Math.ceil(WRITTEN_AT_ONCE / batch);
  const { deal, time } = dealer(plan, model, workspace);

  return (tiles, visit, report) =>
    workspace.scoped(() => {
      const pixels = pixelsOf(plan, tiles);
      const weights = new BandWeights(
        plan,
        tiles,
        { from: 0, length: places.of.length },
        batch * width,
        workspace,
      );
      const { events, rows, count } = weights.near;
      const products = zeros(workspace, pixels.length, group * width);
      const start = startingSums(plan, pixels, products, width);
      const fieldsOf = reserveFields(workspace, pixels.length, nt, curves);
      const S = fieldsOf(0);
      const sourceRows = workspace.reserve(4 * count);

      const addBatch = (first: number, replicates: number, column: number) => {
        valuesOf(workspace, weights.loads).fill(0);
        for (let i = 0; i < replicates; i++) {
          const { table, timeOf } = deal(first + i);
          workspace.kernels.gather(sourceRows, timeOf, events, count);
          scatterRows(workspace, weights.loads, i * width, table, { targetRows: rows, sourceRows, count });
        }
        weights.applyTo({ ...products, at: products.at + 8 * column });
      };
      for (let first = 0; first < curves; first += group) {
        const replicates = Math.min(group, curves - first);
        workspace.f64(products.at, start.length).set(start);
        for (let done = 0; done < replicates; done += batch)
          workspace.scoped(() => addBatch(first + done, Math.min(batch, replicates - done), done * width));
        workspace.kernels.spreadSlices(
          S.at + 8 * first,
          S.width * 8,
          products.at,
          products.width * 8,
          width,
          pixels.length,
          nt,
          replicates,
          1 / SHARE_SCALE,
        );
        report((0.9 * first) / curves);
      }
      for (const [row, pixel] of pixels.entries()) visit({ pixel, S: fieldsOf(row), time });
    });
}
