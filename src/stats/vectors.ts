// Inner products and orthonormal bases of plain vectors. Large matrices are in simd/product.ts.

/** A column that keeps less than this share of its squared length is rounding. */
const NEGLIGIBLE = 1e-12;

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Gram–Schmidt after `first`, or the constant, to unit length. A column that adds nothing is left out. */
export function orthonormal(
  columns: Float64Array[],
  first: Float64Array = new Float64Array(columns[0].length).fill(1),
): Float64Array[] {
  const n = first.length;
  const length = Math.sqrt(dot(first, first));
  const basis = [first.map((value) => value / length)];
  for (const column of columns) {
    const rest = column.map((value, i) => value - (column[0] / first[0]) * first[i]);
    const before = dot(rest, rest);
    for (const unit of basis) {
      const along = dot(rest, unit);
      for (let i = 0; i < n; i++) rest[i] -= along * unit[i];
    }
    const after = dot(rest, rest);
    if (after > NEGLIGIBLE * before) basis.push(rest.map((value) => value / Math.sqrt(after)));
  }
  return basis.slice(1);
}
