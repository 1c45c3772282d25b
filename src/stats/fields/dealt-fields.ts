// S for nulls that keep the places and deal them other times: one sparse product for many replicates.
import type { MovedTimesNull, PermutationNull } from '../nulls/null-model';
import { type Matrix, roundUp, scatterRows, valuesOf, zeros } from '../simd/product';
import type { Workspace } from '../simd/workspace';
import { BandWeights } from './band-weights';
import { type FieldPlan, pixelsOf } from './plan';
import { type FieldSource, reserveFields, temporalShares } from './source';

/**
 * Shares left out of the product. Where a near event is far in time, the far events are all that S has, and
 * the lower envelope ranks such values. So a value that the omission could move by 1e-9 is summed in full.
 */
const LEAST_SHARE = { exact: 1e-36, binned: 1e-16 };
const PRECISION = 1e-9;
const COLUMNS_AT_ONCE = 160;
const MOST_LOAD_VALUES = 8e6;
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

/** S at one cell from every event, leaving nothing out. */
function fullSummer({ kernels, grid, space }: FieldPlan, workspace: Workspace) {
  const { places, heights, bandwidth } = kernels;
  const n = places.of.length;
  const known = new Map<number, Float64Array>();
  const sharesAt = (pixel: number) => {
    const [x, y] = [grid.xs[pixel % grid.nx], grid.ys[Math.floor(pixel / grid.nx)]];
    const shares = new Float64Array(n);
    for (let i = 0; i < n; i++) {
      const place = places.of[i];
      const squared = (places.x[place] - x) ** 2 + (places.y[place] - y) ** 2;
      shares[i] = (heights[place] * Math.exp(-squared / (2 * bandwidth.space ** 2))) / space[pixel];
    }
    if (known.size * n * 8 < MOST_KEPT_BYTES) known.set(pixel, shares);
    return shares;
  };
  return (pixel: number, slice: number, { table, timeOf }: Deal): number => {
    const shares = known.get(pixel) ?? sharesAt(pixel);
    const temporal = valuesOf(workspace, table);
    const rows = workspace.i32(timeOf, n);
    let total = 0;
    for (let i = 0; i < n; i++) total += shares[i] * temporal[rows[i] * table.width + slice];
    return total;
  };
}

export function dealtFields(
  plan: FieldPlan,
  model: PermutationNull | MovedTimesNull,
  workspace: Workspace,
): FieldSource {
  const { kernels, tested, grid } = plan;
  const { nt } = grid;
  const n = kernels.times.of.length;
  const curves = model.replicates + 1;
  const width = roundUp(nt, 2);
  const batch = Math.ceil(Math.min(COLUMNS_AT_ONCE, MOST_LOAD_VALUES / kernels.places.x.length) / width);
  const least = kernels.approximation ? LEAST_SHARE.binned : LEAST_SHARE.exact;
  const floor = kernels.approximation ? 0 : (least * n) / PRECISION;
  const { deal, time } = dealer(plan, model, workspace);

  return (tiles, visit, report) =>
    workspace.scoped(() => {
      const pixels = pixelsOf(plan, tiles);
      const weights = new BandWeights(plan, tiles, { from: 0, length: n }, batch * width, least, workspace);
      const { events, rows, count } = weights.near;
      const products = zeros(workspace, pixels.length, batch * width);
      const fieldsOf = reserveFields(workspace, pixels.length, nt, curves);
      const floors = workspace.copy(
        Float64Array.from(
          pixels.flatMap((pixel) =>
            Array.from(grid.ts, (_, slice) => floor * tested[pixel + slice * grid.inside.length]),
          ),
        ),
      );
      const [sourceRows, doubtful] = [workspace.reserve(4 * count), workspace.reserve(8 * nt * batch)];
      const sumInFull = fullSummer(plan, workspace);

      const addBatch = (first: number) => {
        const deals = Array.from({ length: Math.min(batch, curves - first) }, (_, i) => deal(first + i));
        valuesOf(workspace, weights.loads).fill(0);
        valuesOf(workspace, products).fill(0);
        for (const [i, { table, timeOf }] of deals.entries()) {
          workspace.kernels.gather(sourceRows, timeOf, events, count);
          scatterRows(workspace, weights.loads, i * width, table, { targetRows: rows, sourceRows, count });
        }
        weights.applyTo(products);
        for (let row = 0; row < pixels.length; row++) {
          const S = fieldsOf(row);
          const source = products.at + row * products.width * 8;
          const doubts = workspace.kernels.spreadSlices(
            S.at + 8 * first,
            S.width * 8,
            source,
            width,
            nt,
            deals.length,
            floors + 8 * nt * row,
            doubtful,
          );
          if (doubts === 0) continue;
          const [listed, values] = [workspace.i32(doubtful, 2 * doubts), valuesOf(workspace, S)];
          for (let d = 0; d < listed.length; d += 2) {
            values[listed[d] * S.width + first + listed[d + 1]] = sumInFull(
              pixels[row],
              listed[d],
              deals[listed[d + 1]],
            );
          }
        }
      };
      for (let first = 0; first < curves; first += batch) {
        workspace.scoped(() => addBatch(first));
        report((0.9 * first) / curves);
      }
      for (const [row, pixel] of pixels.entries()) visit({ pixel, S: fieldsOf(row), time });
    });
}
