// The search for hot spots, from start to exit.
import { writeFileSync } from 'node:fs';
import { DATA, dataSet, inScratchFolder, NO_DATA, timeAndMemory, timeCommand } from '../measure.js';

function job(name, args, target, runs) {
  const run = timeCommand(['hotspots', ...args, '--json'], runs);
  const { replicates, hotspots } = JSON.parse(run.stdout);
  const note = `${replicates} replicates, ${hotspots.length} listed`;
  return { job: `Hot spots: ${name}`, measured: timeAndMemory(run), target, note };
}

function realJobs() {
  if (!DATA) return [{ job: 'Hot spots: fmd and aegiss', ...NO_DATA }];
  const weeks = [...dataSet('fmd'), '--time-step', 7];
  return [
    job('fmd in weeks', weeks, '1 s'),
    job('fmd in weeks, exhaustive', [...weeks, '--exhaustive'], '10 s', 1),
    job('fmd in days', dataSet('fmd'), '1.5 s'),
    job('aegiss', dataSet('aegiss'), '3 s'),
  ];
}

function largeJobs(pathOf) {
  return [
    [100_000, '100,000 events', '8 s'],
    [1_000_000, 'a million events', '20 s, 1 GB'],
  ].map(([events, name, target]) => {
    const model = ['poisson-burst', '--set', `events=${events}`, '--set', `burst=${events / 200}`];
    writeFileSync(pathOf('events.csv'), timeCommand(['simulate', ...model], 1).stdout);
    return job(name, [pathOf('events.csv')], target, 1);
  });
}

export default async function hotspotJobs() {
  return [...realJobs(), ...inScratchFolder(largeJobs)];
}
