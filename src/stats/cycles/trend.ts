// The trend that the test of cycles takes out: least squares on quadratic B-splines, with a knot between segments.
// Knots are a whole cycle apart or more, so the fit follows a moving map but hardly a cycle. A stray date is clamped to
// the ends of its segment, and 10⁻⁷ is added to the diagonal of the normal equations.
import { clamp } from '../numbers';
import type { Stretches } from './stretches';

/** Splines that are not 0 at one date: those numbered from its segment on. */
export const ORDER = 3;
/** Keeps the normal equations solvable where a spline covers no event. */
const RIDGE = 1e-7;

export interface SplineBasis {
  size: number;
  /** `ORDER` values for each event. */
  splines: Float64Array;
  /** Turns the sums of a quantity against each spline into its fitted coefficients, in place. */
  solve(sums: Float64Array): Float64Array;
}

export function splineBasis(days: Float64Array, { count, of, edges }: Stretches): SplineBasis {
  const size = count + ORDER - 1;
  const splines = new Float64Array(ORDER * days.length);
  // Row i of the banded normal matrix holds its entries in columns i, i − 1 and i − 2.
  const band = new Float64Array(ORDER * size);
  for (let k = 0; k < days.length; k++) {
    const segment = of[k];
    const from = edges[segment];
    const to = edges[segment + 1];
    const day = clamp(days[k], from, to);
    const at = ORDER * k;
    splines[at] = (to - day) ** 2 / ((to - from) * (to - edges[Math.max(0, segment - 1)]));
    splines[at + 2] = (day - from) ** 2 / ((to - from) * (edges[Math.min(count, segment + 2)] - from));
    splines[at + 1] = 1 - splines[at] - splines[at + 2];
    for (let a = 0; a < ORDER; a++)
      for (let b = 0; b <= a; b++) band[ORDER * (segment + a) + a - b] += splines[at + a] * splines[at + b];
  }

  // Cholesky's factor takes the matrix's place.
  const entry = (row: number, back: number) => (row >= back && row < size ? band[ORDER * row + back] : 0);
  for (let i = 0; i < size; i++) {
    if (i > 1) band[ORDER * i + 2] /= entry(i - 2, 0);
    if (i > 0) band[ORDER * i + 1] = (entry(i, 1) - entry(i, 2) * entry(i - 1, 1)) / entry(i - 1, 0);
    band[ORDER * i] = Math.sqrt(Math.max(0, entry(i, 0) - entry(i, 1) ** 2 - entry(i, 2) ** 2) + RIDGE);
  }
  const solve = (sums: Float64Array) => {
    for (let i = 0; i < size; i++) {
      for (let back = 1; back < ORDER && back <= i; back++) sums[i] -= entry(i, back) * sums[i - back];
      sums[i] /= entry(i, 0);
    }
    for (let i = size - 1; i >= 0; i--) {
      for (let on = 1; on < ORDER && i + on < size; on++) sums[i] -= entry(i + on, on) * sums[i + on];
      sums[i] /= entry(i, 0);
    }
    return sums;
  };
  return { size, splines, solve };
}
