// The boundary integral of geometry/gaussian-mass.ts at every node of a lattice.

let masses: usize = 0;
let leftOf: usize = 0;
let across: usize = 0;
let xs: usize = 0;
let nx: i32 = 0;
let ys: usize = 0;
let ny: i32 = 0;
let series: usize = 0;
let terms: i32 = 0;
let perUnit: f64 = 0;

/**
 * Names the lattice's rising axes, its masses, an array like them with one more column for what a node adds to all
 * the columns to its left, and scratch for one row.
 */
export function useMassLattice(
  massesAt: usize,
  leftOfAt: usize,
  scratch: usize,
  xsAt: usize,
  columns: i32,
  ysAt: usize,
  rows: i32,
): void {
  masses = massesAt;
  leftOf = leftOfAt;
  across = scratch;
  xs = xsAt;
  nx = columns;
  ys = ysAt;
  ny = rows;
}

/** Names Taylor series of Φ, `count` terms each, about the multiples of 1 / `density`. That about 0 is at `middle`. */
export function useNormalSeries(middle: usize, count: i32, density: f64): void {
  series = middle;
  terms = count;
  perUnit = density;
}

function normalCdf(z: f64): f64 {
  const centre = nearest(z * perUnit);
  const first = series + <i32>centre * (terms << 3);
  const offset = z - centre / perUnit;
  let sum: f64 = 0;
  for (let k = terms - 1; k >= 0; k--) sum = sum * offset + load<f64>(first + (k << 3));
  return sum;
}

function countBelow(sorted: usize, count: i32, value: f64): i32 {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (load<f64>(sorted + (middle << 3)) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Adds weight · Φ((x − u) / sd) · exp(−(y − v)² / 2sd²) at each node (u, v) within `reach` standard deviations. */
export function addBoundaryPoint(x: f64, y: f64, weight: f64, sd: f64, reach: f64): void {
  const first = countBelow(xs, nx, x - reach * sd);
  const from = <usize>(first << 3);
  const to = <usize>(countBelow(xs, nx, x + reach * sd) << 3);
  for (let at = from; at < to; at += 8)
    store<f64>(across + at, normalCdf(max(-reach, min(reach, (x - load<f64>(xs + at)) / sd))));
  // The last pair of columns may reach one past those in range.
  store<f64>(across + to, 0);
  for (let j = countBelow(ys, ny, y - reach * sd), end = countBelow(ys, ny, y + reach * sd); j < end; j++) {
    const z = (y - load<f64>(ys + (j << 3))) / sd;
    const share = weight * Math.exp(-0.5 * z * z);
    const left = leftOf + ((j * (nx + 1) + first) << 3);
    store<f64>(left, load<f64>(left) + share);
    const row = masses + ((j * nx) << 3);
    for (let at = from; at < to; at += 16)
      v128.store(
        row + at,
        f64x2.add(v128.load(row + at), f64x2.mul(f64x2.splat(share), v128.load(across + at))),
      );
  }
}
