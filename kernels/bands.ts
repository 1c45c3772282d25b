// Products of one-dimensional kernels on a lattice of four axes, the last running fastest.
// A band is four i32: the axis's size, the band's width, and the addresses of each row's first node (i32)
// and of its weights. `bands` holds four of them. Event i takes row order[i] of the last band.

// @inline
function size(bands: usize, axis: i32): i32 {
  return load<i32>(bands + 16 * axis);
}

// @inline
function width(bands: usize, axis: i32): i32 {
  return load<i32>(bands + 16 * axis, 4);
}

// @inline
function start(bands: usize, axis: i32, row: i32): i32 {
  return load<i32>(load<u32>(bands + 16 * axis, 8) + 4 * row);
}

// @inline
function weights(bands: usize, axis: i32, row: i32, bytes: i32): usize {
  return load<u32>(bands + 16 * axis, 12) + bytes * row * width(bands, axis);
}

/** Index of the first node that an event reaches. */
// @inline
function corner(bands: usize, event: i32, row: i32): i32 {
  const plane = start(bands, 0, event) * size(bands, 1) + start(bands, 1, event);
  return (plane * size(bands, 2) + start(bands, 2, event)) * size(bands, 3) + start(bands, 3, row);
}

/** Adds each event's kernel, times its mass, to `field`, in f64. Lines whose weight is at most `floor` are skipped. */
export function spreadBands(
  field: usize,
  bands: usize,
  count: i32,
  order: usize,
  masses: usize,
  floor: f64,
): void {
  const step2 = 8 * size(bands, 3);
  const step1 = step2 * size(bands, 2);
  const step0 = step1 * size(bands, 1);
  const width0 = width(bands, 0);
  const width1 = width(bands, 1);
  const width2 = width(bands, 2);
  const bytes = 8 * width(bands, 3);
  for (let i = 0; i < count; i++) {
    const row = load<i32>(order + 4 * i);
    const first = field + 8 * corner(bands, i, row);
    const mass = load<f64>(masses + 8 * i);
    const w0 = weights(bands, 0, i, 8);
    const w1 = weights(bands, 1, i, 8);
    const w2 = weights(bands, 2, i, 8);
    const w3 = weights(bands, 3, row, 8);
    for (let a = 0; a < width0; a++) {
      for (let b = 0; b < width1; b++) {
        const outer = load<f64>(w0 + 8 * a) * load<f64>(w1 + 8 * b);
        let line = first + a * step0 + b * step1;
        for (let c = 0; c < width2; c++, line += step2) {
          const weight = outer * load<f64>(w2 + 8 * c);
          if (weight <= floor) continue;
          const factor = f64x2.splat(weight * mass);
          let at = 0;
          for (; at + 32 <= bytes; at += 32) {
            const to = line + at;
            v128.store(to, f64x2.add(v128.load(to), f64x2.mul(factor, v128.load(w3 + at))));
            v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(factor, v128.load(w3 + at, 16))), 16);
          }
          for (; at < bytes; at += 8) {
            store<f64>(line + at, load<f64>(line + at) + weight * mass * load<f64>(w3 + at));
          }
        }
      }
    }
  }
}

// The rest is in f32, whose rounding is far below the error of binning. The last two bands are four wide.

// @inline
function addTo(address: usize, factor: v128, line: v128): void {
  v128.store(address, f32x4.add(v128.load(address), f32x4.mul(factor, line)));
}

/** Like `spreadBands`; the masses are f64. */
export function spreadSplines(field: usize, bands: usize, count: i32, order: usize, masses: usize): void {
  const step2 = 4 * size(bands, 3);
  const step1 = step2 * size(bands, 2);
  const step0 = step1 * size(bands, 1);
  const width0 = width(bands, 0);
  const width1 = width(bands, 1);
  for (let i = 0; i < count; i++) {
    const row = load<i32>(order + 4 * i);
    const first = field + 4 * corner(bands, i, row);
    const w0 = weights(bands, 0, i, 4);
    const w1 = weights(bands, 1, i, 4);
    const w2 = weights(bands, 2, i, 4);
    const last = f32x4.mul(v128.load(weights(bands, 3, row, 4)), f32x4.splat(f32(load<f64>(masses + 8 * i))));
    const line0 = f32x4.mul(last, v128.load32_splat(w2));
    const line1 = f32x4.mul(last, v128.load32_splat(w2, 4));
    const line2 = f32x4.mul(last, v128.load32_splat(w2, 8));
    const line3 = f32x4.mul(last, v128.load32_splat(w2, 12));
    for (let a = 0; a < width0; a++) {
      const outer = v128.load32_splat(w0 + 4 * a);
      for (let b = 0, at = first + a * step0; b < width1; b++, at += step1) {
        const factor = f32x4.mul(outer, v128.load32_splat(w1 + 4 * b));
        addTo(at, factor, line0);
        addTo(at + step2, factor, line1);
        addTo(at + 2 * step2, factor, line2);
        addTo(at + 3 * step2, factor, line3);
      }
    }
  }
}

