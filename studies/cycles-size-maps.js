// The tables of docs/cycles-size-maps.md. Name the tables wanted, or none for all.
import { parseArgs } from 'node:util';
import { drawPattern } from '../src/analyses/simulate/simulate';
import { testCycles } from '../src/stats/cycles/cycles';
import { fitMixture } from '../src/stats/mixture/mixture';
import { estimateSize } from '../src/stats/size/size';
import { mean } from '../src/stats/summary';
import { changes, PLACES, random } from '../test/fixtures/trials/patterns.mjs';
import {
  alternating,
  DISTRICT,
  dated,
  flare,
  independent,
  seasonal,
  seesaw,
  toPattern,
  underCyclicRate,
} from '../test/helpers/planted.js';

const { values: flags, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '200' }, seed: { type: 'string', default: '700000' } },
  allowPositionals: true,
});
const LEVEL = 0.05;
const { separable, changing } = changes((model, { set, seed }) => drawPattern({ model, values: set, seed }));

let nextSeed = Number(flags.seed);
/** No two patterns of a study share a seed. */
const repeat = (trial) => Array.from({ length: Number(flags.runs) }, () => trial(nextSeed++));
const rate = (results, holds) => mean(results.map((result) => Number(holds(result)))).toFixed(2);
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
function printHead(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

// With 119 replicates, 0.05 is a reachable p-value for one, two and three cycles.
const cyclesOf = ({ pattern, calendar }, seed, alpha = LEVEL) =>
  testCycles(pattern, calendar, { seed, replicates: 119, alpha });

function level() {
  const records = {
    '8 days': [8],
    '5 weeks': [35],
    '4 years': [1461],
    '12 years, dates only': [4383, Math.floor],
  };
  const festival = (seed, days) => {
    const r = random(seed);
    // Evenings at one place, for a twentieth of the record.
    const evening = () =>
      (Math.floor(days * 0.4) + Math.floor(r() * Math.ceil(days / 20)) + 0.8 + 0.1 * r()) / days;
    return [
      ...separable.Poisson(seed + 1e8),
      ...Array.from({ length: 60 }, () => [0.3 + 0.02 * r(), 0.6, evening()]),
    ];
  };
  const rows = {
    ...separable,
    festival,
    'drift 5': changing['drift 5'],
    'step, 3,000 events': independent(PLACES.step, 3000),
    'out and back, 3,000 events': independent(PLACES.outAndBack, 3000),
    'swap, clustered': changing['swap, clustered'],
  };
  printHead('No cycle in the map', ...Object.keys(records));
  const own = {};
  for (const [name, draw] of Object.entries(rows)) {
    const cells = Object.entries(records).map(([record, [days, stamp]]) => {
      const results = repeat((seed) => {
        const events = seed % 2 ? underCyclicRate(draw(seed, days), days, seed) : draw(seed, days);
        const result = cyclesOf(dated(events, days, stamp), seed, 0);
        for (const { cycle, p } of result.cycles) {
          const key = `${cycle}, ${record}, ${seed % 2 ? 'cyclic' : 'steady'} rate`;
          own[key] = [...(own[key] ?? []), p];
        }
        return result;
      });
      return rate(
        results.filter(({ p }) => p !== null),
        ({ p }) => p <= LEVEL,
      );
    });
    printRow(name, ...cells);
  }
  printHead('Each cycle alone, over all rows', 'Rejected');
  for (const key of Object.keys(own).sort())
    printRow(
      key,
      rate(own[key], (p) => p <= LEVEL),
    );
}

function power() {
  printHead('District', 'Record', '300 events', '1,000 events', 'Place and phase right');
  for (const [cycle, days] of [
    ['day', 8],
    ['day', 1461],
    ['week', 35],
    ['week', 1461],
    ['year', 1096],
    ['year', 4383],
  ]) {
    const found = [300, 1000].map((events) =>
      repeat((seed) => {
        const { cycles } = cyclesOf(
          dated(independent(seasonal(cycle, days, 0.25), events)(seed), days),
          seed,
        );
        return cycles.find((test) => test.cycle === cycle && test.adjustedP <= LEVEL);
      }),
    );
    const truth = { day: [22, 3], week: [5, 6], year: [5, 7] }[cycle];
    const right = ({ finding }) =>
      !!finding &&
      Math.hypot(...finding.centre.map((value, axis) => value - DISTRICT.centre[axis])) < DISTRICT.radius &&
      finding.parts.every((part, end) => Math.abs(part - truth[end]) <= (cycle === 'day' ? 1 : 0));
    printRow(
      cycle,
      `${days} days`,
      ...found.map((tests) => rate(tests, Boolean)),
      rate(found[1].filter(Boolean), right),
    );
  }
}

function size() {
  const outside = 1 - Math.PI * DISTRICT.radius ** 2;
  // A district that draws q of the events for a share w of the time: q w (1 − w) of them must leave it then, and as many enter it at other times.
  const moved = (w, q) => 2 * q * w * (1 - w) * outside;
  const rows = [
    ['Independent, even', PLACES.flat, 0],
    ['Independent, towns', PLACES.towns, 0],
    ['Seesaw, once', seesaw(0.1, 2), 0.1],
    ['Seesaw, once', seesaw(0.3, 2), 0.3],
    ['Seesaw, 10 times', seesaw(0.3, 20), 0.3],
    ['Brief outbreak', flare(0.04, 0.8), moved(0.04, 0.8)],
    ['Night-time district', seasonal('day', 365, 0.5), moved(0.25, 0.5), 365],
  ];
  printHead('Pattern', 'Events', 'Truth', 'Mean estimate', 'Interval holds the truth', 'Starts above it');
  for (const [name, place, truth, days] of rows)
    for (const events of [300, 3000]) {
      const results = repeat((seed) => {
        const drawn = independent(place, events)(seed);
        const { pattern, calendar } = days ? dated(drawn, days) : { pattern: toPattern(drawn) };
        return estimateSize(pattern, seed, calendar);
      });
      printRow(
        name,
        events,
        truth.toFixed(3),
        mean(results.map(({ share }) => share)).toFixed(3),
        rate(results, ({ interval }) => interval[0] <= truth && truth <= interval[1]),
        rate(results, ({ interval }) => interval[0] > truth),
      );
    }
}

function maps() {
  const rows = [
    ['Separable, even, 300 events', separable.Poisson],
    ['Separable, towns, 1,000', independent(PLACES.towns, 1000)],
    ['Two maps, 4 spells, 300', independent(alternating(4), 300)],
    ['Two maps, 40 spells, 600', independent(alternating(40), 600)],
    ['Two maps, 10 spells, 3,000', independent(alternating(10), 3000)],
    ['Small districts swap, 300', changing.swap],
    ['Night-time district, 1,000', independent(seasonal('day', 365, 0.5), 1000), 365],
    ['Three maps, 6 spells, 600', independent(alternating(6, 3), 600)],
    ['Separable, Neyman–Scott', separable['Neyman–Scott']],
    ['Separable, aftershocks', separable.aftershocks],
  ];
  printHead('Pattern', 'k = 1', 'k = 2', 'k = 3', 'More', 'Kernel advised', 'Flagged, of k > 1');
  for (const [name, draw, days] of rows) {
    const results = repeat((seed) => {
      const { pattern, calendar } = days ? dated(draw(seed), days) : { pattern: toPattern(draw(seed)) };
      return fitMixture(pattern, seed, calendar);
    });
    const several = results.filter(({ count }) => count > 1);
    printRow(
      name,
      ...[1, 2, 3, 4].map((k) => rate(results, ({ count }) => Math.min(4, count) === k)),
      rate(results, ({ use }) => use === 'kernel'),
      several.length ? rate(several, ({ flattered }) => flattered) : '–',
    );
  }
}

const TABLES = { level, power, size, maps };
for (const name of positionals.length ? positionals : Object.keys(TABLES)) {
  nextSeed = Number(flags.seed);
  TABLES[name]();
}
