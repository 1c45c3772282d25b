import { exp2Lanes } from './exp';

/** out[i][j] = scales[i] · exp(factor · (points[i] − centres[j])²), over an even `width`. */
export function gaussianTable(
  out: usize,
  stride: usize,
  points: usize,
  scales: usize,
  count: i32,
  centres: usize,
  width: i32,
  factor: f64,
): void {
  const factors = f64x2.splat(factor);
  for (let i = 0; i < count; i++) {
    const point = v128.load64_splat(points + (i << 3));
    const scale = v128.load64_splat(scales + (i << 3));
    for (let j = 0; j < width; j += 2) {
      const d = f64x2.sub(point, v128.load(centres + (j << 3)));
      v128.store(
        out + i * stride + (j << 3),
        f64x2.mul(scale, exp2Lanes(f64x2.mul(factors, f64x2.mul(d, d)))),
      );
    }
  }
}

// @inline
function exponents(tile: usize, x: v128, y: v128, factor: v128): v128 {
  const dx = f64x2.sub(x, v128.load(tile));
  const dy = f64x2.sub(y, v128.load(tile, 32));
  return f64x2.add(v128.load(tile, 64), f64x2.mul(factor, f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy))));
}

/**
 * Packs, for `addWeightedRows`, the weights that four pixels give to places from … to − 1, and returns how
 * many it kept. A tile is x[4], y[4], log scale[4]; a place is x, y, weight. It keeps the places whose
 * largest exponent is at least `least` and below `most`.
 */
export function packWeights(
  weights: usize,
  offsets: usize,
  tile: usize,
  places: usize,
  from: i32,
  to: i32,
  rowStride: i32,
  factor: f64,
  least: f64,
  most: f64,
): i32 {
  const factors = f64x2.splat(factor);
  let count = 0;
  for (let i = from; i < to; i++) {
    const place = places + i * 24;
    const x = v128.load64_splat(place);
    const y = v128.load64_splat(place, 8);
    const first = exponents(tile, x, y, factors);
    const second = exponents(tile + 16, x, y, factors);
    const larger = f64x2.pmax(first, second);
    const largest = max(f64x2.extract_lane(larger, 0), f64x2.extract_lane(larger, 1));
    if (largest < least || largest >= most) continue;
    const weight = v128.load64_splat(place, 16);
    v128.store(weights + (count << 5), f64x2.mul(weight, exp2Lanes(first)));
    v128.store(weights + (count << 5), f64x2.mul(weight, exp2Lanes(second)), 16);
    store<i32>(offsets + (count << 2), i * rowStride);
    count++;
  }
  return count;
}
