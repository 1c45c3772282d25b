import type { Box } from '../geometry/window';
import type { Period } from '../pattern';

/** Events by place (rows) and time (columns). Empty rows and columns are left out. */
export interface CountTable {
  places: Box[];
  periods: Period[];
  counts: number[][];
  expected: number[][];
  degreesOfFreedom: number;
}
