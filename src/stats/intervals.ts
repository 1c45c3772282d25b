// Intervals at 95%: for a curve among simulated ones, cell by cell, and for a chance.
import { mean, quantile } from './summary';

/** A summary of the data, cell by cell, among those of simulated patterns: their mean and their central 95%. */
export interface Band {
  data: Float64Array;
  mean: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

export function bandOf(data: Float64Array, simulated: Float64Array[]): Band {
  const cells = Array.from(data, (_, cell) => Float64Array.from(simulated, (curve) => curve[cell]).sort());
  return {
    data,
    mean: Float64Array.from(cells, (values) => mean(values)),
    lower: Float64Array.from(cells, (values) => quantile(values, 0.025)),
    upper: Float64Array.from(cells, (values) => quantile(values, 0.975)),
  };
}

const Z_95 = 1.959963984540054;

/** The 95% Wilson interval for a chance, from `successes` in `trials`. With no trials it is 0 to 1. */
export function wilsonInterval(successes: number, trials: number): [lower: number, upper: number] {
  if (trials === 0) return [0, 1];
  const centre = successes + Z_95 ** 2 / 2;
  const half = Z_95 * Math.sqrt((successes * (trials - successes)) / trials + Z_95 ** 2 / 4);
  const total = trials + Z_95 ** 2;
  return [successes === 0 ? 0 : (centre - half) / total, successes === trials ? 1 : (centre + half) / total];
}
