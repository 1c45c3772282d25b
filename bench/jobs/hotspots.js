// The search for hot spots, from start to exit.
import { burst, DATA, dataSet, NO_DATA, timeAndMemory, timeCommand } from '../measure.js';

function job(name, ...args) {
  const run = timeCommand(['hotspots', ...args, '--json']);
  const { replicates, hotspots } = JSON.parse(run.stdout);
  const note = `${replicates} replicates, ${hotspots.length} listed`;
  return { job: `Hot spots: ${name}`, measured: timeAndMemory(run), note };
}

function realJobs() {
  if (!DATA) return [{ job: 'Hot spots: fmd and aegiss', ...NO_DATA }];
  const weeks = [...dataSet('fmd'), '--time-step', 7];
  return [
    job('fmd in weeks', ...weeks),
    job('fmd in weeks, exhaustive', ...weeks, '--exhaustive'),
    job('fmd in days', ...dataSet('fmd')),
    job('aegiss', ...dataSet('aegiss')),
  ];
}

export default async () => [
  ...realJobs(),
  job('100,000 events', burst(1e5)),
  job('a million events', burst(1e6)),
];
