// Bandwidths from the number n and the scale σ = min(sd, IQR / 1.34) of the events alone. Where the IQR is 0, σ is sd.
//
//   in time    h = 0.9 σ n^(−1/5)          Silverman's rule of thumb (1986, equation 3.31)
//   in space   h = σ (625 / 384n)^(1/6)    Terrell's (1990) maximal smoothing
//
// In space, sd and IQR are each the mean of that of x and that of y.
import type { Events } from '../pattern';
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

/** 0 where all events share one place. */
export function oversmoothBandwidth({ x, y }: Pick<Events, 'x' | 'y'>): number {
  const fromQuartiles = (interquartileRange(x) + interquartileRange(y)) / 2 / NORMAL_IQR;
  return (
    robustScale((standardDeviation(x) + standardDeviation(y)) / 2, fromQuartiles) *
    (625 / (384 * x.length)) ** (1 / 6)
  );
}
