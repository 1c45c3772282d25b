import type { Random } from '../random';

/** The correlation exp(−d²/φ) or exp(−d/φ) at distance d. */
export type Covariance = 'gaussian' | 'exponential';

/** Keeps the smooth Gaussian correlation matrix positive definite under rounding. */
const NUGGET = 1e-10;

function cholesky(size: number, correlation: (i: number, j: number) => number): Float64Array {
  const factor = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = correlation(i, j);
      for (let k = 0; k < j; k++) rest -= factor[i * size + k] * factor[j * size + k];
      factor[i * size + j] = i === j ? Math.sqrt(rest + NUGGET) : rest / factor[j * size + j];
    }
  }
  return factor;
}

/** Multiplies, in place, each run of `size` values `stride` apart by a lower triangular factor. */
function multiplyAlong(values: Float64Array, factor: Float64Array, size: number, stride: number): void {
  for (let block = 0; block < values.length; block += size * stride) {
    for (let first = block; first < block + stride; first++) {
      for (let i = size - 1; i >= 0; i--) {
        let sum = 0;
        for (let k = 0; k <= i; k++) sum += factor[i * size + k] * values[first + k * stride];
        values[first + i * stride] = sum;
      }
    }
  }
}

let lastFactor: { key: string; factor: Float64Array } | undefined;

/** The Gaussian correlation is a product over x and y, so one axis's factor serves. The other needs all pixels'. */
function spatialFactor(side: number, covariance: Covariance, range: number): Float64Array {
  const key = `${side} ${covariance} ${range}`;
  if (lastFactor?.key !== key) {
    const distance = (p: number, q: number) =>
      Math.hypot((p % side) - (q % side), Math.floor(p / side) - Math.floor(q / side)) / side;
    const factor =
      covariance === 'gaussian'
        ? cholesky(side, (i, j) => Math.exp(-(distance(i, j) ** 2) / range))
        : cholesky(side * side, (p, q) => Math.exp(-distance(p, q) / range));
    lastFactor = { key, factor };
  }
  return lastFactor.factor;
}

export function whiteNoise(count: number, random: Random): Float64Array {
  return new Float64Array(count).map(() => random.normal());
}

/** Correlates, in place, each side × side map of `values` over the unit square. The variance stays 1. */
export function correlateInSpace(values: Float64Array, side: number, covariance: Covariance, range: number) {
  const factor = spatialFactor(side, covariance, range);
  if (covariance === 'gaussian') {
    multiplyAlong(values, factor, side, 1);
    multiplyAlong(values, factor, side, side);
  } else {
    multiplyAlong(values, factor, side * side, 1);
  }
  return values;
}

/** Gives, in place, the `slices` maps of `values` the correlation exp(−lag/range) over the unit period. */
export function correlateInTime(values: Float64Array, slices: number, range: number) {
  const pixels = values.length / slices;
  const kept = Math.exp(-1 / (slices * range));
  const fresh = Math.sqrt(1 - kept * kept);
  for (let cell = pixels; cell < values.length; cell++) {
    values[cell] = kept * values[cell - pixels] + fresh * values[cell];
  }
  return values;
}
