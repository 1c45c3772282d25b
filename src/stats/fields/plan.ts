// Decides whether to bin the events, and how to cut the pixels into bands. No formula lives here: see source.ts.
import type { Grid } from '../grid';
import { affordableGrouping, type Grouping } from '../grouping';
import { edgeCorrected, type Kernels, marginalIntensities, separableIntensity } from '../intensity/fixed';
import { requireTestedCells, type Support, testedCells } from '../intensity/support';
import type { NullModel } from '../nulls/null-model';
import type { Bandwidth, Pattern } from '../pattern';
import type { Workspace } from '../simd/workspace';

/** All that stays the same while S is computed for each replicate. */
export interface FieldPlan {
  kernels: Kernels;
  grid: Grid;
  space: Float64Array;
  time: Float64Array;
  tested: Uint8Array;
  /** The pixels with a tested cell, neighbours together. Each four make a tile. */
  pixels: Int32Array;
  /**
   * Runs of tiles. A worker takes a band with all its replicates, so cells × replicates is never held.
   * They depend on the problem alone, and so does the order of every sum.
   */
  bands: Int32Array[];
}

/** Multiply-adds, of which a core does about 1e10 a second. */
const AFFORDABLE = 4e10;
/** What one worker may hold of fields and weights. */
const MOST_BAND_BYTES = 2.4e8;
/** Enough to keep the workers of a usual machine busy. */
const USUAL_BANDS = 8;
/** Shuffling an event and adding its kernel to a place cost about this many multiply-adds a slice. */
const SCATTER_COST = 8;
/** A place's weight at a pixel costs about this many, which counts under blocks, where it serves few fields. */
const WEIGHT_COST = 55;
/** In bandwidths: about as far as a pixel looks for events. */
const USUAL_REACH = 10;
/** Beyond this a Gaussian is 0 in double precision. */
const FULL_REACH = 39;
/** With fewer events, dealing the times again for each band costs nothing to speak of. */
const CHEAP_DEALING_EVENTS = 5000;
/** Bands come in pairs, one pair for each time that the product costs this many dealings. */
const DEALINGS_PER_PAIR = 8;
/** Keeps the bands of a fine grid short enough to share out and to show progress. */
const MOST_BAND_CELLS = 20_000;
/** Four weights and an offset serve four pixels. */
const WEIGHT_BYTES = 9;
/** The count of pixels is prime, so that the sample does not fall in one column. */
const SAMPLED = { pixels: 97, places: 200 };

function hilbertIndex(column: number, row: number): number {
  let [x, y, index] = [column, row, 0];
  for (let side = 512; side > 0; side >>= 1) {
    const right = Number((x & side) > 0);
    const up = Number((y & side) > 0);
    index += side * side * ((3 * right) ^ up);
    if (!up) [x, y] = right ? [~y, ~x] : [y, x];
  }
  return index;
}

/** The share of the places within reach of a typical pixel, from a sample of each. */
function nearShare({ places }: Grouping, { xs, ys, nx, inside }: Grid, reach: number): number {
  let near = 1;
  let tried = 1;
  for (let pixel = 0; pixel < inside.length; pixel += Math.ceil(inside.length / SAMPLED.pixels)) {
    if (!inside[pixel]) continue;
    const [x, y] = [xs[pixel % nx], ys[Math.floor(pixel / nx)]];
    for (let i = 0; i < places.x.length; i += Math.ceil(places.x.length / SAMPLED.places), tried++) {
      if ((places.x[i] - x) ** 2 + (places.y[i] - y) ** 2 < reach ** 2) near++;
    }
  }
  return near / tried;
}

/** How many fields a place takes part in. */
function fieldsPerPlace(model: NullModel, { places }: Grouping): number {
  if (model.kind !== 'permutation' || !model.blocks) return model.replicates + 1;
  const { count } = model.blocks;
  return count * Math.min(count, places.of.length / places.x.length);
}

export function planFields(
  pattern: Pattern,
  bandwidth: Bandwidth,
  grid: Grid,
  support: Support,
  model: NullModel,
  workspace: Workspace,
): FieldPlan {
  const n = pattern.t.length;
  const insidePixels = grid.inside.reduce((count, inside) => count + inside, 0);
  const placesPerPixel = (grouping: Grouping, reach = USUAL_REACH) =>
    grouping.places.x.length * nearShare(grouping, grid, reach * bandwidth.space);
  const cost = (grouping: Grouping) =>
    insidePixels * placesPerPixel(grouping) * (WEIGHT_COST + grid.nt * fieldsPerPlace(model, grouping));
  const grouping = affordableGrouping(pattern, bandwidth, (each) => cost(each) <= AFFORDABLE);
  const kernels = edgeCorrected(pattern, grouping, bandwidth);
  const { space, time } = marginalIntensities(kernels, grid, workspace);
  const tested = testedCells(separableIntensity({ space, time }, n), grid, bandwidth, support);
  requireTestedCells(tested);
  const pixels = testedPixels(tested, grid);

  // Every band deals the times out again, so there are few where that costs as much as the product.
  const blocks = model.kind === 'permutation' ? model.blocks : undefined;
  const dealing = n * grid.nt * SCATTER_COST * (blocks?.count ?? model.replicates);
  const affordable = Math.min(
    USUAL_BANDS,
    Math.max(2, 2 * Math.round(cost(grouping) / dealing / DEALINGS_PER_PAIR)),
  );
  const fields = blocks ? (blocks.count + 1) * blocks.count : model.replicates + 1;
  const pixelBytes =
    8 * (grid.nt + 3) * fields +
    (WEIGHT_BYTES * placesPerPixel(grouping, grouping.approximation ? USUAL_REACH : FULL_REACH)) /
      (blocks?.count ?? 1);
  const needed = 2 * Math.ceil((pixels.length * pixelBytes) / MOST_BAND_BYTES / 2);
  const tiles = Math.ceil(pixels.length / 4);
  const count = Math.min(
    tiles,
    Math.max(
      needed,
      n < CHEAP_DEALING_EVENTS ? USUAL_BANDS : affordable,
      Math.ceil((pixels.length * grid.nt) / MOST_BAND_CELLS),
    ),
  );
  const edge = (band: number) => Math.floor((band * tiles) / count);
  const bands = Array.from({ length: count }, (_, band) =>
    new Int32Array(edge(band + 1) - edge(band)).map((_, i) => edge(band) + i),
  );
  return { kernels, grid, space, time, tested, pixels, bands };
}

function testedPixels(tested: Uint8Array, { nx, ny }: Grid): Int32Array {
  const used = new Uint8Array(nx * ny);
  for (let cell = 0; cell < tested.length; cell++) used[cell % used.length] |= tested[cell];
  const keyed: [key: number, pixel: number][] = [];
  for (let pixel = 0; pixel < used.length; pixel++) {
    if (used[pixel]) keyed.push([hilbertIndex(pixel % nx, Math.floor(pixel / nx)), pixel]);
  }
  return Int32Array.from(
    keyed.sort((a, b) => a[0] - b[0]),
    ([, pixel]) => pixel,
  );
}

export function pixelsOf({ pixels }: FieldPlan, tiles: Int32Array): number[] {
  return Array.from(tiles).flatMap((tile) => Array.from(pixels.subarray(4 * tile, 4 * tile + 4)));
}
