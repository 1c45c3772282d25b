import { affordableGrouping, type Grouping } from '../../grouping';
import type { PermutationNull } from '../../nulls/null-model';
import type { Bandwidth } from '../../pattern';
import type { Workspace } from '../../simd/workspace';
import type { Evaluator, Statistic } from '../statistic';
import { gramFactor } from './factor';
import { lowRankCost, lowRankHsic } from './low-rank';
import { pairsCost, pairwiseHsic } from './pairs';

/** Ranks at the median bandwidths, to judge the cost before factoring. */
const USUAL_RANK = { space: 128, time: 32 };
const MOST_RANK = { space: 1024, time: 512 };
const MOST_FEATURES = 2.5e7;
const MOST_BLOCK_PRODUCTS = 3e7;
const MOST_PLACES = 100_000;
/** In multiply-adds, of which a core does about 1e10 a second. */
const AFFORDABLE = 6e10;
const SLOW = 6e11;
/** A factor that is cut short is used only where it leaves out less than this share of the kernel. */
const MOST_RESIDUAL = 0.1;

/** The largest rank up to `most` whose cost stays within the budget. */
function rankWithin(most: number, budget: number, cost: (rank: number) => number): number {
  let rank = Math.floor(most);
  while (rank > 1 && cost(rank) > budget) rank = Math.floor(rank * 0.9);
  return rank;
}

/** Factors both Gram matrices, unless that costs more than `budget`, the price of summing over pairs. */
function tryLowRank(
  grouping: Grouping,
  bandwidth: Bandwidth,
  model: PermutationNull,
  budget: number,
  workspace: Workspace,
): Evaluator | undefined {
  const { places, times } = grouping;
  const spend = Math.min(budget, SLOW);
  const mostTime = Math.min(MOST_RANK.time, MOST_FEATURES / times.x.length);
  const time = gramFactor(
    times,
    bandwidth.time,
    rankWithin(mostTime, spend, (rank) => lowRankCost(grouping, model, 8, rank)),
    workspace,
  );
  if (!time.converged) return undefined;

  const timeRank = time.features.columns;
  const partials = (model.blocks?.count ?? 1) ** 2 * timeRank;
  const mostSpace = Math.min(
    MOST_RANK.space,
    MOST_FEATURES / places.x.length,
    MOST_BLOCK_PRODUCTS / partials,
  );
  const space = gramFactor(
    places,
    bandwidth.space,
    rankWithin(mostSpace, spend, (rank) => lowRankCost(grouping, model, rank, timeRank)),
    workspace,
  );
  if (!space.converged && (budget <= SLOW || space.residual > MOST_RESIDUAL)) return undefined;

  const cut = `For speed, the spatial kernel was cut at rank ${space.features.columns}, which leaves out ${(100 * space.residual).toPrecision(2)}% of it.`;
  return {
    evaluate: lowRankHsic(grouping, { space: space.features, time: time.features }, model, workspace),
    approximation: [grouping.approximation, space.converged ? null : cut].filter(Boolean).join(' ') || null,
  };
}

/** The Hilbert–Schmidt independence criterion of place and time, with Gaussian kernels. */
export function hsic(bandwidth: Bandwidth, workspace: Workspace): Statistic {
  return (pattern, model) => {
    const affordable = (grouping: Grouping) =>
      grouping.places.x.length <= MOST_PLACES &&
      lowRankCost(grouping, model, USUAL_RANK.space, USUAL_RANK.time) <= AFFORDABLE;
    const grouping = affordableGrouping(pattern, bandwidth, affordable);
    const { top } = workspace;
    const lowRank = tryLowRank(grouping, bandwidth, model, pairsCost(pattern, bandwidth, model), workspace);
    if (lowRank) return lowRank;
    workspace.top = top;
    return { evaluate: pairwiseHsic(pattern, bandwidth, model, workspace) };
  };
}
