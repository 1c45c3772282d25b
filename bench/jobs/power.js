// The simulators and a power study.
import { scratch, timeAndMemory, timeCommand } from '../measure.js';

const timed = (line, ...more) => ({
  measured: timeAndMemory(timeCommand([...line.split(' '), ...more], 1)),
  note: `sepscope ${line}`,
});

export default async () => [
  {
    job: '1,000 HSIC tests of 200 events, 199 replicates',
    ...timed('power poisson-burst --set events=200 --runs 1000 --replicates 199 --workers 2'),
  },
  {
    job: 'Simulate a million events, as CSV',
    ...timed('simulate poisson-burst --set events=1000000', '--output', scratch('events.csv')),
  },
];
