/** Copies the values of some pixels from [pixel][replicate][slice] order to [pixel][slice] rows, and scales them. */
export function spreadSlices(
  rows: usize,
  rowStride: usize,
  source: usize,
  sourceStride: usize,
  width: i32,
  pixels: i32,
  slices: i32,
  replicates: i32,
  scale: f64,
): void {
  for (let pixel = 0, row = rows; pixel < pixels; pixel++) {
    for (let slice = 0; slice < slices; slice++, row += rowStride) {
      let from = source + pixel * sourceStride + (slice << 3);
      for (let to = row, end = row + (replicates << 3); to < end; to += 8, from += width << 3)
        store<f64>(to, scale * load<f64>(from));
    }
  }
}

/** Rows of replicates for a pixel, each value the sum of `terms` partial fields at partials + offsets[k][j]. */
export function sumPartialFields(
  rows: usize,
  rowStride: usize,
  partials: usize,
  offsets: usize,
  terms: i32,
  slices: i32,
  replicates: i32,
): void {
  for (let slice = 0; slice < slices; slice += 4) {
    const base = partials + (slice << 3);
    let to = rows + slice * rowStride;
    let term = offsets;
    for (let k = 0; k < replicates; k++, to += 8) {
      let low = f64x2.splat(0);
      let high = low;
      for (const end = term + (terms << 2); term < end; term += 4) {
        const partial = base + load<u32>(term);
        low = f64x2.add(low, v128.load(partial));
        high = f64x2.add(high, v128.load(partial, 16));
      }
      v128.store64_lane(to, low, 0);
      v128.store64_lane(to + rowStride, low, 1);
      v128.store64_lane(to + 2 * rowStride, high, 0);
      v128.store64_lane(to + 3 * rowStride, high, 1);
    }
  }
}
