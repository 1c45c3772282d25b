const DEPTH: i32 = 128;
const WIDTH: i32 = 192;
const PACKED = memory.data(DEPTH * 32, 64);
const OFFSETS = memory.data(DEPTH * 4, 64);

/**
 * Adds to four rows of C the weighted sum of `count` rows of B: entry e weighs the row at b + offsets[e]
 * by weights[4e … 4e + 3]. Terms are added in order, so how a sum is cut into calls never changes it.
 * Columns whose sums all reach `enough` already are passed over. Returns whether any was not.
 */
export function addWeightedRows(
  weights: usize,
  offsets: usize,
  count: i32,
  b: usize,
  columns: i32,
  c: usize,
  cStride: usize,
  enough: f64,
): bool {
  let added = false;
  const end = offsets + (count << 2);
  for (let column = 0; column < columns; column += 4) {
    const panel = b + (column << 3);
    const row0 = c + (column << 3);
    const row1 = row0 + cStride;
    const row2 = row1 + cStride;
    const row3 = row2 + cStride;
    let c00 = v128.load(row0);
    let c01 = v128.load(row0, 16);
    let c10 = v128.load(row1);
    let c11 = v128.load(row1, 16);
    let c20 = v128.load(row2);
    let c21 = v128.load(row2, 16);
    let c30 = v128.load(row3);
    let c31 = v128.load(row3, 16);
    const least = f64x2.pmin(
      f64x2.pmin(f64x2.pmin(c00, c01), f64x2.pmin(c10, c11)),
      f64x2.pmin(f64x2.pmin(c20, c21), f64x2.pmin(c30, c31)),
    );
    if (i64x2.all_true(f64x2.ge(least, f64x2.splat(enough)))) continue;
    added = true;
    for (let entry = offsets, weight = weights; entry < end; entry += 4, weight += 32) {
      const row = panel + load<u32>(entry);
      const b0 = v128.load(row);
      const b1 = v128.load(row, 16);
      let a = v128.load64_splat(weight);
      c00 = f64x2.add(c00, f64x2.mul(a, b0));
      c01 = f64x2.add(c01, f64x2.mul(a, b1));
      a = v128.load64_splat(weight, 8);
      c10 = f64x2.add(c10, f64x2.mul(a, b0));
      c11 = f64x2.add(c11, f64x2.mul(a, b1));
      a = v128.load64_splat(weight, 16);
      c20 = f64x2.add(c20, f64x2.mul(a, b0));
      c21 = f64x2.add(c21, f64x2.mul(a, b1));
      a = v128.load64_splat(weight, 24);
      c30 = f64x2.add(c30, f64x2.mul(a, b0));
      c31 = f64x2.add(c31, f64x2.mul(a, b1));
    }
    v128.store(row0, c00);
    v128.store(row0, c01, 16);
    v128.store(row1, c10);
    v128.store(row1, c11, 16);
    v128.store(row2, c20);
    v128.store(row2, c21, 16);
    v128.store(row3, c30);
    v128.store(row3, c31, 16);
  }
  return added;
}

/** C += A·B in cache-sized blocks, with A[i][j] at a + i·aRow + j·aColumn. Rows and columns come in fours. */
export function multiply(
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bStride: usize,
  c: usize,
  cStride: usize,
  rows: i32,
  depth: i32,
  columns: i32,
): void {
  for (let e = 0; e < DEPTH; e++) store<u32>(OFFSETS + (e << 2), e * <i32>bStride);
  for (let from = 0; from < depth; from += DEPTH) {
    const count = min(DEPTH, depth - from);
    for (let column = 0; column < columns; column += WIDTH) {
      for (let row = 0; row < rows; row += 4) {
        let source = a + row * aRow + from * aColumn;
        for (let to = PACKED, end = PACKED + (count << 5); to < end; to += 32, source += aColumn) {
          store<f64>(to, load<f64>(source));
          store<f64>(to, load<f64>(source + aRow), 8);
          store<f64>(to, load<f64>(source + 2 * aRow), 16);
          store<f64>(to, load<f64>(source + 3 * aRow), 24);
        }
        const panel = b + from * bStride + (column << 3);
        addWeightedRows(
          PACKED,
          OFFSETS,
          count,
          panel,
          min(WIDTH, columns - column),
          c + row * cStride + (column << 3),
          cStride,
          Infinity,
        );
      }
    }
  }
}
