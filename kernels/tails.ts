// Ranks are doubled, so that mid-ranks are whole. A tail holds the `depth` most extreme curves of one side
// of a cell, most extreme first, as ids and as values; the lower tail holds its values negated.

const WINDOW: i32 = 16;

let curves: i32 = 0;
let twoSided = false;
let stamps: usize = 0;
let stamp: i32 = 0;
let least: usize = 0;
let counts: usize = 0;
let leastContinuous: usize = 0;
let shortfalls: usize = 0;

/** Names the arrays, one entry a curve, that `creditTail` adds to. `rankCounts` has 16 a curve. */
export function useTally(
  curveCount: i32,
  bothSides: bool,
  scratch: usize,
  leastRanks: usize,
  rankCounts: usize,
  continuous: usize,
  area: usize,
): void {
  curves = curveCount;
  twoSided = bothSides;
  stamps = scratch;
  least = leastRanks;
  counts = rankCounts;
  leastContinuous = continuous;
  shortfalls = area;
  stamp = 0;
  memory.fill(stamps, 0, curves << 2);
}

// @inline
function insert(ids: usize, values: usize, last: i32, id: i32, value: f64): void {
  let at = last;
  for (; at > 0 && load<f64>(values + ((at - 1) << 3)) < value; at--) {
    store<f64>(values + (at << 3), load<f64>(values + ((at - 1) << 3)));
    store<i32>(ids + (at << 2), load<i32>(ids + ((at - 1) << 2)));
  }
  store<f64>(values + (at << 3), value);
  store<i32>(ids + (at << 2), id);
}

/** Fills a tail from a row. The ids already there, a neighbouring cell's, start it off with a tight threshold. */
export function findTail(row: usize, sign: f64, ids: usize, values: usize, depth: i32): void {
  const mark = ++stamp;
  const marks = stamps;
  const count = curves;
  for (let i = 0; i < depth; i++) {
    const id = load<i32>(ids + (i << 2));
    store<i32>(marks + (id << 2), mark);
    insert(ids, values, i, id, sign * load<f64>(row + (id << 3)));
  }
  const last = values + ((depth - 1) << 3);
  const signs = f64x2.splat(sign);
  let threshold = v128.load64_splat(last);
  for (let k = 0; k < count; k += 8) {
    const at = row + (k << 3);
    const first = f64x2.pmax(f64x2.mul(signs, v128.load(at)), f64x2.mul(signs, v128.load(at, 16)));
    const second = f64x2.pmax(f64x2.mul(signs, v128.load(at, 32)), f64x2.mul(signs, v128.load(at, 48)));
    if (!v128.any_true(f64x2.gt(f64x2.pmax(first, second), threshold))) continue;
    for (let id = k, end = min(k + 8, count); id < end; id++) {
      const value = sign * load<f64>(row + (id << 3));
      if (value > load<f64>(last) && load<i32>(marks + (id << 2)) !== mark)
        insert(ids, values, depth - 1, id, value);
    }
    threshold = v128.load64_splat(last);
  }
}

/** Counts a rank in the window that starts at the curve's least rank. */
function credit(id: i32, rank: i32, continuous: f64): void {
  const window = counts + id * WINDOW * 4;
  let lowest = load<i32>(least + (id << 2));
  if (rank < lowest) {
    const shift = lowest - rank;
    for (let i = WINDOW - 1; i >= 0; i--)
      store<i32>(window + (i << 2), i >= shift ? load<i32>(window + ((i - shift) << 2)) : 0);
    if (rank >> 1 < lowest >> 1) store<f64>(shortfalls + (id << 3), 0);
    lowest = rank;
    store<i32>(least + (id << 2), rank);
  }
  if (rank - lowest >= WINDOW) return;
  const slot = window + ((rank - lowest) << 2);
  store<i32>(slot, load<i32>(slot) + 1);
  if (rank >> 1 > lowest >> 1) return;
  const folded = twoSided ? min(continuous, curves - continuous) : continuous;
  store<f64>(leastContinuous + (id << 3), min(folded, load<f64>(leastContinuous + (id << 3))));
  store<f64>(shortfalls + (id << 3), load<f64>(shortfalls + (id << 3)) + ((rank >> 1) - folded));
}

function continuousRank(values: usize, position: i32, opposite: f64): f64 {
  const at = values + (position << 3);
  const value = load<f64>(at);
  if (position === 0) return Math.exp((load<f64>(at, 8) - value) / (load<f64>(at, 8) - opposite));
  const before = load<f64>(at - 8);
  if (position === curves - 1) return curves - Math.exp((value - before) / (load<f64>(values) - before));
  return position + (before - value) / (before - load<f64>(at, 8));
}

/** Credits each curve of a tail with its rank there. `opposite` is the far end of the row, signed like the tail. */
export function creditTail(
  row: usize,
  sign: f64,
  ids: usize,
  values: usize,
  depth: i32,
  opposite: f64,
): void {
  // With two sides, the middle rank belongs to the lower tail alone.
  const deepest = twoSided ? curves + <i32>(sign < 0) : 2 * curves;
  for (let from = 0, to = 0; from < depth; from = to) {
    const value = load<f64>(values + (from << 3));
    for (to = from + 1; to < depth && load<f64>(values + (to << 3)) === value; ) to++;
    if (to === depth && depth < curves) {
      if (to - from > 1) creditTies(row, sign * value, from, deepest);
      return;
    }
    const rank = from + 1 + to;
    if (rank > deepest) return;
    const continuous = to - from === 1 ? continuousRank(values, from, opposite) : <f64>(rank - 1) / 2;
    for (let i = from; i < to; i++) credit(load<i32>(ids + (i << 2)), rank, continuous);
  }
}

/** A run of ties that reaches the end of the tail may go on beyond it. */
function creditTies(row: usize, value: f64, ahead: i32, deepest: i32): void {
  let rank = 2 * ahead + 1;
  for (let id = 0; id < curves; id++) rank += <i32>(load<f64>(row + (id << 3)) === value);
  if (rank > deepest) return;
  for (let id = 0; id < curves; id++)
    if (load<f64>(row + (id << 3)) === value) credit(id, rank, <f64>(rank - 1) / 2);
}
