import { InputError } from '../input-error';
import { Random } from '../random';
import { type Blocks, distinctDraws, type NullOptions, type PermutationNull } from './null-model';

function allOrders(items: number[]): number[][] {
  if (items.length <= 1) return [items];
  return items.flatMap((item, i) => allOrders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}

/** Permutes blocks of ⌊n/J⌋ times, in every order where they fit in the replicates. The last n mod J events stay. */
export function blockNull(events: number, { replicates, seed, blocks: count }: NullOptions): PermutationNull {
  const size = Math.floor(events / count);
  if (size < 1)
    throw new InputError(`${events} events cannot fill ${count} blocks. Use fewer blocks or another null.`);
  const identity = Array.from({ length: count }, (_, a) => a);
  const possible = identity.reduce((product, a) => product * (a + 1), 1);
  const drawn =
    replicates >= possible - 1
      ? allOrders(identity)
      : distinctDraws(identity, replicates, (k) => {
          const random = new Random(seed, 'block', k);
          return () => random.shuffle([...identity]);
        });
  const orders = new Uint8Array(drawn.length * count);
  for (const [k, order] of drawn.entries()) orders.set(order, k * count);
  return {
    kind: 'permutation',
    replicates: drawn.length - 1,
    blocks: { count, size, orders },
    assign(k, values, out) {
      out.set(values.subarray(count * size), count * size);
      for (let a = 0; a < count; a++) {
        const from = orders[k * count + a] * size;
        out.set(values.subarray(from, from + size), a * size);
      }
    },
  };
}

/** A run of events, with the first event of each run whose times it can take. */
export interface BlockRun {
  from: number;
  length: number;
  sources: number[];
}

/** The blocks, and last the events that are left over and keep their own times. */
export function blockRuns({ count, size }: Blocks, events: number): BlockRun[] {
  const sources = Array.from({ length: count }, (_, b) => b * size);
  const rest = count * size;
  return [
    ...sources.map((from) => ({ from, length: size, sources })),
    { from: rest, length: events - rest, sources: [rest] },
  ];
}

/** For each replicate, where its count + 1 partial sums lie, if run a with source b is at a·perRun + b·perSource. */
export function partialOffsets({ count, orders }: Blocks, perRun: number, perSource: number): Int32Array {
  const offsets = new Int32Array((orders.length / count) * (count + 1));
  for (let k = 0, at = 0; at < offsets.length; k++) {
    for (let a = 0; a < count; a++) offsets[at++] = a * perRun + orders[k * count + a] * perSource;
    offsets[at++] = count * perRun;
  }
  return offsets;
}
