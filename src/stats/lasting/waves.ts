// How far each feature of place swings with each curve in time: Z_j = Σ_i c_j(t_i) φ(u_i).
import { dot } from '../clustering/drift';
import { addProduct, toArray, valuesOf, zeros } from '../simd/product';
import type { Workspace } from '../simd/workspace';
import type { Clock } from './clock';
import type { Places } from './places';

export const tickCounts = ({ starts, share }: Clock) => share.map((_, b) => starts[b + 1] - starts[b]);

/**
 * For each tick, the sum of its events' features over the root of their number. Features are centred on the
 * mean that the clock's weights give, so that a fixed map has no swing whatever the weights.
 */
export function tickSums(workspace: Workspace, { cells, features }: Places, clock: Clock): Float64Array[] {
  const { starts, worth } = clock;
  const sums = workspace.scoped(() => {
    const table = zeros(workspace, worth.length, features.rows);
    const product = zeros(workspace, worth.length, features.columns);
    const counts = valuesOf(workspace, table);
    for (let b = 0; b < worth.length; b++)
      for (let i = starts[b]; i < starts[b + 1]; i++) counts[b * table.width + cells.of[i]]++;
    addProduct(workspace, table, features, product);
    return toArray(workspace, product);
  });
  const counts = tickCounts(clock);
  const weights = worth.map(Math.sqrt);
  const total = dot(counts, weights);
  return Array.from({ length: features.columns }, (_, column) => {
    const own = new Float64Array(counts.length);
    for (let b = 0; b < own.length; b++) own[b] = sums[b * features.columns + column];
    const mean = dot(own, weights) / total;
    for (let b = 0; b < own.length; b++) own[b] = (own[b] - mean * counts[b]) / Math.sqrt(counts[b]);
    return own;
  });
}
