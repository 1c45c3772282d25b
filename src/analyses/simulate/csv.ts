import { csv } from '../../exports/csv';
import type { Simulated } from './simulate';

/** Every digit is kept, so that reading the file gives the same pattern. */
export function simulationCsv({ pattern: { x, y, t }, mark }: Simulated): Generator<string> {
  function* rows() {
    for (let i = 0; i < t.length; i++) yield mark ? [x[i], y[i], t[i], mark.values[i]] : [x[i], y[i], t[i]];
  }
  return csv(mark ? ['x', 'y', 't', 'mark'] : ['x', 'y', 't'], rows());
}
