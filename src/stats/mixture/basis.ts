// Smoothing by bases: each site belongs in part to a few districts, and each bin of time to two knots.
import type { Centres } from '../sites';
import type { TimeAxis } from '../time-axes';

/** For each row, `width` of the `size` elements, with weights that add up to 1. */
export interface Basis {
  size: number;
  width: number;
  index: Int32Array;
  weight: Float64Array;
}

/** As many as surround a point of a square lattice. */
const NEAREST_DISTRICTS = 4;

/** Weights (1 − d/D)², with D the distance to the first district left out, so that they vary without a jump. */
export function districtBasis(districts: Centres, { x, y }: Centres): Basis {
  const size = districts.x.length;
  const width = Math.min(size, NEAREST_DISTRICTS);
  const [index, weight] = [new Int32Array(width * x.length), new Float64Array(width * x.length)];
  const [nearest, squares] = [new Int32Array(width + 1), new Float64Array(width + 1)];
  for (let row = 0; row < x.length; row++) {
    squares.fill(Infinity);
    for (let j = 0; j < size; j++) {
      const square = (districts.x[j] - x[row]) ** 2 + (districts.y[j] - y[row]) ** 2;
      if (square >= squares[width]) continue;
      let at = width;
      for (; at > 0 && squares[at - 1] > square; at--) {
        squares[at] = squares[at - 1];
        nearest[at] = nearest[at - 1];
      }
      squares[at] = square;
      nearest[at] = j;
    }
    const reach = Math.sqrt(squares[Math.min(width, size - 1)]) + (size > width ? 0 : Math.sqrt(squares[0]));
    let total = 0;
    for (let at = 0; at < width; at++) {
      index[row * width + at] = nearest[at];
      // Where all are equally far, they share equally.
      weight[row * width + at] = (reach > 0 ? (1 - Math.sqrt(squares[at]) / reach) ** 2 : 0) + 1e-12;
      total += weight[row * width + at];
    }
    for (let at = 0; at < width; at++) weight[row * width + at] /= total;
  }
  return { size, width, index, weight };
}

/** Straight lines between `size` evenly spaced knots, which close into a ring on a cycle. */
export function knotBasis({ bins, cycle }: Pick<TimeAxis, 'bins' | 'cycle'>, size: number): Basis {
  const [index, weight] = [new Int32Array(2 * bins), new Float64Array(2 * bins)];
  for (let bin = 0; bin < bins; bin++) {
    const position = cycle ? (bin * size) / bins : (bin * (size - 1)) / Math.max(1, bins - 1);
    const knot = Math.floor(position);
    index.set([knot, (knot + 1) % size], 2 * bin);
    weight.set([1 - (position - knot), position - knot], 2 * bin);
  }
  return { size, width: 2, index, weight };
}

/** From `count` values for each element to as many for each row. */
export function expand(
  { width, index, weight }: Basis,
  values: Float64Array,
  count: number,
  into?: Float64Array,
): Float64Array {
  const rows = into?.fill(0) ?? new Float64Array((index.length / width) * count);
  for (let row = 0, at = 0; row < rows.length; row += count)
    for (let w = 0; w < width; w++, at++)
      for (let k = 0; k < count; k++) rows[row + k] += weight[at] * values[index[at] * count + k];
  return rows;
}

/** The transpose of `expand`. */
export function gather(
  { size, width, index, weight }: Basis,
  rows: Float64Array,
  count: number,
  into?: Float64Array,
): Float64Array {
  const values = into?.fill(0) ?? new Float64Array(size * count);
  for (let row = 0, at = 0; row < rows.length; row += count)
    for (let w = 0; w < width; w++, at++)
      for (let k = 0; k < count; k++) values[index[at] * count + k] += weight[at] * rows[row + k];
  return values;
}
