// Gaussian features on a lattice with a spacing of 1, one tile of 4 × 4 spatial nodes at a time.
// A cell is a tile's 16 values at one temporal node, for one column. `runs` holds pairs of i32: from and to.
import { exp2Lanes } from './exp';

const CELL: i32 = 128;
const WEIGHTS = memory.data(CELL, 64);
const TOTAL = memory.data(CELL, 64);

let places: usize = 0;
let exponent: f64 = 0;
let logScale: f64 = 0;
let reachSquared: f64 = 0;

/** Names the places, as x and y, and their feature along an axis: exp(logarithm + factor · d²). */
export function useLattice(placesAt: usize, factor: f64, logarithm: f64, reach: f64): void {
  places = placesAt;
  exponent = factor;
  logScale = logarithm;
  reachSquared = reach * reach;
}

// @inline
function features(offset: f64, nodes: v128): v128 {
  const d = f64x2.sub(f64x2.splat(offset), nodes);
  return exp2Lanes(f64x2.add(f64x2.splat(logScale), f64x2.mul(f64x2.splat(exponent), f64x2.mul(d, d))));
}

// @inline
function storeRows(at: usize, left: v128, right: v128, heights: v128): void {
  const first = f64x2.splat(f64x2.extract_lane(heights, 0));
  const second = f64x2.splat(f64x2.extract_lane(heights, 1));
  v128.store(at, f64x2.mul(first, left));
  v128.store(at, f64x2.mul(first, right), 16);
  v128.store(at, f64x2.mul(second, left), 32);
  v128.store(at, f64x2.mul(second, right), 48);
}

/** Puts an event's features on the tile into WEIGHTS, if it reaches the tile. */
function weigh(event: i32, tileX: f64, tileY: f64): bool {
  const x = load<f64>(places + (event << 4)) - tileX;
  const y = load<f64>(places + (event << 4), 8) - tileY;
  const dx = max(abs(x - 1.5) - 1.5, 0);
  const dy = max(abs(y - 1.5) - 1.5, 0);
  if (dx * dx + dy * dy > reachSquared) return false;
  const left = features(x, f64x2(0, 1));
  const right = features(x, f64x2(2, 3));
  storeRows(WEIGHTS, left, right, features(y, f64x2(0, 1)));
  storeRows(WEIGHTS + 64, left, right, features(y, f64x2(2, 3)));
  return true;
}

// @inline
function fourProducts(a: usize, b: usize): v128 {
  return f64x2.add(f64x2.mul(v128.load(a), v128.load(b)), f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
}

// @inline
function dot(a: usize, b: usize): f64 {
  const sum = f64x2.add(
    f64x2.add(fourProducts(a, b), fourProducts(a + 32, b + 32)),
    f64x2.add(fourProducts(a + 64, b + 64), fourProducts(a + 96, b + 96)),
  );
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** Adds the tile's part of the spatial Gram matrix's row sums. */
export function addRowSums(rowSums: usize, runs: usize, runCount: i32, tileX: f64, tileY: f64): void {
  memory.fill(TOTAL, 0, CELL);
  for (let pass = 0; pass < 2; pass++) {
    for (let run = runs; run < runs + (runCount << 3); run += 8) {
      for (let event = load<i32>(run); event < load<i32>(run, 4); event++) {
        if (!weigh(event, tileX, tileY)) continue;
        const sum = rowSums + (event << 3);
        if (pass > 0) store<f64>(sum, load<f64>(sum) + dot(WEIGHTS, TOTAL));
        else
          for (let at = 0; at < CELL; at += 16)
            v128.store(TOTAL + at, f64x2.add(v128.load(TOTAL + at), v128.load(WEIGHTS + at)));
      }
    }
  }
}

/**
 * Adds the events' features in space and time to `cells`, as [column][node], and marks each in `used`, as
 * [node][column]. An event's row in `takes` is its first column, then the row of `times` that each of its
 * `width` columns takes. A row of `times` is its first node, then `span` features.
 */
export function spreadOnTile(
  cells: usize,
  used: usize,
  nodes: i32,
  usedStride: i32,
  takes: usize,
  width: i32,
  times: usize,
  span: i32,
  runs: usize,
  runCount: i32,
  tileX: f64,
  tileY: f64,
): void {
  for (let run = runs; run < runs + (runCount << 3); run += 8) {
    for (let event = load<i32>(run); event < load<i32>(run, 4); event++) {
      if (!weigh(event, tileX, tileY)) continue;
      const take = takes + ((event * (width + 1)) << 2);
      // Shuffled times lie anywhere in memory. Asking for all their rows first lets the waits overlap.
      let asked: f64 = 0;
      for (let i = 0; i < width; i++) {
        const row = times + ((load<i32>(take + (i << 2), 4) * (span + 1)) << 3);
        asked += load<f64>(row) + load<f64>(row + (span << 3));
      }
      store<f64>(TOTAL, asked);
      for (let i = 0, column = load<i32>(take); i < width; i++, column++) {
        let feature = times + ((load<i32>(take + (i << 2), 4) * (span + 1)) << 3);
        const node = <i32>load<f64>(feature);
        let cell = cells + (column * nodes + node) * CELL;
        let mark = used + node * usedStride + column;
        for (const end = cell + span * CELL; cell < end; cell += CELL, mark += usedStride) {
          feature += 8;
          const factor = v128.load64_splat(feature);
          store<u8>(mark, 255);
          addHalf(cell, WEIGHTS, factor);
          addHalf(cell + 64, WEIGHTS + 64, factor);
        }
      }
    }
  }
}

// @inline
function addHalf(to: usize, from: usize, factor: v128): void {
  const first = f64x2.add(v128.load(to), f64x2.mul(factor, v128.load(from)));
  const second = f64x2.add(v128.load(to, 16), f64x2.mul(factor, v128.load(from, 16)));
  const third = f64x2.add(v128.load(to, 32), f64x2.mul(factor, v128.load(from, 32)));
  const fourth = f64x2.add(v128.load(to, 48), f64x2.mul(factor, v128.load(from, 48)));
  v128.store(to, first);
  v128.store(to, second, 16);
  v128.store(to, third, 32);
  v128.store(to, fourth, 48);
}

/**
 * Adds half of each column's squared norm to sums[column], and clears the tile. With a `side`, `sums` is a
 * square: that half goes on its diagonal, and the products of columns above it. `listed` is scratch for i32s.
 */
export function collectTile(
  sums: usize,
  side: i32,
  cells: usize,
  used: usize,
  nodes: i32,
  usedStride: i32,
  listed: usize,
): void {
  const zero = f64x2.splat(0);
  const stride = nodes * CELL;
  for (let node = 0; node < nodes; node++, used += usedStride, cells += CELL) {
    let end = listed;
    for (let from = 0; from < usedStride; from += 16) {
      for (let bits = i8x16.bitmask(v128.load(used + from)); bits; bits &= bits - 1, end += 4)
        store<i32>(end, from + ctz(bits));
      v128.store(used + from, zero);
    }
    for (let first = listed; first < end; first += 4) {
      const column = load<i32>(first);
      const cell = cells + column * stride;
      const row = sums + ((column * side) << 3);
      store<f64>(row + (column << 3), load<f64>(row + (column << 3)) + dot(cell, cell) / 2);
      for (let second = first + 4; side > 0 && second < end; second += 4) {
        const other = load<i32>(second);
        store<f64>(row + (other << 3), load<f64>(row + (other << 3)) + dot(cell, cells + other * stride));
      }
      for (let at = 0; at < CELL; at += 16) v128.store(cell + at, zero);
    }
  }
}
