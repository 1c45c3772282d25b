import { indices } from '../stats/summary';
import type { Dataset } from './dataset';

/** The events' indices, in the order of their rows. */
export function inFileOrder({ rows }: Pick<Dataset, 'rows'>): Int32Array {
  return indices(rows.length).sort((i, j) => rows[i] - rows[j]);
}
