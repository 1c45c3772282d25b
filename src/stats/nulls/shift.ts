import { Random } from '../random';
import { indices } from '../summary';
import { distinctDraws, type NullOptions, type PermutationNull } from './null-model';

/** Rotates the sorted times by distinct numbers of positions: all of them where they fit in the replicates. */
export function shiftNull(events: number, { replicates, seed }: NullOptions): PermutationNull {
  const offsets =
    replicates >= events - 1
      ? indices(events)
      : distinctDraws(0, replicates, (k) => {
          const random = new Random(seed, 'shift', k);
          return () => random.below(events);
        });
  return {
    kind: 'permutation',
    replicates: offsets.length - 1,
    assign(k, values, out) {
      out.set(values.subarray(offsets[k]));
      out.set(values.subarray(0, offsets[k]), events - offsets[k]);
    },
  };
}
