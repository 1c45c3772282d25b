// Terrell's (1990) maximal smoothing bandwidth in the plane:
//
//   h = σ (625 / 384n)^(1/6),   σ = min(sd, IQR / 1.34), each the mean of that of x and that of y.
import type { Events } from '../pattern';
import { standardDeviation } from '../summary';
import { interquartileRange, NORMAL_IQR, robustScale } from './silverman';

/** 0 where all events share one place. */
export function oversmoothBandwidth({ x, y }: Pick<Events, 'x' | 'y'>): number {
  const fromQuartiles = (interquartileRange(x) + interquartileRange(y)) / 2 / NORMAL_IQR;
  return (
    robustScale((standardDeviation(x) + standardDeviation(y)) / 2, fromQuartiles) *
    (625 / (384 * x.length)) ** (1 / 6)
  );
}
