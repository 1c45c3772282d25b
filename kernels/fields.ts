/**
 * Copies a pixel's values from [replicate][slice] order to rows of replicates. Returns the number of values
 * below their slice's floor, and lists each in `doubtful` as slice, replicate.
 */
export function spreadSlices(
  rows: usize,
  rowStride: usize,
  source: usize,
  width: i32,
  slices: i32,
  replicates: i32,
  floors: usize,
  doubtful: usize,
): i32 {
  let count = 0;
  for (let slice = 0; slice < slices; slice++) {
    const floor = load<f64>(floors + (slice << 3));
    const row = rows + slice * rowStride;
    let from = source + (slice << 3);
    for (let k = 0; k < replicates; k++, from += width << 3) {
      const value = load<f64>(from);
      store<f64>(row + (k << 3), value);
      if (value < floor) {
        store<i32>(doubtful + (count << 3), slice);
        store<i32>(doubtful + (count << 3), k, 4);
        count++;
      }
    }
  }
  return count;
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
