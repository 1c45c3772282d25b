import { exp2Lanes } from './exp';

const STRIP: usize = 4096;

// @inline
function squaredDistances(xs: usize, ys: usize, at: usize, x: v128, y: v128): v128 {
  const dx = f64x2.sub(x, v128.load(xs + at));
  const dy = f64x2.sub(y, v128.load(ys + at));
  return f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy));
}

/** Writes row `rank` of a pivoted Cholesky factor of the Gaussian Gram matrix, and lowers the residuals. */
export function choleskyStep(
  factor: usize,
  stride: usize,
  rank: i32,
  pivot: i32,
  xs: usize,
  ys: usize,
  residuals: usize,
  exponent: f64,
): void {
  const row = factor + rank * stride;
  const x = v128.load64_splat(xs + (pivot << 3));
  const y = v128.load64_splat(ys + (pivot << 3));
  const scale = f64x2.splat(1 / Math.sqrt(load<f64>(residuals + (pivot << 3))));
  for (let from: usize = 0; from < stride; from += STRIP) {
    const to = min(from + STRIP, stride);
    for (let at = from; at < to; at += 16) {
      v128.store(row + at, exp2Lanes(f64x2.mul(f64x2.splat(exponent), squaredDistances(xs, ys, at, x, y))));
    }
    for (let earlier = factor; earlier < row; earlier += stride) {
      const weight = v128.load64_splat(earlier + (pivot << 3));
      for (let at = from; at < to; at += 32) {
        v128.store(row + at, f64x2.sub(v128.load(row + at), f64x2.mul(weight, v128.load(earlier + at))));
        v128.store(
          row + at,
          f64x2.sub(v128.load(row + at, 16), f64x2.mul(weight, v128.load(earlier + at, 16))),
          16,
        );
      }
    }
    for (let at = from; at < to; at += 16) {
      const value = f64x2.mul(scale, v128.load(row + at));
      v128.store(row + at, value);
      v128.store(residuals + at, f64x2.sub(v128.load(residuals + at), f64x2.mul(value, value)));
    }
  }
}

// @inline
function addKernel(sum: usize, exponent: v128, first: v128, second: v128): void {
  const d = f64x2.sub(first, second);
  v128.store(sum, f64x2.add(v128.load(sum), exp2Lanes(f64x2.sub(exponent, f64x2.mul(d, d)))));
}

/**
 * Adds the product kernel of event i with each of events from … to − 1 that lie within reach. An event is
 * x, y, spatial row sum and block, scaled so that the kernel is exp(−d²); `times` has a row of `width` for each.
 * With no blocks, sums[c] gets the pair under column c. Otherwise sums[block i][column i][block j][column j] does.
 */
export function addPairs(
  sums: usize,
  events: usize,
  times: usize,
  width: i32,
  blocks: i32,
  i: i32,
  from: i32,
  to: i32,
  reachSquared: f64,
): void {
  const self = events + (i << 5);
  const bytes = <usize>(width << 3);
  const own = times + i * bytes;
  for (let j = from; j < to; j++) {
    const other = events + (j << 5);
    const dx = load<f64>(self) - load<f64>(other);
    const dy = load<f64>(self, 8) - load<f64>(other, 8);
    const squared = dx * dx + dy * dy;
    if (squared > reachSquared) continue;
    const exponent = f64x2.splat(-squared);
    const weight = f64x2.extract_lane(exp2Lanes(exponent), 0);
    store<f64>(self, load<f64>(self, 16) + weight, 16);
    store<f64>(other, load<f64>(other, 16) + weight, 16);
    const theirs = times + j * bytes;
    if (blocks === 0) {
      for (let at: usize = 0; at < bytes; at += 16)
        addKernel(sums + at, exponent, v128.load(own + at), v128.load(theirs + at));
      continue;
    }
    const side = (blocks + 1) * bytes;
    let sum = sums + <i32>load<f64>(self, 24) * width * side + <i32>load<f64>(other, 24) * bytes;
    for (let column = 0; column < blocks; column++, sum += side) {
      const time = v128.load64_splat(own + (column << 3));
      for (let at: usize = 0; at < bytes; at += 16)
        addKernel(sum + at, exponent, time, v128.load(theirs + at));
    }
  }
}
