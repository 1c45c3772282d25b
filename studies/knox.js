// Level and power of Knox's test and the near-repeat table, with automatic bands: the table of docs/clustering.md.
import { knox, nearRepeat } from '../src/analyses/knox/analysis.ts';
import { parseKnoxSettings } from '../src/analyses/knox/settings.ts';
import { tableP } from '../src/analyses/knox/wording.ts';
import { boxWindow } from '../src/stats/window.ts';
import * as city from '../test/fixtures/trials/city.mjs';
import { toPattern } from '../test/helpers/planted.js';
import { cacheOf } from '../test/helpers/run.js';

const FIRST_SEED = 10_001;
const n = 500;
const independent = (seed) => city.stableCity(seed, { n });
const rounded = ({ x, y, t }) => ({ x: Math.round(x), y: Math.round(y), t: 7 * Math.floor(t / 7) });

const ROWS = [
  ['Independent events', 400, independent],
  ['The same, to the kilometre and the week', 400, (seed) => independent(seed).map(rounded)],
  ['1% bring a near repeat', 100, (seed) => city.nearRepeat(seed, { n, q: 0.01 })],
  ['3% bring a near repeat', 100, (seed) => city.nearRepeat(seed, { n, q: 0.03 })],
  ['Housemates', 100, (seed) => city.households(seed, { n })],
  ['One outbreak of 20', 100, (seed) => city.withOutbreak(city.stableCity)(seed, { n })],
];

console.log(
  '| Pattern | Knox, 200 m and 14 days | Knox, automatic | Table | Any cell, unadjusted | Patterns |',
);
for (const [name, patterns, draw] of ROWS) {
  const rejected = [0, 0, 0, 0];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + patterns; seed++) {
    const events = draw(seed).map(({ x, y, t }) => [x, y, t]);
    const pattern = { ...toPattern(events, [0, 730]), window: boxWindow([0, 20, 0, 20]) };
    const cache = cacheOf({
      pattern,
      frame: { space: { kind: 'planar', xName: 'x', yName: 'y' }, time: { kind: 'date' } },
    });
    const run = (analysis, given) =>
      cache.get(analysis, parseKnoxSettings({ replicates: 99, seed, ...given }));
    const table = await run(nearRepeat);
    const banded = table.cells.flat().filter(({ adjustedP }) => adjustedP !== null);
    const ps = [
      (await run(knox, { distance: 0.2, lag: 14 })).cells[0][0].p,
      (await run(knox)).cells[0][0].p,
      tableP(table),
      Math.min(...banded.map(({ p }) => p)),
    ];
    for (const [i, p] of ps.entries()) rejected[i] += Number(p <= 0.05);
  }
  console.log(
    `| ${name} | ${rejected.map((count) => (count / patterns).toFixed(3)).join(' | ')} | ${patterns} |`,
  );
}
