// Pivoted Cholesky factors of the Gaussian Gram matrix G_ij = exp(−|x_i − x_j|² / 2 sd²) of groups of events. A point's
// residual is its diagonal entry of G − ΦΦᵀ. Each step takes the point p with the largest residual times count, and
// adds the column (G_·p − Φ Φ_pᵀ) / √residual_p to Φ. The steps end at a given rank, or when the mean residual is a
// small share of what the first step left. Each column is then centred over the events.
import type { Groups } from '../grouping';
import { type Matrix, roundUp, valuesOf, zeros } from '../simd/product';
import type { Workspace } from '../simd/workspace';

/** Φ with ΦΦᵀ the centred Gram matrix: a row of features for each group. */
export interface Factor {
  features: Matrix;
  /** What centring took from each feature. */
  means: Float64Array;
  converged: boolean;
}

export interface GramFactors {
  space: Matrix;
  time: Matrix;
}

/** Leaves the statistic right to about nine digits; to seven in a large factor, where each digit is dear. */
export const TOLERANCE = 5e-10;
/** A factor is large from this rank or this many entries on, and its tolerance is then `slack` times as wide. */
const LARGE = { rank: 256, entries: 3e6, slack: 200 };
/** Values in one factor: 200 MB. */
export const MOST_FEATURES = 2.5e7;
/** A residual below this is rounding, and no pivot. */
const ROUNDING = 1e-15;

/** Pivoted Cholesky factor of the Gaussian Gram matrix, of rank at most `mostRank`. */
export function gramFactor(
  { x, y, count, of }: Groups,
  sd: number,
  mostRank: number,
  workspace: Workspace,
  tolerance?: number,
): Factor {
  const size = x.length;
  const width = roundUp(size, 4);
  const start = workspace.top;
  const [xs, ys, residualsAt] = [0, 1, 2].map(() => workspace.alloc(width * 8));
  workspace.f64(xs, size).set(x);
  workspace.f64(ys, size).set(y);
  workspace.f64(residualsAt, size).fill(1);
  const rows = workspace.alloc(0);

  const largeFrom = Math.min(LARGE.rank, Math.ceil(LARGE.entries / size));
  let rank = 0;
  // Mean diagonal of what the factor leaves out of the Gram matrix, whose own diagonal is 1.
  let residual = 1;
  let enough = 0;
  for (; ; rank++) {
    const residuals = workspace.f64(residualsAt, size);
    let pivot = 0;
    let total = 0;
    for (let i = 0, largest = 0; i < size; i++) {
      const share = residuals[i] * count[i];
      total += share;
      if (share <= largest) continue;
      largest = share;
      pivot = i;
    }
    residual = total / of.length;
    // The first row is nearly the constant that centring removes; what it leaves sets the scale.
    if (rank === 1) enough = Math.max((tolerance ?? TOLERANCE) * residual, ROUNDING);
    if (rank === largeFrom && !tolerance) enough *= LARGE.slack;
    if (residuals[pivot] <= ROUNDING) residual = 0;
    if (residual <= enough || rank >= mostRank) break;
    workspace.top = rows;
    workspace.reserve((rank + 1) * width * 8);
    workspace.kernels.choleskyStep(rows, width * 8, rank, pivot, xs, ys, residualsAt, -0.5 / sd ** 2);
  }

  const { features, means } = centredTranspose(
    workspace,
    { at: rows, rows: rank, columns: size, width },
    count,
    of.length,
  );
  return {
    features: { ...features, at: workspace.keepOnly(features.at, start) },
    means,
    converged: residual <= enough,
  };
}

function centredTranspose(workspace: Workspace, factor: Matrix, count: Float64Array, events: number) {
  const features = zeros(workspace, factor.columns, factor.rows);
  const source = valuesOf(workspace, factor);
  const target = valuesOf(workspace, features);
  const means = new Float64Array(factor.rows);
  for (let j = 0; j < factor.rows; j++) {
    let total = 0;
    for (let i = 0; i < factor.columns; i++) total += count[i] * source[j * factor.width + i];
    means[j] = total / events;
  }
  for (let i = 0; i < factor.columns; i++) {
    for (let j = 0; j < factor.rows; j++)
      target[i * features.width + j] = source[j * factor.width + i] - means[j];
  }
  return { features, means };
}
