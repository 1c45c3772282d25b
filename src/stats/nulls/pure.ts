import { Random } from '../random';
import { scratchWorkspace } from '../simd/workspace';
import type { NullOptions, PermutationNull } from './null-model';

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
