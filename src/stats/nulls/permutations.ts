// The nulls that hand the data's times out again among its places: all at random, by blocks, or by a rotation.
import { InputError } from '../input-error';
import { Random } from '../random';
import { scratchWorkspace } from '../simd/workspace';
import { indices } from '../summary';
import { type Blocks, distinctDraws, type NullOptions, type PermutationNull } from './null-model';

/** Shuffles the times, as `Random.shuffle` would but many times faster. */
export function pureNull(events: number, { replicates, seed }: NullOptions): PermutationNull {
  return {
    kind: 'permutation',
    replicates,
    assign(k, values, out) {
      const scratch = scratchWorkspace();
      const at = scratch.copy(values);
      if (k > 0) {
        const { state } = new Random(seed, 'pure', k);
        scratch.kernels.shuffle(at, events, state[0], state[1], state[2], state[3]);
      }
      out.set(scratch.i32(at, events));
    },
  };
}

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

/** 0, then distinct offsets below `count`: all of them where they fit in the replicates. */
export function distinctOffsets(
  count: number,
  { replicates, seed }: NullOptions,
  purpose: string,
): ArrayLike<number> {
  if (replicates >= count - 1) return indices(count);
  return distinctDraws(0, replicates, (k) => {
    const random = new Random(seed, purpose, k);
    return () => random.below(count);
  });
}

/** Rotates the sorted times by distinct numbers of positions. */
export function shiftNull(events: number, options: NullOptions): PermutationNull {
  const offsets = distinctOffsets(events, options, 'shift');
  return {
    kind: 'permutation',
    replicates: offsets.length - 1,
    assign(k, values, out) {
      out.set(values.subarray(offsets[k]));
      out.set(values.subarray(0, offsets[k]), events - offsets[k]);
    },
  };
}
