// The Hilbert–Schmidt independence criterion of place and time (Gretton et al. 2007; Ghorbani et al. 2025, equations 4,
// 6 and 7):
//
//   HSIC = Σ_ij K_ij L_ij / n² − 2 Σ_i (Σ_j K_ij)(Σ_j L_ij) / n³ + (Σ_ij K_ij)(Σ_ij L_ij) / n⁴
//        = trace(KHLH) / n²,
//
// where K_ij = exp(−|u_i − u_j|² / 2ε²), L_ij = exp(−(t_i − t_j)² / 2δ²), and H = I − 11ᵀ/n centres. from-sums.ts
// computes the first form and low-rank.ts the second, and this file picks the quicker by their estimated costs. Beyond
// 2,000 events a slow job may bin the events or keep fewer digits, for the data and the replicates alike, and the
// result then says so.
import {
  ALWAYS_EXACT_EVENTS,
  affordableGrouping,
  exactGrouping,
  type Grouping,
  type Groups,
} from '../../grouping';
import type { PermutationNull } from '../../nulls/null-model';
import { type Bandwidth, type Events, pickEvents } from '../../pattern';
import type { Workspace } from '../../simd/workspace';
import { indices } from '../../summary';
import { gramFactor, MOST_FEATURES } from '../gram-factor';
import type { Evaluator, Statistic } from '../statistic';
import { COARSE_DIGITS, EXACT_DIGITS, latticeFor } from './features';
import { blocksIfCheaper, type GramSums, hsicFromSums } from './from-sums';
import { latticeCost, latticeSums } from './lattice';
import { lowRankCost, lowRankHsic, sizesOf } from './low-rank';
import { pairSums, pairsCost } from './pairs';

/** Ranks at the median bandwidths, to judge the cost before factoring. */
const USUAL_RANK = { space: 128, time: 32 };
/** Beyond these ranks, factoring is slower than summing. */
const MOST_RANK = { space: 1024, time: 512 };
/** Values in the products of all pairs of blocks: 240 MB. */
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
/** The affordable rank is sought in steps of a tenth, since the costs are only estimates. */
const RANK_STEP = 0.9;
/** A factor of so many events tells the rank of all of them to within the margin, if it is at most `rank`. */
const PROBE = { events: 1000, rank: 200, margin: 1.2 };
/** Leaves a p-value well within its Monte Carlo error. */
const ROUGH_DIGITS = 4;

const toDecimals = (digits: number) => `For speed, the kernels were computed to about ${digits} decimals.`;

interface Problem {
  events: Events;
  bandwidth: Bandwidth;
  model: PermutationNull;
  workspace: Workspace;
  /** Of the factors, where the statistic is rough. */
  tolerance?: number;
}

/** The largest rank up to `most` whose cost stays within the budget. */
function rankWithin(most: number, budget: number, cost: (rank: number) => number): number {
  let rank = Math.floor(most);
  while (rank > 1 && cost(rank) > budget) rank = Math.floor(rank * RANK_STEP);
  return rank;
}

/** GramFactors both Gram matrices, unless that costs more than `budget`, the price of the other ways. */
function tryLowRank(
  { events, bandwidth, model, workspace, tolerance }: Problem,
  budget: number,
): Evaluator | undefined {
  const affordable = (grouping: Grouping) =>
    grouping.places.x.length <= MOST_PLACES &&
    lowRankCost(sizesOf(grouping), model, USUAL_RANK.space, USUAL_RANK.time) <= AFFORDABLE;
  const grouping = affordableGrouping(events, bandwidth, affordable);
  const { places, times } = grouping;
  const mostTime = Math.min(MOST_RANK.time, MOST_FEATURES / times.x.length);
  const time = gramFactor(
    times,
    bandwidth.time,
    rankWithin(mostTime, budget, (rank) => lowRankCost(sizesOf(grouping), model, LEAST_SPACE_RANK, rank)),
    workspace,
    tolerance,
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
    rankWithin(mostSpace, budget, (rank) => lowRankCost(sizesOf(grouping), model, rank, timeRank)),
    workspace,
    tolerance,
  );
  if (!space.converged) return undefined;
  return {
    evaluate: lowRankHsic(grouping, { space: space.features, time: time.features }, model, workspace),
    approximation: grouping.approximation ?? (tolerance ? toDecimals(ROUGH_DIGITS) : null),
  };
}

/** Whether the factors need no binning, and a sample of the events shows ranks that cost less than `budget`. */
function hasLowRanks({ events, bandwidth, model, workspace, tolerance }: Problem, budget: number): boolean {
  const n = events.t.length;
  if (n > MOST_PLACES) return false;
  const sample = indices(PROBE.events).map((i) => (i * n) / PROBE.events);
  const { places, times } = exactGrouping(pickEvents(events, sample));
  const rankOf = (groups: Groups, sd: number) => {
    const { features, converged } = workspace.scoped(() =>
      gramFactor(groups, sd, PROBE.rank, workspace, tolerance),
    );
    return converged ? PROBE.margin * features.columns : Infinity;
  };
  const sizes = { events: n, places: n, times: n };
  return lowRankCost(sizes, model, rankOf(places, bandwidth.space), rankOf(times, bandwidth.time)) < budget;
}

interface Summing {
  cost: number;
  approximation?: string;
  start(workspace: Workspace): GramSums;
}

/** The cheapest exact way to sum the kernel, or where that is slow the finest lattice that is not. */
function chooseSumming({ events, bandwidth, model, tolerance }: Problem): Summing {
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
  let best = tolerance
    ? orLattice(pairs, ROUGH_DIGITS, toDecimals(ROUGH_DIGITS))
    : orLattice(pairs, EXACT_DIGITS);
  if (events.t.length <= ALWAYS_EXACT_EVENTS) return best;
  const slow = blocksIfCheaper(model) ? SLOW.blocks : SLOW.shuffled;
  for (const digits of COARSE_DIGITS) {
    if (best.cost <= slow) break;
    best = orLattice(best, digits, toDecimals(digits));
  }
  return best;
}

/** The quickest way that is right to the stated digits. Only `approximation` tells the ways apart. */
function planHsic(
  events: Events,
  bandwidth: Bandwidth,
  model: PermutationNull,
  workspace: Workspace,
  rough: boolean,
): Evaluator {
  const problem = { events, bandwidth, model, workspace, tolerance: rough ? 10 ** -ROUGH_DIGITS : undefined };
  const { cost, approximation, start } = chooseSumming(problem);
  const { top } = workspace;
  // Under blocks the lattice is quick enough that a failed attempt at factors, or binning for them, would not pay.
  const quick = blocksIfCheaper(model) && (rough || (cost > QUICK.pairs && cost <= QUICK.blocks));
  const lowRank = quick && !hasLowRanks(problem, cost) ? undefined : tryLowRank(problem, cost);
  if (lowRank) return lowRank;
  workspace.top = top;
  return { evaluate: hsicFromSums(start(workspace), model, workspace), approximation };
}

/** A `rough` statistic is right to three or four digits, and says so. */
export function hsic(bandwidth: Bandwidth, workspace: Workspace, rough = false): Statistic {
  return (pattern, model) => planHsic(pattern, bandwidth, model, workspace, rough);
}
