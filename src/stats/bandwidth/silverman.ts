// Silverman's rule of thumb (1986, equation 3.31):
//
//   h = 0.9 min(sd, IQR / 1.34) n^(−1/5).
import { quantile, standardDeviation } from '../summary';

/** Interquartile range of a standard normal, to the digits that Silverman (1986) uses. */
export const NORMAL_IQR = 1.34;

export function interquartileRange(values: Float64Array): number {
  const sorted = values.toSorted();
  return quantile(sorted, 0.75) - quantile(sorted, 0.25);
}

/** The smaller of two estimates of scale. Ties can make the quartiles coincide, which says nothing of scale. */
export function robustScale(sd: number, fromQuartiles: number): number {
  return fromQuartiles > 0 ? Math.min(sd, fromQuartiles) : sd;
}

/** 0 where all values are equal. */
export function silvermanBandwidth(t: Float64Array): number {
  return 0.9 * robustScale(standardDeviation(t), interquartileRange(t) / NORMAL_IQR) * t.length ** -0.2;
}
