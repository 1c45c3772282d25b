// The sums of log-ratio.ts in time linear in n. With Gram matrices K = ΦΦᵀ and L = ΨΨᵀ, and kernel heights h and g,
//
//   Σ_{j≠i} h_j K_ij g_j L_ij = Φ_i (Σ_j h_j g_j Φ_jᵀ Ψ_j) Ψ_iᵀ − h_i g_i.
import type { Groups } from '../grouping';
import type { Bandwidth } from '../pattern';
import { addProduct, addTransposedProduct, type Matrix, scatterRows, valuesOf, zeros } from '../simd/product';
import type { Workspace } from '../simd/workspace';
import { indices, sum } from '../summary';
import { gramFactor, MOST_FEATURES, TOLERANCE } from './gram-factor';

/** So many events' features stay in the cache. */
const EVENTS_AT_ONCE = 128;
/** These bound the time spent on factors that may not converge. */
const MOST_RANK = { space: 512, time: 128 };
/** A pair of events costs about as much as this many entries of the product of the ranks. */
const PAIR_COST = 4;
/** A sum below this share of all the heights has too few digits left, and is taken pair by pair. */
const LEAST_SHARE = 1e-4;

/** Each event's place and kernel height, and the distinct times with theirs. */
export interface EventKernels {
  x: Float64Array;
  y: Float64Array;
  height: Float64Array;
  times: Groups;
  timeHeights: Float64Array;
}

function uncentredFactor(
  groups: Groups,
  sd: number,
  mostRank: number,
  workspace: Workspace,
): Matrix | undefined {
  const { features, means, converged } = gramFactor(groups, sd, mostRank, workspace, TOLERANCE);
  if (!converged) return undefined;
  const values = valuesOf(workspace, features);
  for (let i = 0; i < features.rows; i++)
    for (let j = 0; j < means.length; j++) values[i * features.width + j] += means[j];
  return features;
}

/**
 * The spatial sums over the other events, and a function that gives the joint ones for a deal of the times; 0 where
 * a sum is too small to trust. Undefined where the ranks are so high that pairs are quicker.
 */
export function factoredSums(
  { x, y, height, times, timeHeights }: EventKernels,
  bandwidth: Bandwidth,
  workspace: Workspace,
) {
  const n = x.length;
  const time = uncentredFactor(times, bandwidth.time, MOST_RANK.time, workspace);
  if (!time) return undefined;
  const events = { x, y, count: x.map(() => 1), of: indices(n) };
  const mostRank = Math.min(MOST_RANK.space, MOST_FEATURES / n, (PAIR_COST * n) / time.columns);
  const space = uncentredFactor(events, bandwidth.space, mostRank, workspace);
  if (!space) return undefined;
  const targetRows = workspace.copy(indices(EVENTS_AT_ONCE));

  const sumsWith = (other: Matrix, rowOf: Int32Array, weights: Float64Array) =>
    workspace.scoped(() => {
      const [rowsAt, weightsAt] = [workspace.copy(rowOf), workspace.copy(weights)];
      const [total, run] = [space.columns, EVENTS_AT_ONCE].map((rows) =>
        zeros(workspace, rows, other.columns),
      );
      const [inRun, features] = [valuesOf(workspace, run), valuesOf(workspace, other)];
      const placesFrom = (from: number) => {
        inRun.fill(0);
        return { ...space, at: space.at + 8 * from * space.width, rows: Math.min(EVENTS_AT_ONCE, n - from) };
      };
      for (let from = 0; from < n; from += EVENTS_AT_ONCE) {
        const places = placesFrom(from);
        scatterRows(workspace, run, 0, other, {
          targetRows,
          sourceRows: rowsAt + 4 * from,
          count: places.rows,
        });
        workspace.kernels.scaleRows(run.at, run.at, 8 * run.width, weightsAt + 8 * from, 8, places.rows);
        addTransposedProduct(workspace, places, { ...run, rows: places.rows }, total);
      }
      const least = LEAST_SHARE * sum(weights);
      const sums = new Float64Array(n);
      for (let from = 0; from < n; from += EVENTS_AT_ONCE) {
        const places = placesFrom(from);
        addProduct(workspace, places, total, { ...run, rows: places.rows });
        for (let i = from, at = 0; i < from + places.rows; i++, at += run.width) {
          let value = -weights[i];
          for (let j = 0, row = rowOf[i] * other.width; j < other.columns; j++)
            value += inRun[at + j] * features[row + j];
          sums[i] = value < least ? 0 : value;
        }
      }
      return sums;
    });

  const constant = zeros(workspace, 1, 1);
  valuesOf(workspace, constant)[0] = 1;
  return {
    space: sumsWith(constant, new Int32Array(n), height),
    joint(timeOf: Int32Array): Float64Array {
      const weights = new Float64Array(n);
      for (let i = 0; i < n; i++) weights[i] = height[i] * timeHeights[timeOf[i]];
      return sumsWith(time, timeOf, weights);
    },
  };
}
