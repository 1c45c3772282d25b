import { Random } from '../random';
import type { NullOptions, PermutationNull } from './null-model';

/** Fisher–Yates on bits drawn beforehand, several times faster than `Random.shuffle`. */
function shuffleWith(bits: Int32Array, values: Int32Array): void {
  for (let i = values.length - 1; i > 0; i--) {
    const j = ((bits[values.length - 1 - i] >>> 0) * 2 ** -32 * (i + 1)) | 0;
    const held = values[i];
    values[i] = values[j];
    values[j] = held;
  }
}

/** Shuffles the times. */
export function pureNull(events: number, { replicates, seed }: NullOptions): PermutationNull {
  const bits = new Int32Array(events);
  return {
    kind: 'permutation',
    replicates,
    assign(k, values, out) {
      out.set(values);
      if (k === 0) return;
      new Random(seed, 'pure', k).fill(bits);
      shuffleWith(bits, out);
    },
  };
}
