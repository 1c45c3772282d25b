import { Random } from '../random';
import { indices } from '../summary';
import { distinctDraws, type NullOptions, type PermutationNull } from './null-model';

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