// @inline
function plusProduct(sum: v128, factor: v128, address: usize): v128 {
  return f32x4.add(sum, f32x4.mul(factor, v128.load(address)));
}

/** Reads `field` at each event, into `out` (f64). */
export function gatherSplines(field: usize, bands: usize, count: i32, order: usize, out: usize): void {
  const step2 = 4 * size(bands, 3);
  const step1 = step2 * size(bands, 2);
  const step0 = step1 * size(bands, 1);
  const width0 = width(bands, 0);
  const width1 = width(bands, 1);
  for (let i = 0; i < count; i++) {
    const row = load<i32>(order + 4 * i);
    const first = field + 4 * corner(bands, i, row);
    const w0 = weights(bands, 0, i, 4);
    const w1 = weights(bands, 1, i, 4);
    const w2 = weights(bands, 2, i, 4);
    let line0 = f32x4.splat(0);
    let line1 = line0;
    let line2 = line0;
    let line3 = line0;
    for (let a = 0; a < width0; a++) {
      const outer = v128.load32_splat(w0 + 4 * a);
      for (let b = 0, at = first + a * step0; b < width1; b++, at += step1) {
        const factor = f32x4.mul(outer, v128.load32_splat(w1 + 4 * b));
        line0 = plusProduct(line0, factor, at);
        line1 = plusProduct(line1, factor, at + step2);
        line2 = plusProduct(line2, factor, at + 2 * step2);
        line3 = plusProduct(line3, factor, at + 3 * step2);
      }
    }
    const near = f32x4.add(
      f32x4.mul(line0, v128.load32_splat(w2)),
      f32x4.mul(line1, v128.load32_splat(w2, 4)),
    );
    const far = f32x4.add(
      f32x4.mul(line2, v128.load32_splat(w2, 8)),
      f32x4.mul(line3, v128.load32_splat(w2, 12)),
    );
    const sum = f32x4.mul(f32x4.add(near, far), v128.load(weights(bands, 3, row, 4)));
    const half = f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1);
    store<f64>(out + 8 * i, half + f32x4.extract_lane(sum, 2) + f32x4.extract_lane(sum, 3));
  }
}

// @inline
function storeApart(address: usize, stride: i32, values: v128): void {
  v128.store32_lane(address, values, 0);
  v128.store32_lane(address + stride, values, 1);
  v128.store32_lane(address + 2 * stride, values, 2);
  v128.store32_lane(address + 3 * stride, values, 3);
}

/**
 * Applies the `rows` rows of one band along the slowest axis of `from`, which holds `rest` values a node.
 * That axis becomes the fastest of `to`, so one call for each axis restores their order.
 */
export function applyBand(from: usize, to: usize, band: usize, rows: i32, rest: i32): void {
  const taps = width(band, 0);
  const stride = 4 * rest;
  const outStride = 4 * rows;
  let j = 0;
  for (; j + 16 <= rest; j += 16) {
    for (let row = 0; row < rows; row++) {
      const w = weights(band, 0, row, 4);
      let source = from + start(band, 0, row) * stride + 4 * j;
      let sum0 = f32x4.splat(0);
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      for (let tap = 0; tap < taps; tap++, source += stride) {
        const factor = v128.load32_splat(w + 4 * tap);
        sum0 = plusProduct(sum0, factor, source);
        sum1 = plusProduct(sum1, factor, source + 16);
        sum2 = plusProduct(sum2, factor, source + 32);
        sum3 = plusProduct(sum3, factor, source + 48);
      }
      const target = to + j * outStride + 4 * row;
      storeApart(target, outStride, sum0);
      storeApart(target + 4 * outStride, outStride, sum1);
      storeApart(target + 8 * outStride, outStride, sum2);
      storeApart(target + 12 * outStride, outStride, sum3);
    }
  }
  for (; j < rest; j++) {
    for (let row = 0; row < rows; row++) {
      const w = weights(band, 0, row, 4);
      const source = from + start(band, 0, row) * stride + 4 * j;
      let sum: f32 = 0;
      for (let tap = 0; tap < taps; tap++) sum += load<f32>(w + 4 * tap) * load<f32>(source + tap * stride);
      store<f32>(to + j * outStride + 4 * row, sum);
    }
  }
}
