// The tests of marks, each from the start of the command to its exit.
import { fileURLToPath } from 'node:url';
import { inScratchFolder, timeAndMemory, timeCommand } from '../measure.js';

const example = (name) =>
  fileURLToPath(new URL(`../../public/examples/castilla-la-mancha-${name}`, import.meta.url));
const FIRES = [
  example('fires.csv'),
  '--window',
  example('window.geojson'),
  '--mark',
  'burnt_area_ha',
  '--mark-scale',
  'log',
];

function measure(job, data, method, { target, runs }) {
  const run = timeCommand(['test', ...data, '--method', method, '--replicates', 999, '--json'], runs);
  return { job, measured: timeAndMemory(run), target, note: `p = ${JSON.parse(run.stdout).p}` };
}

export default async () => [
  measure('Marks, S1–S6: fires, log burnt area, 999 permutations', FIRES, 'marks', { target: '10 s' }),
  measure('Marks, residual test: the same', FIRES, 'residual', {}),
  ...inScratchFolder((path) => {
    timeCommand(['simulate', 'marks-independent', '--set', 'rate=20000', '--output', path('large.csv')], 1);
    const data = [path('large.csv'), '--mark', 'mark'];
    return [
      measure('Marks, S1–S6: 100,000 events, 999 permutations', data, 'marks', { runs: 1 }),
      measure('Marks, residual test: the same', data, 'residual', { runs: 1 }),
    ];
  }),
];
