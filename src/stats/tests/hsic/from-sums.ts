// HSIC from its definition, given a way to sum the product kernel K_ij L_ij over all pairs.
import { blockRuns, partialOffsets } from '../../nulls/block';
import type { Blocks, PermutationNull } from '../../nulls/null-model';
import { roundUp } from '../../simd/product';
import type { Workspace } from '../../simd/workspace';
import { indices, sum } from '../../summary';
import type { Evaluate } from '../statistic';

/** Ways of dealing out the times, one a column. */
export interface Deals {
  /** For each event a row of `width`: the event whose time it takes in each column. */
  sources: Int32Array;
  width: number;
  /** How many of a row's columns count. */
  columns: number;
  /** With blocks, each block has columns of its own, and sums are [block][column][block][column]. */
  blocks?: Blocks;
}

export interface KernelSums {
  /** Row sums of the temporal Gram matrix. */
  timeSums: Float64Array;
  /** Σ K_ij L_ij is this plus twice the sum. */
  diagonal: number;
  mostColumns: number;
  /** The sums of each column, and the row sums of the spatial Gram matrix. */
  sums(deals: Deals, report: (done: number) => void): { sums: Float64Array; placeSums: Float64Array };
}

const MOST_SOURCES = 1e7;

/** The blocks, where J² columns that serve every replicate are cheaper than a column for each. */
export function worthBlocks({ blocks, replicates }: PermutationNull): Blocks | undefined {
  return blocks && blocks.count ** 2 < replicates / 2 ? blocks : undefined;
}

export const blockOf = (event: number, blocks: Blocks | undefined) =>
  blocks ? Math.min(blocks.count, Math.floor(event / blocks.size)) : 0;

interface Batch {
  kernel: KernelSums;
  first: number;
  count: number;
  report(done: number): void;
}

export function hsicFromSums(kernel: KernelSums, model: PermutationNull, workspace: Workspace): Evaluate {
  const n = kernel.timeSums.length;
  const blocks = worthBlocks(model);
  const size = blocks ? Infinity : Math.max(2, Math.min(kernel.mostColumns, Math.floor(MOST_SOURCES / n)));
  return (from, to, report) => {
    const values = new Float64Array(to - from);
    for (let first = from; first < to; first += size) {
      const count = Math.min(size, to - first);
      const batch = {
        kernel,
        first,
        count,
        report: (done: number) => report((first - from + done * count) / (to - from)),
      };
      const { terms, placeSums } = workspace.scoped(() =>
        blocks ? blockTerms(batch, blocks) : permutedTerms(batch, model),
      );
      const constant = kernel.diagonal / n ** 2 + (sum(placeSums) * sum(kernel.timeSums)) / n ** 4;
      values.set(
        terms.map(({ pairs, margins }) => constant + (2 * pairs) / n ** 2 - (2 * margins) / n ** 3),
        first - from,
      );
    }
    return values;
  };
}

/** For each replicate, the sum over pairs and Σ_i (Σ_j K_ij)(Σ_j L_ij). */
function permutedTerms({ kernel, first, count, report }: Batch, model: PermutationNull) {
  const { timeSums } = kernel;
  const n = timeSums.length;
  const width = roundUp(count, 2);
  const sources = new Int32Array(n * width);
  const [identity, dealt] = [indices(n), new Int32Array(n)];
  for (let c = 0; c < count; c++) {
    model.assign(first + c, identity, dealt);
    for (let i = 0; i < n; i++) sources[i * width + c] = dealt[i];
  }
  const { sums, placeSums } = kernel.sums({ sources, width, columns: count }, report);
  const margins = new Float64Array(count);
  for (let i = 0; i < n; i++)
    for (let c = 0; c < count; c++) margins[c] += placeSums[i] * timeSums[sources[i * width + c]];
  return { terms: Array.from(margins, (total, c) => ({ pairs: sums[c], margins: total })), placeSums };
}

/** A pair's term depends only on which blocks of times its two blocks take. */
function blockTerms({ kernel, first, count, report }: Batch, blocks: Blocks) {
  const { timeSums } = kernel;
  const runs = blockRuns(blocks, timeSums.length);
  const width = roundUp(blocks.count, 2);
  const sources = new Int32Array(timeSums.length * width);
  for (const { from, length, sources: starts } of runs) {
    for (const [b, start] of starts.entries())
      for (let i = 0; i < length; i++) sources[(from + i) * width + b] = start + i;
  }
  const { sums, placeSums } = kernel.sums({ sources, width, columns: blocks.count, blocks }, report);
  const margins = new Float64Array(runs.length * width);
  for (const [a, { from, length, sources: starts }] of runs.entries()) {
    for (const [b, start] of starts.entries())
      for (let i = 0; i < length; i++) margins[a * width + b] += placeSums[from + i] * timeSums[start + i];
  }
  const offsets = partialOffsets(blocks, width, 1);
  const terms = Array.from({ length: count }, (_, c) => {
    const taken = offsets.subarray((first + c) * runs.length, (first + c + 1) * runs.length);
    const total = { pairs: 0, margins: 0 };
    for (const row of taken) {
      total.margins += margins[row];
      for (const column of taken) total.pairs += sums[row * margins.length + column];
    }
    return total;
  });
  return { terms, placeSums };
}
