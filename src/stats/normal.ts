import erfc from '@stdlib/math-base-special-erfc';

export const SQRT_2PI = Math.sqrt(2 * Math.PI);

export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
}

/** Density at `offset` from the centre of a Gaussian with standard deviation `sd`. */
export function gaussian(offset: number, sd: number): number {
  const z = offset / sd;
  return Math.exp(-0.5 * z * z) / (sd * SQRT_2PI);
}

/** Mass between `from` and `to` of a Gaussian: the edge correction on a line. */
export function intervalMass(centre: number, sd: number, from: number, to: number): number {
  return normalCdf((to - centre) / sd) - normalCdf((from - centre) / sd);
}
