// Picks the way to compute HSIC from the costs that each way estimates. No formula lives here: see hsic.ts.
import { ALWAYS_EXACT_EVENTS, affordableGrouping, type Grouping } from '../../grouping';
import type { PermutationNull } from '../../nulls/null-model';
import type { Bandwidth, Events } from '../../pattern';
import type { Workspace } from '../../simd/workspace';
import type { Evaluator } from '../statistic';
import { gramFactor } from './factor';
import { COARSE_DIGITS, EXACT_DIGITS, latticeFor } from './features';
import { hsicFromSums, type KernelSums, worthBlocks } from './from-sums';
import { latticeCost, latticeSums } from './lattice';
import { lowRankCost, lowRankHsic } from './low-rank';
import { pairSums, pairsCost } from './pairs';

/** Ranks at the median bandwidths, to judge the cost before factoring. */
const USUAL_RANK = { space: 128, time: 32 };
/** Beyond these ranks, factoring is slower than summing. */
const MOST_RANK = { space: 1024, time: 512 };
/** Values in one factor, and in the products of all pairs of blocks: 200 and 240 MB. */
const MOST_FEATURES = 2.5e7;
const MOST_BLOCK_PRODUCTS = 3e7;
/** With more places, the factor's memory would not allow about twice the usual rank, so they are binned. */
const MOST_PLACES = 100_000;
/** In multiply-adds, of which a core does about 1e10 a second. */
const AFFORDABLE = 6e10;
/** Blocks are one worker's job, and give the default verdict. */
const SLOW = { blocks: 6e10, shuffled: 4e11 };
/** Costs so small that no other way is worth trying. */
const QUICK = { pairs: 3e9, blocks: 3e10 };
/** Before space is factored, the temporal rank is costed against this least likely spatial one. */
const LEAST_SPACE_RANK = 8;
const RANK_STEP = 0.9;

/** The largest rank up to `most` whose cost stays within the budget. */
function rankWithin(most: number, budget: number, cost: (rank: number) => number): number {
  let rank = Math.floor(most);
  while (rank > 1 && cost(rank) > budget) rank = Math.floor(rank * RANK_STEP);
  return rank;
}

/** Factors both Gram matrices, unless that costs more than `budget`, the price of the other ways. */
function tryLowRank(
  events: Events,
  bandwidth: Bandwidth,
  model: PermutationNull,
  budget: number,
  workspace: Workspace,
): Evaluator | undefined {
  const affordable = (grouping: Grouping) =>
    grouping.places.x.length <= MOST_PLACES &&
    lowRankCost(grouping, model, USUAL_RANK.space, USUAL_RANK.time) <= AFFORDABLE;
  const grouping = affordableGrouping(events, bandwidth, affordable);
  const { places, times } = grouping;
  const mostTime = Math.min(MOST_RANK.time, MOST_FEATURES / times.x.length);
  const time = gramFactor(
    times,
    bandwidth.time,
    rankWithin(mostTime, budget, (rank) => lowRankCost(grouping, model, LEAST_SPACE_RANK, rank)),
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
    rankWithin(mostSpace, budget, (rank) => lowRankCost(grouping, model, rank, timeRank)),
    workspace,
  );
  if (!space.converged) return undefined;
  return {
    evaluate: lowRankHsic(grouping, { space: space.features, time: time.features }, model, workspace),
    approximation: grouping.approximation,
  };
}

interface Summing {
  cost: number;
  approximation?: string;
  start(workspace: Workspace): KernelSums;
}

/** The cheapest exact way to sum the kernel, or where that is slow the finest lattice that is not. */
function chooseSumming(events: Events, bandwidth: Bandwidth, model: PermutationNull): Summing {
  const orLattice = (other: Summing, digits: number, approximation?: string): Summing => {
    const lattice = latticeFor(digits);
    const cost = latticeCost(events, bandwidth, model, lattice);
    if (cost >= other.cost) return other;
    return { cost, approximation, start: (workspace) => latticeSums(events, bandwidth, lattice, workspace) };
  };
  const pairs: Summing = {
    cost: pairsCost(events, bandwidth, model),
    start: (workspace) => pairSums(events, bandwidth, workspace),
  };
  if (pairs.cost <= QUICK.pairs) return pairs;
  let best = orLattice(pairs, EXACT_DIGITS);
  if (events.t.length <= ALWAYS_EXACT_EVENTS) return best;
  const slow = worthBlocks(model) ? SLOW.blocks : SLOW.shuffled;
  for (const digits of COARSE_DIGITS) {
    if (best.cost <= slow) break;
    best = orLattice(best, digits, `For speed, the kernels were computed to about ${digits} decimals.`);
  }
  return best;
}

/** The quickest way that is right to the stated digits. Only `approximation` tells the ways apart. */
export function planHsic(
  events: Events,
  bandwidth: Bandwidth,
  model: PermutationNull,
  workspace: Workspace,
): Evaluator {
  const { cost, approximation, start } = chooseSumming(events, bandwidth, model);
  const { top } = workspace;
  // Under blocks the lattice is about as quick as the factors, and needs neither a low rank nor binning.
  const settled = worthBlocks(model) && cost > QUICK.pairs && cost <= QUICK.blocks;
  const lowRank = settled ? undefined : tryLowRank(events, bandwidth, model, cost, workspace);
  if (lowRank) return lowRank;
  workspace.top = top;
  return { evaluate: hsicFromSums(start(workspace), model, workspace), approximation };
}
