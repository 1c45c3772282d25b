// HSIC from its definition, over the pairs of events that are near each other: the way for small bandwidths.
import { blockRuns, partialOffsets } from '../../nulls/block';
import type { Blocks, PermutationNull } from '../../nulls/null-model';
import { type Bandwidth, type Events, pick } from '../../pattern';
import { Random } from '../../random';
import { roundUp } from '../../simd/product';
import type { Workspace } from '../../simd/workspace';
import { indices, sum } from '../../summary';
import type { Evaluate } from '../statistic';

/** In units where the kernel is exp(−d²). Pairs further apart weigh under 1e-14. */
const REACH = 5.7;
const MOST_TIMES_AT_ONCE = 1.6e7;
const MOST_BATCH = 128;
/** A kernel value costs about this many multiply-adds of a product. */
const KERNEL_COST = 30;

function worthBlocks({ blocks, replicates }: PermutationNull): Blocks | undefined {
  return blocks && blocks.count ** 2 < replicates / 2 ? blocks : undefined;
}

export function pairsCost({ x, y }: Events, bandwidth: Bandwidth, model: PermutationNull): number {
  const random = new Random(0, 'pairs');
  const draws = Math.min(20_000, 4 * x.length);
  let near = 1;
  for (let draw = 0; draw < draws; draw++) {
    const [i, j] = [random.below(x.length), random.below(x.length)];
    if ((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2 < 2 * (REACH * bandwidth.space) ** 2) near++;
  }
  const columns = (worthBlocks(model)?.count ?? 0) ** 2 || model.replicates + 1;
  return (near / draws) * (x.length ** 2 / 2) * (columns + 2) * KERNEL_COST;
}

/** Row sums of the temporal Gram matrix in linear time: exp(−d²) is the self-convolution of exp(−2d²). */
function temporalRowSums(times: Float64Array): Float64Array {
  const step = 0.27;
  const reach = 16;
  const nodes = new Map<number, number>();
  const overNodes = (t: number, visit: (node: number, weight: number) => number) => {
    let total = 0;
    for (let node = Math.round(t / step) - reach, i = 0; i <= 2 * reach; node++, i++) {
      total += visit(node, Math.exp(-2 * (t - node * step) ** 2));
    }
    return total;
  };
  for (const t of times)
    overNodes(t, (node, weight) => nodes.set(node, (nodes.get(node) ?? 0) + weight).size);
  const scale = (2 * step) / Math.sqrt(Math.PI);
  return times.map((t) => scale * overNodes(t, (node, weight) => weight * (nodes.get(node) ?? 0)));
}

/** Events sorted into strips one reach high, so that an event's neighbours are two runs. */
class NearPairs {
  readonly order: Int32Array;
  private readonly x: Float64Array;
  private readonly y: Float64Array;

  constructor(
    x: Float64Array,
    y: Float64Array,
    private readonly workspace: Workspace,
  ) {
    this.order = indices(x.length).sort(
      (i, j) => Math.floor(y[i] / REACH) - Math.floor(y[j] / REACH) || x[i] - x[j] || i - j,
    );
    this.x = pick(x, this.order);
    this.y = pick(y, this.order);
  }

  /** The kernel sums of `addPairs` for rows of `times`, and the spatial Gram matrix's row sums by event. */
  sums(times: number, width: number, blocks: Blocks | undefined, report: (done: number) => void) {
    const { workspace, order, x, y } = this;
    const n = order.length;
    const length = blocks ? ((blocks.count + 1) * width) ** 2 : width;
    const [sums, eventsAt] = [workspace.alloc(length * 8), workspace.alloc(n * 32)];
    const events = workspace.f64(eventsAt, 4 * n);
    for (let i = 0; i < n; i++)
      events.set(
        [x[i], y[i], 1, blocks ? Math.min(blocks.count, Math.floor(order[i] / blocks.size)) : 0],
        4 * i,
      );

    const advance = (from: number, strip: number, limit: number) => {
      let j = from;
      while (j < n && (Math.floor(y[j] / REACH) - strip || x[j] - limit) < 0) j++;
      return j;
    };
    const add = (i: number, from: number, to: number) =>
      workspace.kernels.addPairs(sums, eventsAt, times, width, blocks?.count ?? 0, i, from, to, REACH ** 2);
    for (let i = 0, beside = 0, aboveFrom = 0, aboveTo = 0; i < n; i++) {
      const strip = Math.floor(y[i] / REACH);
      beside = advance(beside, strip, x[i] + REACH);
      aboveFrom = advance(aboveFrom, strip + 1, x[i] - REACH);
      aboveTo = advance(aboveTo, strip + 1, x[i] + REACH);
      add(i, i + 1, beside);
      add(i, aboveFrom, aboveTo);
      if (i % 64 === 0) report(i / n);
    }
    const rowSums = new Float64Array(n);
    for (let i = 0; i < n; i++) rowSums[order[i]] = events[4 * i + 2];
    return { sums: workspace.f64(sums, length), rowSums };
  }
}

interface Terms {
  /** Σ K_ij L_ij over pairs i < j, and Σ_i (Σ_j K_ij)(Σ_j L_ij). */
  pairs: number;
  margins: number;
}

export function pairwiseHsic(
  events: Events,
  bandwidth: Bandwidth,
  model: PermutationNull,
  workspace: Workspace,
): Evaluate {
  const n = events.t.length;
  const scaled = (values: Float64Array, sd: number) =>
    values.map((value) => (value - values[0]) / (Math.SQRT2 * sd));
  const near = new NearPairs(scaled(events.x, bandwidth.space), scaled(events.y, bandwidth.space), workspace);
  const t = scaled(events.t, bandwidth.time);
  const timeSums = temporalRowSums(t);
  const combine = ({ pairs, margins }: Terms, placeTotal: number, timeTotal: number) =>
    (n + 2 * pairs) / n ** 2 + (placeTotal * timeTotal) / n ** 4 - (2 * margins) / n ** 3;

  const blocks = worthBlocks(model);
  const batch = blocks ? Infinity : Math.max(2, Math.min(MOST_BATCH, Math.floor(MOST_TIMES_AT_ONCE / n)));
  return (from, to, report) => {
    const values = new Float64Array(to - from);
    for (let first = from; first < to; first += batch) {
      const count = Math.min(batch, to - first);
      const job = {
        near,
        t,
        timeSums,
        workspace,
        first,
        count,
        report: (done: number) => report((first - from + done * count) / (to - from)),
      };
      const { terms, rowSums } = workspace.scoped(() =>
        blocks ? blockTerms(job, blocks) : permutedTerms(job, model),
      );
      const totals = [sum(rowSums), sum(timeSums)] as const;
      values.set(
        terms.map((each) => combine(each, ...totals)),
        first - from,
      );
    }
    return values;
  };
}

interface Batch {
  near: NearPairs;
  t: Float64Array;
  timeSums: Float64Array;
  workspace: Workspace;
  first: number;
  count: number;
  report(done: number): void;
}

function permutedTerms(
  { near, t, timeSums, workspace, first, count, report }: Batch,
  model: PermutationNull,
) {
  const n = t.length;
  const width = roundUp(count, 2);
  const timesAt = workspace.alloc(n * width * 8);
  const times = workspace.f64(timesAt, n * width);
  const identity = indices(n);
  const sources = Array.from({ length: count }, (_, c) => {
    const source = new Int32Array(n);
    model.assign(first + c, identity, source);
    for (let i = 0; i < n; i++) times[i * width + c] = t[source[near.order[i]]];
    return source;
  });
  const { sums, rowSums } = near.sums(timesAt, width, undefined, report);
  const terms = sources.map((source, c): Terms => {
    let margins = 0;
    for (let i = 0; i < n; i++) margins += rowSums[i] * timeSums[source[i]];
    return { pairs: sums[c], margins };
  });
  return { terms, rowSums };
}

/** A pair's term depends only on which blocks of times its two blocks take, so J² columns serve every replicate. */
function blockTerms({ near, t, timeSums, workspace, first, count, report }: Batch, blocks: Blocks) {
  const n = t.length;
  const runs = blockRuns(blocks, n);
  const width = roundUp(blocks.count, 2);
  const timesAt = workspace.alloc(n * width * 8);
  const times = workspace.f64(timesAt, n * width);
  for (const [i, event] of near.order.entries()) {
    const { from, sources } = runs[Math.min(blocks.count, Math.floor(event / blocks.size))];
    for (const [b, source] of sources.entries()) times[i * width + b] = t[source + event - from];
  }
  const { sums, rowSums } = near.sums(timesAt, width, blocks, report);
  const margins = new Float64Array(runs.length * width);
  for (const [a, { from, length, sources }] of runs.entries()) {
    for (const [b, source] of sources.entries()) {
      for (let i = 0; i < length; i++) margins[a * width + b] += rowSums[from + i] * timeSums[source + i];
    }
  }
  const offsets = partialOffsets(blocks, width, 1);
  const terms = Array.from({ length: count }, (_, c): Terms => {
    const taken = offsets.subarray((first + c) * runs.length, (first + c + 1) * runs.length);
    const total = { pairs: 0, margins: 0 };
    for (const row of taken) {
      total.margins += margins[row];
      for (const column of taken) total.pairs += sums[row * margins.length + column];
    }
    return total;
  });
  return { terms, rowSums };
}
