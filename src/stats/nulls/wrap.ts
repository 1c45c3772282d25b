import type { Period } from '../pattern';
import { Random } from '../random';
import type { MovedTimesNull, NullOptions } from './null-model';

/** Adds one uniform shift to every time and wraps around the period. Valid only where the rate is constant. */
export function wrapNull([start, end]: Period, { replicates, seed }: NullOptions): MovedTimesNull {
  return {
    kind: 'moved-times',
    replicates,
    move(k, times) {
      if (k === 0) return times;
      const shift = new Random(seed, 'wrap', k).uniform() * (end - start);
      return times.map((t) => start + ((t - start + shift) % (end - start)));
    },
  };
}
