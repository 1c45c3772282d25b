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
