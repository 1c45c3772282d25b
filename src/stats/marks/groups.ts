// Shuffles whose cost does not grow with the events. The events are dealt at random into J equal groups, and a
// replicate hands the groups' marks out again, whole. Such shuffles form a group of permutations, so the test is as
// exact as with all of them; and λ̂ is a sum over the events, so on the grid it is the sum of J out of J² fields.

import type { Blocks } from '../nulls/null-model';
import { blockNull, blockRuns } from '../nulls/permutations';
import { pick } from '../pattern';
import { Random } from '../random';
import type { Workspace } from '../simd/workspace';
import { indices } from '../summary';
import { product } from './bands';
import { binnedSums } from './binned-sums';
import { type Domain, type MarkedPoints, siteAxes } from './domain';
import { binningDensity, type Estimates, margins } from './estimate';

/** A replicate leaves one group in place on average, which with this many costs next to no power. */
const FEWEST_GROUPS = 8;
/** Up to this many events, counted once for each test that they enter, every replicate is a full shuffle. */
const MOST_SHUFFLED_EVENTS = 100_000;
/** Beyond, the full shuffles of one run move about this many events in all, which takes some seconds. */
const SHUFFLED_IN_ALL = 3e7;
/** The J² fields are held together, in single precision: about 130 MB at this size. */
const MOST_CELLS = 2 ** 19;

const axesOf = (domain: Domain) => [...siteAxes(domain), domain.mark];
const cellsOf = (domain: Domain) => product(axesOf(domain).map((axis) => axis.cells));

/** How many of the replicates can be full shuffles, which may be none. Where that is not all, shuffle groups. */
export function affordableShuffles(domains: Domain[], events: number, replicates: number): number {
  const cost = events * domains.length;
  if (cost <= MOST_SHUFFLED_EVENTS || domains.some((domain) => cellsOf(domain) > MOST_CELLS))
    return replicates;
  // One short of a multiple of 20, so that 0.05 is a possible p.
  return Math.min(replicates, Math.max(0, 20 * Math.floor(SHUFFLED_IN_ALL / cost / 20) - 1));
}

/** Enough groups to have more orders than there are replicates. */
export function groupCount(replicates: number): number {
  let count = FEWEST_GROUPS;
  while (product(Array.from({ length: count }, (_, a) => a + 1)) <= replicates) count++;
  return count;
}

/** The events in the order in which they fill the groups, and the order of the groups in each replicate. */
export function dealGroups(events: number, replicates: number, seed: number) {
  return {
    dealt: new Random(seed, 'groups of marks').shuffle(indices(events)),
    blocks: blockNull(events, { replicates, seed, blocks: groupCount(replicates) }).blocks as Blocks,
  };
}

/** The estimates on the grid in replicate k, where 0 is the data. The next call overwrites them. */
export function groupShuffler(
  domain: Domain,
  points: MarkedPoints,
  { replicates, seed }: { replicates: number; seed: number },
  workspace: Workspace,
): (k: number) => Estimates['onGrid'] {
  const n = points.marks.length;
  const density = binningDensity(domain, n);
  const { dealt, blocks } = dealGroups(n, replicates, seed);
  const sites = points.sites.map((values) => pick(values, dealt));
  const [siteWeights, marks, markWeights] = [points.siteWeights, points.marks, points.markWeights].map(
    (values) => pick(values, dealt),
  );

  // fields[a][b] is the sum over the events of group a, with the marks of group b. The last run is the remainder.
  const fields = blockRuns(blocks, n).map(({ from, length, sources }) =>
    sources.map((source) =>
      workspace.scoped(() => {
        const run = (values: Float64Array, first: number) => values.subarray(first, first + length);
        const coordinates = [...sites.map((values) => run(values, from)), run(marks, source)];
        const masses = run(siteWeights, from).map((weight, i) => weight * markWeights[source + i]);
        const sums = binnedSums(axesOf(domain), coordinates, workspace, density, { atEvents: false });
        return new Float32Array(sums(masses, indices(length)).onGrid);
      }),
    ),
  );

  const { rate, markDensity } = margins(domain, points, { density }, workspace);
  const joint = new Float64Array(cellsOf(domain));
  const none = new Float32Array(joint.length);
  return (k) => {
    const fieldOf = (a: number) => (a < blocks.count ? fields[a][blocks.orders[k * blocks.count + a]] : none);
    joint.set(fields[blocks.count][0]);
    // Four at a time, since the passes over memory are most of a replicate's work.
    for (let a = 0; a < blocks.count; a += 4) {
      const [p, q, r, s] = [a, a + 1, a + 2, a + 3].map(fieldOf);
      for (let cell = 0; cell < joint.length; cell++) joint[cell] += p[cell] + q[cell] + r[cell] + s[cell];
    }
    return { joint, rate: rate.onGrid, density: markDensity.onGrid };
  };
}
