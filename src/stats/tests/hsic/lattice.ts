// Kernel sums as squared norms of features on a lattice: the way where the rank is high and neighbours are many.
import { groupPoints } from '../../grouping';
import type { PermutationNull } from '../../nulls/null-model';
import type { Bandwidth, Events } from '../../pattern';
import { roundUp } from '../../simd/product';
import type { Workspace } from '../../simd/workspace';
import { indices } from '../../summary';
import { type FeatureLattice, inKernelUnits, TimeFeatures } from './features';
import { blockOf, blocksIfCheaper, type Deals, type GramSums } from './from-sums';

/** A tile's side in nodes, and the bytes of its values at one temporal node. */
const SIDE = 4;
const CELL = 8 * SIDE ** 2;
/** Replicates that share one walk over the tiles, and the memory that one tile's values may take. */
const MOST_COLUMNS = 32;
const MOST_TILE_BYTES = 2.5e8;
/** Adding to a node costs about this many multiply-adds of a product; more where times are read in random order. */
const SPREAD_COST = { blocks: 2.5, shuffled: 4 };
/** For the cost alone: the nodes near a cluster of events over those near one, and the share of a square that a feature covers. */
const OVERLAP = 1.5;
const COVERED = 0.85;

export function latticeCost(
  given: Events,
  bandwidth: Bandwidth,
  model: PermutationNull,
  lattice: FeatureLattice,
): number {
  const { x, y, t } = inKernelUnits(given, bandwidth, lattice.step);
  const { nodes } = new TimeFeatures(t, lattice);
  const blocks = blocksIfCheaper(model)?.count;
  if (nodes * CELL * (blocks ? (blocks + 1) ** 2 : MOST_COLUMNS) > MOST_TILE_BYTES) return Infinity;
  const across = lattice.span + SIDE - 1;
  const spatialNodes = OVERLAP * across ** 2 * groupPoints(x, y, across).x.length;
  const spread = t.length * COVERED * across ** 2 * lattice.span;
  if (!blocks)
    return (model.replicates + 1) * (spread + Math.min(spread, spatialNodes * nodes)) * SPREAD_COST.shuffled;
  // Each block of times reaches its share of the temporal nodes, so this many columns meet at one of them.
  const meeting = blocks * Math.min(blocks, 1 + (blocks * lattice.span) / nodes);
  const products = (Math.min(spread * blocks, spatialNodes * nodes * meeting) * meeting) / 2;
  return (spread * blocks + products) * SPREAD_COST.blocks + (spatialNodes * nodes) / 2;
}

/** The events in the order of their tiles, and a walk over every tile that one of them reaches. */
function tiling(x: Float64Array, y: Float64Array, { reach }: FeatureLattice, workspace: Workspace) {
  const [columnOf, rowOf] = [x, y].map((values) => values.map((value) => Math.floor(value / SIDE)));
  const order = indices(x.length).sort((i, j) => rowOf[i] - rowOf[j] || columnOf[i] - columnOf[j] || i - j);
  const around = Math.ceil(reach / SIDE) + 1;
  const rows = new Map<number, Set<number>>();
  for (const [i, event] of order.entries()) {
    const [row, column] = [rowOf[event], columnOf[event]];
    if (i > 0 && row === rowOf[order[i - 1]] && column === columnOf[order[i - 1]]) continue;
    for (let near = row - around + 1; near <= row + around; near++) {
      const columns = rows.get(near) ?? new Set();
      for (let each = column - around + 1; each <= column + around; each++) columns.add(each);
      rows.set(near, columns);
    }
  }
  const firstFrom = (row: number, column: number) => {
    let [low, high] = [0, order.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((rowOf[order[middle]] - row || columnOf[order[middle]] - column) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const tiles: { x: number; y: number; runs: number; runCount: number; done: number }[] = [];
  const runs: number[] = [];
  let visits = 0;
  for (const [row, columns] of rows) {
    for (const column of columns) {
      const first = runs.length;
      for (let near = row - around; near < row + around; near++) {
        const [from, to] = [firstFrom(near, column - around), firstFrom(near, column + around)];
        if (from < to) runs.push(from, to);
        visits += to - from;
      }
      const runCount = (runs.length - first) / 2;
      tiles.push({ x: SIDE * column, y: SIDE * row, runs: 4 * first, runCount, done: visits });
    }
  }
  const runsAt = workspace.copy(Int32Array.from(runs));
  for (const tile of tiles) Object.assign(tile, { runs: runsAt + tile.runs, done: tile.done / visits });
  return { order, tiles };
}

export function latticeSums(
  given: Events,
  bandwidth: Bandwidth,
  lattice: FeatureLattice,
  workspace: Workspace,
): GramSums {
  const { x, y, t } = inKernelUnits(given, bandwidth, lattice.step);
  const n = t.length;
  const { span, factor, logarithm, reach } = lattice;
  const { kernels } = workspace;
  const { order, tiles } = tiling(x, y, lattice, workspace);
  const features = new TimeFeatures(t, lattice);
  const { nodes } = features;

  const [placesAt, timesAt, rowSumsAt] = [2, span + 1, 1].map((size) => workspace.alloc(8 * size * n));
  const places = workspace.f64(placesAt, 2 * n);
  for (const [i, event] of order.entries()) {
    [places[2 * i], places[2 * i + 1]] = [x[event], y[event]];
    features.write(i, workspace.f64(timesAt + 8 * i * (span + 1), span + 1));
  }
  kernels.useLattice(placesAt, factor, logarithm, reach);
  for (const tile of tiles) kernels.addRowSums(rowSumsAt, tile.runs, tile.runCount, tile.x, tile.y);
  const placeSums = new Float64Array(n);
  for (const [i, total] of workspace.f64(rowSumsAt, n).entries()) placeSums[order[i]] = total;

  function sums({ sources, width, columns, blocks }: Deals, report: (done: number) => void) {
    const all = ((blocks?.count ?? 0) + 1) * width;
    const [side, stride] = [blocks ? all : 0, roundUp(all, 16)];
    const length = all * Math.max(1, side);
    const [sumsAt, cells, used, listed, takesAt] = [
      8 * length,
      all * nodes * CELL,
      nodes * stride,
      4 * all,
      4 * n * (columns + 1),
    ].map((bytes) => workspace.alloc(bytes));
    const takes = workspace.i32(takesAt, n * (columns + 1));
    for (let i = 0, at = 0; i < n; i++) {
      takes[at++] = blockOf(order[i], blocks) * width;
      for (let c = 0; c < columns; c++) takes[at++] = sources[order[i] * width + c];
    }
    kernels.useLattice(placesAt, factor, logarithm, reach);
    for (const { x, y, runs, runCount, done } of tiles) {
      kernels.spreadOnTile(cells, used, nodes, stride, takesAt, columns, timesAt, span, runs, runCount, x, y);
      kernels.collectTile(sumsAt, side, cells, used, nodes, stride, listed);
      report(done);
    }
    return { sums: workspace.f64(sumsAt, length), placeSums };
  }

  return { timeSums: features.rowSums(), diagonal: 0, mostColumns: MOST_COLUMNS, sums };
}
