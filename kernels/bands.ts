// Products of one-dimensional kernels on a lattice of four axes, the last running fastest.
// A band is four i32: the axis's size, the band's width, and the addresses of each row's first node (i32)
// and of its weights (f64). `bands` holds four of them. Event i takes row order[i] of the last band.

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
function weights(bands: usize, axis: i32, row: i32): usize {
  return load<u32>(bands + 16 * axis, 12) + 8 * row * width(bands, axis);
}

/** Address of the first node that an event reaches. */
// @inline
function corner(field: usize, bands: usize, event: i32, row: i32): usize {
  const plane = start(bands, 0, event) * size(bands, 1) + start(bands, 1, event);
  return (
    field + 8 * ((plane * size(bands, 2) + start(bands, 2, event)) * size(bands, 3) + start(bands, 3, row))
  );
}

/** Adds each event's kernel, times its mass, to `field`. Lines whose weight is at most `floor` are skipped. */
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
    const first = corner(field, bands, i, row);
    const mass = load<f64>(masses + 8 * i);
    const w0 = weights(bands, 0, i);
    const w1 = weights(bands, 1, i);
    const w2 = weights(bands, 2, i);
    const w3 = weights(bands, 3, row);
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

/** Reads `field` at each event. The last band must be four wide. */
export function gatherBands(field: usize, bands: usize, count: i32, order: usize, out: usize): void {
  const step2 = 8 * size(bands, 3);
  const step1 = step2 * size(bands, 2);
  const step0 = step1 * size(bands, 1);
  const width0 = width(bands, 0);
  const width1 = width(bands, 1);
  const width2 = width(bands, 2);
  for (let i = 0; i < count; i++) {
    const row = load<i32>(order + 4 * i);
    const first = corner(field, bands, i, row);
    const w0 = weights(bands, 0, i);
    const w1 = weights(bands, 1, i);
    const w2 = weights(bands, 2, i);
    const w3 = weights(bands, 3, row);
    let low = f64x2.splat(0);
    let high = f64x2.splat(0);
    for (let a = 0; a < width0; a++) {
      for (let b = 0; b < width1; b++) {
        const outer = load<f64>(w0 + 8 * a) * load<f64>(w1 + 8 * b);
        let line = first + a * step0 + b * step1;
        for (let c = 0; c < width2; c++, line += step2) {
          const factor = f64x2.splat(outer * load<f64>(w2 + 8 * c));
          low = f64x2.add(low, f64x2.mul(factor, v128.load(line)));
          high = f64x2.add(high, f64x2.mul(factor, v128.load(line, 16)));
        }
      }
    }
    const sum = f64x2.add(f64x2.mul(low, v128.load(w3)), f64x2.mul(high, v128.load(w3, 16)));
    store<f64>(out + 8 * i, f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
  }
}

/**
 * Applies the `rows` rows of one band along the slowest axis of `from`, which holds `rest` values a node.
 * That axis becomes the fastest of `to`, so one call for each axis restores their order.
 */
export function applyBand(from: usize, to: usize, band: usize, rows: i32, rest: i32): void {
  const taps = width(band, 0);
  const stride = 8 * rest;
  const outStride = 8 * rows;
  let j = 0;
  for (; j + 4 <= rest; j += 4) {
    for (let row = 0; row < rows; row++) {
      const w = weights(band, 0, row);
      let source = from + start(band, 0, row) * stride + 8 * j;
      let low = f64x2.splat(0);
      let high = f64x2.splat(0);
      for (let tap = 0; tap < taps; tap++, source += stride) {
        const factor = v128.load64_splat(w + 8 * tap);
        low = f64x2.add(low, f64x2.mul(factor, v128.load(source)));
        high = f64x2.add(high, f64x2.mul(factor, v128.load(source, 16)));
      }
      const target = to + j * outStride + 8 * row;
      store<f64>(target, f64x2.extract_lane(low, 0));
      store<f64>(target + outStride, f64x2.extract_lane(low, 1));
      store<f64>(target + 2 * outStride, f64x2.extract_lane(high, 0));
      store<f64>(target + 3 * outStride, f64x2.extract_lane(high, 1));
    }
  }
  for (; j < rest; j++) {
    for (let row = 0; row < rows; row++) {
      const w = weights(band, 0, row);
      const source = from + start(band, 0, row) * stride + 8 * j;
      let sum: f64 = 0;
      for (let tap = 0; tap < taps; tap++) sum += load<f64>(w + 8 * tap) * load<f64>(source + tap * stride);
      store<f64>(to + j * outStride + 8 * row, sum);
    }
  }
}
