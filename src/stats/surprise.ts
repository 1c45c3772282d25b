/**
 * Roughly 1/p for a sum of squares with this mean and variance (Wilson and Hilferty's cube root), as a
 * logarithm. It only puts statistics on one scale; their p-value comes from replicates.
 */
export function logSurprise(value: number, mean: number, variance: number): number {
  if (!(mean > 0 && variance > 0)) return 0;
  const spread = variance / (9 * mean * mean);
  const z = (Math.cbrt(value / mean) - 1 + spread) / Math.sqrt(spread);
  return z < 0 ? 0.7 * Math.exp(z) : 0.7 + 0.8 * z + 0.4 * z * z;
}
