// HSIC as ‖Φᵀ P Ψ‖² / n², for centred factors Φ and Ψ of the two Gram matrices and a permutation P.

import { countsBefore, type Grouping, type Groups, orderBy } from '../../grouping';
import type { Blocks, PermutationNull } from '../../nulls/null-model';
import { blockRuns, partialOffsets } from '../../nulls/permutations';
import { addTransposedProduct, type Matrix, roundUp, scatterRows, zeros } from '../../simd/product';
import type { Workspace } from '../../simd/workspace';
import { indices } from '../../summary';
import { type GramFactors, MOST_FEATURES } from '../gram-factor';
import { type Evaluate, eachReplicate } from '../statistic';
import { fromStaircase } from './staircase';

/** So many events' features stay in the cache. */
const EVENTS_AT_ONCE = 128;
/** Replicates that share one product, while their sums stay within 32 MB. */
const MOST_BATCH = 16;
const MOST_BATCH_VALUES = 4e6;
/** An addition at a random row costs about this many multiply-adds of a product. */
const SCATTER_COST = 7;
/** Factoring streams its rows from memory, at this cost for each point and squared rank. */
const FACTORING_COST = 5;

/** The staircase holds about this share of a product's entries. With fewer replicates, its set-up does not pay. */
const STAIRCASE = { share: 0.4, leastReplicates: 99, leastEvents: 500 };
/** With this many events to a place, it pays to add up each place's in one go. */
const CROWDED_PLACE = 8;

/** Multiply-adds for one replicate, if the features of the other side are first summed within these groups. */
function sideCost(events: number, groups: number, ownRank: number, otherRank: number): number {
  return (events * SCATTER_COST + groups * ownRank) * otherRank;
}

export const sizesOf = ({ places, times }: Grouping) => ({
  events: places.of.length,
  places: places.x.length,
  times: times.x.length,
});

export function lowRankCost(
  { events: n, places, times }: ReturnType<typeof sizesOf>,
  model: PermutationNull,
  spaceRank: number,
  timeRank: number,
): number {
  const factoring = FACTORING_COST * (places * spaceRank ** 2 + times * timeRank ** 2);
  if (model.blocks) return factoring + (n + 4 * model.replicates) * model.blocks.count * spaceRank * timeRank;
  const each = Math.min(sideCost(n, places, spaceRank, timeRank), sideCost(n, times, timeRank, spaceRank));
  return factoring + (model.replicates + 1) * each;
}

export function lowRankHsic(
  grouping: Grouping,
  factors: GramFactors,
  model: PermutationNull,
  workspace: Workspace,
): Evaluate {
  const { blocks } = model;
  if (blocks) return fromBlockProducts(grouping, factors, blocks, workspace);
  const { space, time } = factors;
  const n = grouping.places.of.length;
  const byPlace = sideCost(n, space.rows, space.columns, time.columns);
  const byTime = sideCost(n, time.rows, time.columns, space.columns);
  const stairs =
    n >= STAIRCASE.leastEvents &&
    model.replicates >= STAIRCASE.leastReplicates &&
    n * space.columns <= MOST_FEATURES &&
    STAIRCASE.share * n * space.columns * time.columns < Math.min(byPlace, byTime);
  return stairs
    ? fromStaircase(grouping, factors, model, workspace)
    : fromGroupSums(grouping, factors, model, byPlace <= byTime, workspace);
}

