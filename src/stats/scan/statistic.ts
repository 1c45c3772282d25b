// The statistics of one window of the space-time permutation scan (Kulldorff, Heffernan, Hartman, Assunção and
// Mostashari 2005, PLoS Medicine 2, e59). Of n events, its disc has a, its period b, and both c.

export interface Counts {
  n: number;
  a: number;
  b: number;
  c: number;
}

export const expectedCount = ({ n, a, b }: Counts) => (a * b) / n;

const term = (observed: number, expected: number) =>
  observed > 0 ? observed * Math.log(observed / expected) : 0;

/** c log(c/μ) + (n − c) log((n − c)/(n − μ)), with μ = ab/n. */
export function kulldorff(counts: Counts): number {
  const { n, c } = counts;
  const expected = expectedCount(counts);
  return term(c, expected) + term(n - c, n - expected);
}

/** The count that would give the disc the same share of the period's events as it has at other times. */
export function usualCount({ n, a, b, c }: Counts): number {
  return ((a - c) * (b - c)) / (n - a - b + c);
}

/** The disc's share of the events in the period, over its share at other times. */
export function timesUsual({ n, a, b, c }: Counts): number {
  return c / b / ((a - c) / (n - b));
}

/** The log likelihood ratio of a window's two-by-two table: positive for an excess, and negative for a deficit. */
export type TableRatio = (n: number, a: number, b: number, c: number) => number;

/** Tabulates k log k, for patterns of up to `most` events. */
export function tableRatio(most: number): TableRatio {
  const f = new Float64Array(most + 1);
  for (let k = 2; k <= most; k++) f[k] = k * Math.log(k);
  return (n, a, b, c) =>
    Math.sign(c * n - a * b) *
    (f[c] + f[a - c] + f[b - c] + f[n - a - b + c] + f[n] - f[a] - f[n - a] - f[b] - f[n - b]);
}
