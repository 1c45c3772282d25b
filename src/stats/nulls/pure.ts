import { Random } from '../random';
import type { NullOptions, PermutationNull } from './null-model';

/** Shuffles the times. */
export function pureNull({ replicates, seed }: NullOptions): PermutationNull {
  return {
    kind: 'permutation',
    replicates,
    assign(k, values, out) {
      out.set(values);
      if (k > 0) new Random(seed, 'pure', k).shuffle(out);
    },
  };
}
