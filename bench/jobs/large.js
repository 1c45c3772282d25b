// The default tests on large patterns.
import { writeFileSync } from 'node:fs';
import { DATA, dataSet, inScratchFolder, NO_DATA, timeAndMemory, timeCommand } from '../measure.js';

const METHODS = { HSIC: 'hsic', Envelope: 'envelope' };
const noteOn = ({ stdout }) => (JSON.parse(stdout).approximation ? 'binned' : 'exact');

function amazonJobs() {
  if (!DATA) return [{ job: 'HSIC and envelope: amazon', ...NO_DATA }];
  return Object.entries({ block: '3 s', pure: '10 s' }).flatMap(([name, target]) =>
    Object.entries(METHODS).map(([label, method]) => {
      const run = timeCommand(['test', ...dataSet('amazon'), '--method', method, '--null', name, '--json']);
      return {
        job: `${label}: amazon, 56,811 events, ${name}`,
        measured: timeAndMemory(run),
        target,
        note: noteOn(run),
      };
    }),
  );
}

function millionJobs(pathOf) {
  const files = [100_000, 1_000_000].map((events) => {
    writeFileSync(
      pathOf(`${events}.csv`),
      timeCommand(
        ['simulate', 'poisson-burst', '--set', `events=${events}`, '--set', `burst=${events / 200}`],
        1,
      ).stdout,
    );
    return pathOf(`${events}.csv`);
  });
  return Object.entries(METHODS).map(([label, method]) => {
    const [tenth, whole] = files.map((file) => timeCommand(['test', file, '--method', method, '--json']));
    return {
      job: `${label}: a million events, block`,
      measured: timeAndMemory(whole),
      target: '15 s, 1.5 GB, 12× the time of 100,000',
      note: `${noteOn(whole)}; ${(whole.seconds / tenth.seconds).toFixed(1)}× the time of 100,000`,
    };
  });
}

export default async function largeJobs() {
  return [...amazonJobs(), ...inScratchFolder(millionJobs)];
}
