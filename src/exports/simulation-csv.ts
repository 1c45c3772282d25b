import type { Simulated } from '../analysis/simulate';

const ROWS_A_CHUNK = 20_000;

/** The pattern as pieces of a CSV file. Every digit is kept, so that reading it gives the same pattern. */
export function* simulationCsv({ pattern: { x, y, t }, mark }: Simulated): Generator<string> {
  yield mark ? 'x,y,t,mark\n' : 'x,y,t\n';
  for (let from = 0; from < t.length; from += ROWS_A_CHUNK) {
    let chunk = '';
    for (let i = from; i < Math.min(t.length, from + ROWS_A_CHUNK); i++) {
      chunk += `${x[i]},${y[i]},${t[i]}${mark ? `,${mark.values[i]}` : ''}\n`;
    }
    yield chunk;
  }
}
