// Kernel sums over the pairs of events that are near each other: the way where an event has few neighbours.
import type { PermutationNull } from '../../nulls/null-model';
import { type Bandwidth, type Events, pick } from '../../pattern';
import { Random } from '../../random';
import type { Workspace } from '../../simd/workspace';
import { indices } from '../../summary';
import { inKernelUnits, latticeFor, TimeFeatures } from './features';
import { blockOf, blocksIfCheaper, type Deals, type GramSums } from './from-sums';

/** In units where the kernel is exp(−d²). Pairs further apart weigh under 1e-14. */
const REACH = 5.7;
/** The temporal row sums are as exact as the pairs. */
const MARGIN_LATTICE = latticeFor(14);
/** Replicates that share each pair's spatial kernel. */
const MOST_COLUMNS = 128;
/** A kernel value costs about this many multiply-adds of a product. */
const KERNEL_COST = 55;
/** Enough to tell the share of close pairs wherever it matters to the cost. */
const SAMPLED_PAIRS = 20_000;

export function pairsCost({ x, y }: Events, bandwidth: Bandwidth, model: PermutationNull): number {
  const random = new Random(0, 'pairs');
  const draws = Math.min(SAMPLED_PAIRS, 4 * x.length);
  let near = 1;
  for (let draw = 0; draw < draws; draw++) {
    const [i, j] = [random.below(x.length), random.below(x.length)];
    if ((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2 < 2 * (REACH * bandwidth.space) ** 2) near++;
  }
  const columns = (blocksIfCheaper(model)?.count ?? 0) ** 2 || model.replicates + 1;
  return (near / draws) * (x.length ** 2 / 2) * (columns + 2) * KERNEL_COST;
}

export function pairSums(given: Events, bandwidth: Bandwidth, workspace: Workspace): GramSums {
  const { t, ...places } = inKernelUnits(given, bandwidth);
  const n = t.length;
  // In strips one reach high, an event's neighbours are two runs.
  const stripOf = (height: number) => Math.floor(height / REACH);
  const order = indices(n).sort(
    (i, j) => stripOf(places.y[i]) - stripOf(places.y[j]) || places.x[i] - places.x[j] || i - j,
  );
  const [x, y] = [pick(places.x, order), pick(places.y, order)];
  const advance = (from: number, strip: number, limit: number) => {
    let j = from;
    while (j < n && (stripOf(y[j]) - strip || x[j] - limit) < 0) j++;
    return j;
  };

  function sums({ sources, width, blocks }: Deals, report: (done: number) => void) {
    const length = blocks ? ((blocks.count + 1) * width) ** 2 : width;
    const [sumsAt, eventsAt, timesAt] = [length, 4 * n, n * width].map((size) => workspace.alloc(8 * size));
    const [events, times] = [workspace.f64(eventsAt, 4 * n), workspace.f64(timesAt, n * width)];
    for (const [i, event] of order.entries()) {
      events.set([x[i], y[i], 1, blockOf(event, blocks)], 4 * i);
      for (let c = 0; c < width; c++) times[i * width + c] = t[sources[event * width + c]];
    }
    const { addPairs } = workspace.kernels;
    const add = (i: number, from: number, to: number) =>
      addPairs(sumsAt, eventsAt, timesAt, width, blocks?.count ?? 0, i, from, to, REACH ** 2);
    for (let i = 0, beside = 0, aboveFrom = 0, aboveTo = 0; i < n; i++) {
      const strip = stripOf(y[i]);
      beside = advance(beside, strip, x[i] + REACH);
      aboveFrom = advance(aboveFrom, strip + 1, x[i] - REACH);
      aboveTo = advance(aboveTo, strip + 1, x[i] + REACH);
      add(i, i + 1, beside);
      add(i, aboveFrom, aboveTo);
      if (i % 64 === 0) report(i / n);
    }
    const placeSums = new Float64Array(n);
    for (let i = 0; i < n; i++) placeSums[order[i]] = events[4 * i + 2];
    return { sums: workspace.f64(sumsAt, length), placeSums };
  }

  const inSteps = t.map((time) => time / MARGIN_LATTICE.step);
  const timeSums = new TimeFeatures(inSteps, MARGIN_LATTICE).rowSums();
  return { timeSums, diagonal: n, mostColumns: MOST_COLUMNS, sums };
}
