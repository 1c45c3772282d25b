// The tests of marks, each from the start of the command to its exit.
import { FIRES, simulated, timeAndMemory, timeCommand } from '../measure.js';

const BURNT = [...FIRES, '--mark', 'burnt_area_ha', '--mark-scale', 'log'];

function measure(job, data, method, replicates) {
  const run = timeCommand(['test', ...data, '--method', method, '--replicates', replicates, '--json'], 1);
  return { job, measured: timeAndMemory(run), note: `p = ${JSON.parse(run.stdout).p}` };
}

/** Independent marks at about so many events. */
const marked = (events) => [simulated('marks-independent', { rate: events / 5 }), '--mark', 'mark'];

export default async () => [
  measure('Marks, S1–S6: fires, log burnt area, 999 permutations', BURNT, 'marks', 999),
  measure('Marks, residual test: the same', BURNT, 'residual', 999),
  measure('Marks, S1–S6: 100,000 events, 1,999 permutations', marked(1e5), 'marks', 1999),
  measure('Marks, S1–S6: a million events, 1,999 permutations', marked(1e6), 'marks', 1999),
  measure('Marks, residual test: 100,000 events, 999 permutations', marked(1e5), 'residual', 999),
];
