// @inline
function step(sum: v128, r: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, r), f64x2.splat(coefficient));
}

/** e^x in both lanes to about one unit in the last place, for x up to 709; 0 below −745. */
// @inline
export function exp2Lanes(given: v128): v128 {
  const x = f64x2.pmax(given, f64x2.splat(-746));
  // Adding 1.5·2^52 rounds to a whole number and leaves it in the low bits.
  const rounder = f64x2.splat(6755399441055744);
  const shifted = f64x2.add(f64x2.mul(x, f64x2.splat(Math.LOG2E)), rounder);
  const k = f64x2.sub(shifted, rounder);
  const high = f64x2.sub(x, f64x2.mul(k, f64x2.splat(0.6931471803691238)));
  const r = f64x2.sub(high, f64x2.mul(k, f64x2.splat(1.9082149292705877e-10)));
  const r2 = f64x2.mul(r, r);
  let odd = step(f64x2.splat(1.0 / 6227020800), r2, 1.0 / 39916800);
  let even = step(f64x2.splat(1.0 / 479001600), r2, 1.0 / 3628800);
  odd = step(step(step(step(odd, r2, 1.0 / 362880), r2, 1.0 / 5040), r2, 1.0 / 120), r2, 1.0 / 6);
  even = step(step(step(step(even, r2, 1.0 / 40320), r2, 1.0 / 720), r2, 1.0 / 24), r2, 0.5);
  const series = f64x2.add(f64x2.splat(1), f64x2.add(r, f64x2.mul(r2, f64x2.add(even, f64x2.mul(r, odd)))));
  // 2^k in two halves, so that a subnormal result rounds as it should.
  const biased = i64x2.add(i64x2.sub(shifted, rounder), i64x2.splat(2046));
  const half = i64x2.shr_u(biased, 1);
  return f64x2.mul(f64x2.mul(series, i64x2.shl(half, 52)), i64x2.shl(i64x2.sub(biased, half), 52));
}
