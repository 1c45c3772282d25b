import { maxIndex, range, sum } from 'd3';
import { sliceOf } from '../../figures/map';
import type { Surface } from './result';

/** The slice in which separability misplaces the most events. */
export function mostTellingSlice({ grid, joint, separable }: Surface): number {
  return maxIndex(range(grid.nt), (slice) => {
    const expected = sliceOf(grid, separable, slice);
    return sum(sliceOf(grid, joint, slice), (value, pixel) => Math.abs(value - expected[pixel]));
  });
}
