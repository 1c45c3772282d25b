import { extent } from '../pattern';
import { type Matrix, roundUp, zeros } from '../simd/product';
import type { Workspace } from '../simd/workspace';
import { type FieldPlan, pixelsOf } from './plan';
import { SHARE_SCALE } from './source';

/** So many places' loads stay in the cache while each tile reads them. */
const PLACES_AT_ONCE = 512;

/**
 * Weights come in tiers, whose least logarithms these are. A tier is passed over once it cannot change a sum,
 * so the result is that of the full product. A plain cut-off would not do: where the near events are far in
 * time, the far events are all that S has, and the lower envelope ranks such values. Binned data stop at one tier.
 */
const TIERS = [-48, -60, -76, -96, -124, -160, -210, -280, -380, -520, -746];
/** A term below this share of a sum cannot change it. */
const HALF_ULP = 2 ** -54;

interface Segment {
  weights: number;
  offsets: number;
  count: number;
  tile: number;
}

/** Each place's share of the spatial intensity at a band's pixels, as a sparse matrix in the workspace. */
export class BandWeights {
  /** Of the events in the run, those near the band: their offsets in the run, and their rows in `loads`. */
  readonly near: { events: number; rows: number; count: number };
  /** A row for each near place, for the caller to fill. */
  readonly loads: Matrix;
  private readonly tiers: { enough: number; segments: Segment[] }[] = [];
  private readonly tileCount: number;

  constructor(
    plan: FieldPlan,
    tiles: Int32Array,
    run: { from: number; length: number },
    columns: number,
    private readonly workspace: Workspace,
  ) {
    const { places, heights, bandwidth, approximation } = plan.kernels;
    const tiers = approximation ? TIERS.slice(0, 1) : TIERS;
    this.tileCount = tiles.length;
    const tallest = extent(heights)[1];
    const tileTable = describeTiles(plan, tiles, tallest);
    const factor = -0.5 / bandwidth.space ** 2;
    const isNear = nearness(plan, tiles, Math.log(tallest) - tiers[tiers.length - 1], factor);

    // 0 where a place has not been seen, −1 where it is far, and otherwise its row + 1.
    const rowOf = new Int32Array(places.x.length);
    const events = new Int32Array(run.length);
    const rows = new Int32Array(run.length);
    const placeTable = new Float64Array(3 * Math.min(run.length, rowOf.length));
    let placeCount = 0;
    let count = 0;
    for (let i = 0; i < run.length; i++) {
      const place = places.of[run.from + i];
      if (rowOf[place] === 0 && !isNear(places.x[place], places.y[place])) rowOf[place] = -1;
      if (rowOf[place] < 0) continue;
      if (rowOf[place] === 0) {
        placeTable[3 * placeCount] = places.x[place];
        placeTable[3 * placeCount + 1] = places.y[place];
        placeTable[3 * placeCount + 2] = heights[place] / tallest;
        rowOf[place] = ++placeCount;
      }
      events[count] = i;
      rows[count++] = rowOf[place] - 1;
    }
    this.near = {
      events: workspace.copy(events.subarray(0, count)),
      rows: workspace.copy(rows.subarray(0, count)),
      count,
    };
    this.loads = zeros(workspace, placeCount, columns);

    const [tilesAt, placesAt] = [
      workspace.copy(tileTable),
      workspace.copy(placeTable.subarray(0, 3 * placeCount)),
    ];
    const packedOffsets = workspace.reserve(4 * PLACES_AT_ONCE);
    const pack = (tile: number, from: number, least: number, most: number): Segment => {
      const weights = workspace.reserve(36 * PLACES_AT_ONCE);
      const to = Math.min(placeCount, from + PLACES_AT_ONCE);
      const kept = workspace.kernels.packWeights(
        weights,
        packedOffsets,
        tilesAt + 96 * tile,
        placesAt,
        from,
        to,
        this.loads.width * 8,
        factor,
        least,
        most,
      );
      const offsets = weights + 32 * kept;
      workspace.i32(offsets, kept).set(workspace.i32(packedOffsets, kept));
      workspace.top = offsets + 4 * kept;
      return { weights, offsets, count: kept, tile };
    };
    let unpacked = placeCount * tiles.length;
    for (const [tier, least] of tiers.entries()) {
      if (unpacked === 0) break;
      const most = tiers[tier - 1] ?? Infinity;
      const segments: Segment[] = [];
      for (let from = 0; from < placeCount; from += PLACES_AT_ONCE) {
        for (let tile = 0; tile < tiles.length; tile++) segments.push(pack(tile, from, least, most));
      }
      unpacked -= segments.reduce((total, segment) => total + segment.count, 0);
      // No load is above n, the sum of all temporal shares.
      const enough = (Math.exp(most) * places.of.length * SHARE_SCALE) / HALF_ULP;
      this.tiers.push({ enough, segments: segments.filter((segment) => segment.count > 0) });
    }
  }

  /** Adds weights × `loads` to `fields`, which has a row for each pixel. */
  applyTo(fields: Matrix): void {
    const { addWeightedRows } = this.workspace.kernels;
    const columns = roundUp(this.loads.columns, 4);
    const stride = fields.width * 8;
    const settled = new Uint8Array(this.tileCount);
    for (const { enough, segments } of this.tiers) {
      for (const { weights, offsets, count, tile } of segments) {
        if (settled[tile]) continue;
        settled[tile] =
          1 -
          addWeightedRows(
            weights,
            offsets,
            count,
            this.loads.at,
            columns,
            fields.at + 4 * tile * stride,
            stride,
            enough,
          );
      }
    }
  }
}

/** Each tile as x[4], y[4] and log scale[4]. A short tile repeats its first pixel. */
function describeTiles({ pixels, grid, space }: FieldPlan, tiles: Int32Array, tallest: number): Float64Array {
  const table = new Float64Array(12 * tiles.length);
  for (const [i, tile] of tiles.entries()) {
    for (let lane = 0; lane < 4; lane++) {
      const pixel = pixels[4 * tile + lane] ?? pixels[4 * tile];
      table[12 * i + lane] = grid.xs[pixel % grid.nx];
      table[12 * i + 4 + lane] = grid.ys[Math.floor(pixel / grid.nx)];
      table[12 * i + 8 + lane] = Math.min(700, Math.log(tallest) - Math.log(space[pixel]));
    }
  }
  return table;
}

/** Whether a place may reach any of the pixels, judged by a box around each pixel's reach. */
function nearness(
  plan: FieldPlan,
  tiles: Int32Array,
  logRange: number,
  factor: number,
): (x: number, y: number) => boolean {
  const { xs, ys, nx } = plan.grid;
  let [xmin, xmax, ymin, ymax] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const pixel of pixelsOf(plan, tiles)) {
    const reach = 1.000001 * Math.sqrt((Math.log(plan.space[pixel]) - logRange) / factor);
    const [x, y] = [xs[pixel % nx], ys[Math.floor(pixel / nx)]];
    [xmin, xmax, ymin, ymax] = [
      Math.min(xmin, x - reach),
      Math.max(xmax, x + reach),
      Math.min(ymin, y - reach),
      Math.max(ymax, y + reach),
    ];
  }
  return (x, y) => x >= xmin && x <= xmax && y >= ymin && y <= ymax;
}
