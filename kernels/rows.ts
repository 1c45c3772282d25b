/** For each e: target row targetRows[e] += source row sourceRows[e], over an even `width`. */
export function scatterRows(
  target: usize,
  targetStride: usize,
  targetRows: usize,
  source: usize,
  sourceStride: usize,
  sourceRows: usize,
  count: i32,
  width: i32,
): void {
  const bytes = <usize>(width << 3);
  for (let e = 0; e < count; e++) {
    let to = target + load<u32>(targetRows + (e << 2)) * targetStride;
    let from = source + load<u32>(sourceRows + (e << 2)) * sourceStride;
    const end = from + bytes;
    for (; from + 48 < end; from += 64, to += 64) {
      // All the loads come first: a load that follows a store may have to wait for it.
      const first = f64x2.add(v128.load(to), v128.load(from));
      const second = f64x2.add(v128.load(to, 16), v128.load(from, 16));
      const third = f64x2.add(v128.load(to, 32), v128.load(from, 32));
      const fourth = f64x2.add(v128.load(to, 48), v128.load(from, 48));
      v128.store(to, first);
      v128.store(to, second, 16);
      v128.store(to, third, 32);
      v128.store(to, fourth, 48);
    }
    for (; from < end; from += 16, to += 16) v128.store(to, f64x2.add(v128.load(to), v128.load(from)));
  }
}

/** out[e] = values[indices[e]], for 32-bit integers. */
export function gather(out: usize, values: usize, indices: usize, count: i32): void {
  for (let at: usize = 0, end = <usize>(count << 2); at < end; at += 4) {
    store<i32>(out + at, load<i32>(values + (load<u32>(indices + at) << 2)));
  }
}

/** Target row i = source row i × the factor at factors + i·factorStride. */
export function scaleRows(
  target: usize,
  source: usize,
  stride: usize,
  factors: usize,
  factorStride: usize,
  count: i32,
): void {
  for (let i = 0; i < count; i++) {
    const factor = v128.load64_splat(factors + i * factorStride);
    for (let at = i * stride, end = at + stride; at < end; at += 16) {
      v128.store(target + at, f64x2.mul(factor, v128.load(source + at)));
    }
  }
}

/** Target row i += source row i ÷ the divisors, over `count` rows of any `width`. */
export function addQuotients(
  target: usize,
  targetStride: usize,
  source: usize,
  sourceStride: usize,
  divisors: usize,
  count: i32,
  width: i32,
): void {
  const bytes = <usize>(width << 3);
  for (let i = 0; i < count; i++, target += targetStride, source += sourceStride) {
    let at: usize = 0;
    for (; at + 8 < bytes; at += 16) {
      const quotient = f64x2.div(v128.load(source + at), v128.load(divisors + at));
      v128.store(target + at, f64x2.add(v128.load(target + at), quotient));
    }
    if (at < bytes)
      store<f64>(target + at, load<f64>(target + at) + load<f64>(source + at) / load<f64>(divisors + at));
  }
}

/** Sum of squares of the sum of `terms` matrices, each of `rows` × an even `width`, at base + offsets[j]. */
export function squaredNormOfSum(
  base: usize,
  offsets: usize,
  terms: i32,
  stride: usize,
  rows: i32,
  width: i32,
): f64 {
  let total = f64x2.splat(0);
  for (let row = 0; row < rows; row++) {
    let at = base + row * stride;
    const end = at + (width << 3);
    for (; at + 48 < end; at += 64) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (let j = 0; j < terms; j++) {
        const term = at + load<u32>(offsets + (j << 2));
        s0 = f64x2.add(s0, v128.load(term));
        s1 = f64x2.add(s1, v128.load(term, 16));
        s2 = f64x2.add(s2, v128.load(term, 32));
        s3 = f64x2.add(s3, v128.load(term, 48));
      }
      const first = f64x2.add(f64x2.mul(s0, s0), f64x2.mul(s1, s1));
      total = f64x2.add(total, f64x2.add(first, f64x2.add(f64x2.mul(s2, s2), f64x2.mul(s3, s3))));
    }
    for (; at < end; at += 16) {
      let sum = f64x2.splat(0);
      for (let j = 0; j < terms; j++) sum = f64x2.add(sum, v128.load(at + load<u32>(offsets + (j << 2))));
      total = f64x2.add(total, f64x2.mul(sum, sum));
    }
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

/**
 * Target row g = the sum of the source rows sourceRows[members[e]], for e from ends[g − 1] to ends[g] − 1, over an
 * even `width`. The sums stay in registers, 16 columns at a time, so up to 14 values past a source row are read.
 */
export function sumRowsByGroup(
  target: usize,
  targetStride: usize,
  ends: usize,
  groups: i32,
  members: usize,
  source: usize,
  sourceStride: usize,
  sourceRows: usize,
  width: i32,
): void {
  for (let column = 0; column < width; column += 16) {
    const from = source + (column << 3);
    const kept = width - column;
    for (let g = 0, member = members, to = target + (column << 3); g < groups; g++, to += targetStride) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      let s4 = s0;
      let s5 = s0;
      let s6 = s0;
      let s7 = s0;
      for (const end = members + (load<u32>(ends + (g << 2)) << 2); member < end; member += 4) {
        const row = from + load<u32>(sourceRows + (load<u32>(member) << 2)) * sourceStride;
        s0 = f64x2.add(s0, v128.load(row));
        s1 = f64x2.add(s1, v128.load(row, 16));
        s2 = f64x2.add(s2, v128.load(row, 32));
        s3 = f64x2.add(s3, v128.load(row, 48));
        s4 = f64x2.add(s4, v128.load(row, 64));
        s5 = f64x2.add(s5, v128.load(row, 80));
        s6 = f64x2.add(s6, v128.load(row, 96));
        s7 = f64x2.add(s7, v128.load(row, 112));
      }
      v128.store(to, s0);
      if (kept > 2) v128.store(to, s1, 16);
      if (kept > 4) v128.store(to, s2, 32);
      if (kept > 6) v128.store(to, s3, 48);
      if (kept > 8) v128.store(to, s4, 64);
      if (kept > 10) v128.store(to, s5, 80);
      if (kept > 12) v128.store(to, s6, 96);
      if (kept > 14) v128.store(to, s7, 112);
    }
  }
}