/** The J² products of a block of places with a block of times serve every replicate. */
function fromBlockProducts(
  { places, times }: Grouping,
  { space, time }: GramFactors,
  blocks: Blocks,
  workspace: Workspace,
): Evaluate {
  const n = places.of.length;
  const width = roundUp(time.columns, 2);
  const rank = roundUp(space.columns, 4);
  const [placeOf, timeOf, targetRows] = [places.of, times.of, indices(EVENTS_AT_ONCE)].map((values) =>
    workspace.copy(values),
  );
  const products = zeros(workspace, (blocks.count + 1) * rank, blocks.count * width);
  const perRun = rank * products.width * 8;

  for (const [a, { from, length, sources }] of blockRuns(blocks, n).entries()) {
    for (let done = 0; done < length; done += EVENTS_AT_ONCE) {
      const count = Math.min(EVENTS_AT_ONCE, length - done);
      workspace.scoped(() => {
        const left = zeros(workspace, count, space.columns);
        const right = zeros(workspace, count, sources.length * width);
        scatterRows(workspace, left, 0, space, {
          targetRows,
          sourceRows: placeOf + 4 * (from + done),
          count,
        });
        for (const [b, source] of sources.entries()) {
          scatterRows(workspace, right, b * width, time, {
            targetRows,
            sourceRows: timeOf + 4 * (source + done),
            count,
          });
        }
        addTransposedProduct(workspace, left, right, {
          ...products,
          at: products.at + a * perRun,
          rows: rank,
        });
      });
    }
  }

  const terms = blocks.count + 1;
  const offsets = workspace.copy(partialOffsets(blocks, perRun, width * 8));
  const { squaredNormOfSum } = workspace.kernels;
  return eachReplicate(
    (k) =>
      squaredNormOfSum(products.at, offsets + 4 * k * terms, terms, products.width * 8, rank, width) / n ** 2,
  );
}

/** Writes, for each replicate whose deal is in `timesOf`, the sum of the temporal features dealt to each place. */
function placeSummer({ of, count }: Groups, time: Matrix, timesOf: number, workspace: Workspace) {
  const width = roundUp(time.columns, 2);
  const before = countsBefore(of, count.length);
  const [ends, members] = [workspace.copy(before.slice(1)), workspace.copy(orderBy(of, before))];
  return (sums: Matrix, replicates: number) => {
    for (let i = 0; i < replicates; i++) {
      const [target, dealt] = [sums.at + 8 * i * width, timesOf + 4 * i * of.length];
      workspace.kernels.sumRowsByGroup(
        target,
        8 * sums.width,
        ends,
        count.length,
        members,
        time.at,
        8 * time.width,
        dealt,
        width,
      );
    }
  };
}

/** Sums one side's features within the other side's groups, and multiplies. */
function fromGroupSums(
  { places, times }: Grouping,
  { space, time }: GramFactors,
  model: PermutationNull,
  byPlace: boolean,
  workspace: Workspace,
): Evaluate {
  const n = places.of.length;
  const placeOf = workspace.copy(places.of);
  const [outer, summed] = byPlace ? [space, time] : [time, space];
  const width = roundUp(summed.columns, 2);
  const batch = Math.max(
    1,
    Math.floor(Math.min(MOST_BATCH, MOST_BATCH_VALUES / Math.max(n, outer.rows * width))),
  );
  const timesOf = workspace.alloc(4 * n * batch);
  // The places' features are read in runs that stay in the cache while every replicate of a batch adds them up.
  const run = byPlace ? n : EVENTS_AT_ONCE;
  const scatter = (sums: Matrix, replicates: number) => {
    for (let event = 0; event < n; event += run) {
      for (let i = 0; i < replicates; i++) {
        const [place, dealt] = [placeOf + 4 * event, timesOf + 4 * (i * n + event)];
        const [targetRows, sourceRows] = byPlace ? [place, dealt] : [dealt, place];
        scatterRows(workspace, sums, i * width, summed, {
          targetRows,
          sourceRows,
          count: Math.min(run, n - event),
        });
      }
    }
  };
  const addUp =
    byPlace && n >= CROWDED_PLACE * space.rows ? placeSummer(places, time, timesOf, workspace) : scatter;
  const noOffset = workspace.alloc(4);

  return (from, to, report) => {
    const values = new Float64Array(to - from);
    for (let first = from; first < to; first += batch) {
      const count = Math.min(batch, to - first);
      workspace.scoped(() => {
        const sums = zeros(workspace, outer.rows, count * width);
        const products = zeros(workspace, outer.columns, count * width);
        for (let i = 0; i < count; i++)
          model.assign(first + i, times.of, workspace.i32(timesOf + 4 * i * n, n));
        addUp(sums, count);
        addTransposedProduct(workspace, outer, sums, products);
        for (let i = 0; i < count; i++) {
          const at = products.at + i * width * 8;
          values[first + i - from] =
            workspace.kernels.squaredNormOfSum(at, noOffset, 1, products.width * 8, products.rows, width) /
            n ** 2;
        }
      });
      report((first + count - from) / (to - from));
    }
    return values;
  };
}
