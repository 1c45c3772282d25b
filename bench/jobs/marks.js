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

function measure(job, data, method, { target, runs, replicates = 999 }) {
  const run = timeCommand(['test', ...data, '--method', method, '--replicates', replicates, '--json'], runs);
  return { job, measured: timeAndMemory(run), target, note: `p = ${JSON.parse(run.stdout).p}` };
}

/** Independent marks at about so many events. */
function simulated(path, events) {
  timeCommand(
    ['simulate', 'marks-independent', '--set', `rate=${events / 5}`, '--output', path(`${events}.csv`)],
    1,
  );
  return [path(`${events}.csv`), '--mark', 'mark'];
}

export default async () => [
  measure('Marks, S1–S6: fires, log burnt area, 999 permutations', FIRES, 'marks', { target: '10 s' }),
  measure('Marks, residual test: the same', FIRES, 'residual', {}),
  ...inScratchFolder((path) => {
    const [large, huge] = [1e5, 1e6].map((events) => simulated(path, events));
    const byDefault = { runs: 1, replicates: 1999 };
    return [
      measure('Marks, S1–S6: 100,000 events, 1,999 permutations', large, 'marks', byDefault),
      measure('Marks, S1–S6: a million events, 1,999 permutations', huge, 'marks', {
        ...byDefault,
        target: '30 s',
      }),
      measure('Marks, residual test: 100,000 events, 999 permutations', large, 'residual', { runs: 1 }),
    ];
  }),
];
