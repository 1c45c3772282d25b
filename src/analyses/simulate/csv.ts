import { csv } from '../../exports/csv';
import type { Field, Simulated } from './simulate';

/** Every digit is kept, so that reading the file gives the same pattern. */
export function simulationCsv({ pattern: { x, y, t }, mark }: Simulated): Generator<string> {
  function* rows() {
    for (let i = 0; i < t.length; i++) yield mark ? [x[i], y[i], t[i], mark.values[i]] : [x[i], y[i], t[i]];
  }
  return csv(mark ? ['x', 'y', 't', 'mark'] : ['x', 'y', 't'], rows());
}

/** One row for each cell in the window, at its centre. */
export function fieldCsv({ grid: { xs, ys, ts, nx, inside }, values, S, hidden }: Field): Generator<string> {
  function* rows() {
    for (let cell = 0; cell < values.length; cell++) {
      const pixel = cell % inside.length;
      const centre = [xs[pixel % nx], ys[Math.floor(pixel / nx)], ts[Math.floor(cell / inside.length)]];
      if (inside[pixel]) yield [...centre, values[cell], S[cell], ...(hidden ? [hidden[cell]] : [])];
    }
  }
  return csv(['x', 'y', 't', 'intensity', 'S', ...(hidden ? ['Z'] : [])], rows());
}
