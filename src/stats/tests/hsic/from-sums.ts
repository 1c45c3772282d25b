// HSIC from its definition, given a way to sum the product kernel K_ij L_ij over all pairs.

import type { Blocks, PermutationNull } from '../../nulls/null-model';
import { blockRuns, partialOffsets } from '../../nulls/permutations';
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

export interface GramSums {
  /** Row sums of the temporal Gram matrix. */
  timeSums: Float64Array;
  /** Σ K_ij L_ij is this plus twice the sum. */
  diagonal: number;
  mostColumns: number;
  /** The sums of each column, and the row sums of the spatial Gram matrix. */
  sums(deals: Deals, report: (done: number) => void): { sums: Float64Array; placeSums: Float64Array };
}

/** Events times columns in one batch: 40 MB of indices. */
const MOST_SOURCES = 1e7;

/** The blocks, where J² columns that serve every replicate are cheaper than a column for each. */
export function blocksIfCheaper({ blocks, replicates }: PermutationNull): Blocks | undefined {
  return blocks && blocks.count ** 2 < replicates / 2 ? blocks : undefined;
}

export const blockOf = (event: number, blocks: Blocks | undefined) =>
  blocks ? Math.min(blocks.count, Math.floor(event / blocks.size)) : 0;

interface Batch {
  kernel: GramSums;
  first: number;
  count: number;
  report(done: number): void;
}

export function hsicFromSums(kernel: GramSums, model: PermutationNull, workspace: Workspace): Evaluate {
  const n = kernel.timeSums.length;
  const blocks = blocksIfCheaper(model);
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

/** The kernel's sums, and the margins Σ_i (Σ_j K_ij)(Σ_j L_ij) as [block][column]. */
function sumsAndMargins({ kernel, report }: Batch, deals: Deals) {
  const { sources, width, columns, blocks } = deals;
  const { timeSums } = kernel;
  const { sums, placeSums } = kernel.sums(deals, report);
  const margins = new Float64Array(((blocks?.count ?? 0) + 1) * width);
  for (let i = 0; i < timeSums.length; i++) {
    const row = blockOf(i, blocks) * width;
    for (let c = 0; c < columns; c++) margins[row + c] += placeSums[i] * timeSums[sources[i * width + c]];
  }
  return { sums, margins, placeSums };
}

function permutedTerms(batch: Batch, model: PermutationNull) {
  const { kernel, first, count } = batch;
  const n = kernel.timeSums.length;
  const width = roundUp(count, 2);
  const sources = new Int32Array(n * width);
  const [identity, dealt] = [indices(n), new Int32Array(n)];
  for (let c = 0; c < count; c++) {
    model.assign(first + c, identity, dealt);
    for (let i = 0; i < n; i++) sources[i * width + c] = dealt[i];
  }
  const { sums, margins, placeSums } = sumsAndMargins(batch, { sources, width, columns: count });
  const terms = Array.from({ length: count }, (_, c) => ({ pairs: sums[c], margins: margins[c] }));
  return { terms, placeSums };
}

/** A pair's term depends only on which blocks of times its two blocks take. */
function blockTerms(batch: Batch, blocks: Blocks) {
  const { kernel, first, count } = batch;
  const n = kernel.timeSums.length;
  const runs = blockRuns(blocks, n);
  const width = roundUp(blocks.count, 2);
  const sources = new Int32Array(n * width);
  for (const { from, length, sources: starts } of runs) {
    for (const [b, start] of starts.entries())
      for (let i = 0; i < length; i++) sources[(from + i) * width + b] = start + i;
  }
  const { sums, margins, placeSums } = sumsAndMargins(batch, {
    sources,
    width,
    columns: blocks.count,
    blocks,
  });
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
