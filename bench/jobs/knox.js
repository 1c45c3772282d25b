// Knox's test and the near-repeat table on a million events of an invented city, from start to exit.
import { writeFileSync } from 'node:fs';
import { stableCity } from '../../test/fixtures/trials/city.mjs';
import { scratch, timeAndMemory, timeCommand } from '../measure.js';

const LIMITS = ['--distance', 0.1, '--lag', 7];
/** The default is 99 or 199 at this size, and the time is nearly in proportion. */
const REPLICATES = 19;

export default async () => {
  const events = stableCity(1, { n: 1e6 });
  const file = (name, change) => {
    const rows = events.map(change).map(({ x, y, t }) => `${x.toFixed(4)},${y.toFixed(4)},${t.toFixed(3)}`);
    writeFileSync(scratch(name), `x,y,day\n${rows.join('\n')}\n`);
    return scratch(name);
  };
  const plain = file('city.csv', (event) => event);
  const heaped = file('heaped.csv', (event, i) => ({ ...event, ...[{ x: 10, y: 10 }, { t: 365 }][i % 3] }));
  return [
    ['100 m and 7 days', plain, ...LIMITS],
    ['the same, a third at one address and a third at one time', heaped, ...LIMITS],
    ['the automatic test and table', plain, '--near-repeat'],
  ].map(([name, ...args]) => {
    const run = timeCommand(['test', ...args, '--method', 'knox', '--replicates', REPLICATES, '--json']);
    const { statistic, distance, lag } = JSON.parse(run.stdout);
    const note = `${REPLICATES} replicates, ${statistic} pairs within ${distance} and ${lag}`;
    return { job: `Knox, a million events: ${name}`, measured: timeAndMemory(run), note };
  });
};
