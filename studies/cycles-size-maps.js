// The tables of docs/answer.md. Name the tables wanted, or none for all.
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
  options: {
    runs: { type: 'string', default: '100' },
    minutes: { type: 'string', default: 'Infinity' },
    seed: { type: 'string', default: '800000' },
  },
  allowPositionals: true,
});
const LEVEL = 0.05;
const { separable, changing } = changes((model, { set, seed }) => drawPattern({ model, values: set, seed }));

/** The results of each trial, a function of a seed. They take turns, so that a study cut short has as many of each. */
function repeat(trials) {
  const end = Date.now() + 60_000 * Number(flags.minutes);
  const results = trials.map(() => []);
  for (let run = 0; run < Number(flags.runs) && Date.now() < end; run++)
    for (const [index, trial] of trials.entries())
      results[index].push(trial(Number(flags.seed) + 10_000 * index + run));
  console.log(`\n${results[0].length} patterns in each cell`);
  return results;
}

const rate = (results, holds) =>
  results.length ? mean(results.map((result) => Number(holds(result)))).toFixed(2) : '–';
function printTable(head, rows) {
  console.log(
    `\n${[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`,
  );
}
const laidOut = (events, days) => (days ? dated(events, days) : { pattern: toPattern(events) });

// With 119 replicates, 0.05 is a reachable p-value for one, two and three cycles.
const cyclesOf = ({ pattern, calendar }, seed, alpha) =>
  testCycles(pattern, calendar, { seed, replicates: 119, alpha });

/** Evenings at one place, for a twentieth of the record. */
function festival(seed, days) {
  const r = random(seed);
  const evening = () =>
    (Math.floor(days * 0.4) + Math.floor(r() * Math.ceil(days / 20)) + 0.8 + 0.1 * r()) / days;
  return [
    ...separable.Poisson(seed + 1e8),
    ...Array.from({ length: 60 }, () => [0.3 + 0.02 * r(), 0.6, evening()]),
  ];
}

function level() {
  const records = [
    ['8 days', 8],
    ['5 weeks', 35],
    ['4 years', 1461],
    ['12 years, dates only', 4383, Math.floor],
  ];
  const rows = Object.entries({
    ...separable,
    festival,
    'drift 5': changing['drift 5'],
    'step, 3,000 events': independent(PLACES.step, 3000),
    'out and back, 3,000 events': independent(PLACES.outAndBack, 3000),
    'swap, clustered': changing['swap, clustered'],
  });
  const results = repeat(
    rows.flatMap(([, draw]) =>
      records.map(([, days, stamp]) => (seed) => {
        const events = seed % 2 ? underCyclicRate(draw(seed, days), days, seed) : draw(seed, days);
        return cyclesOf(dated(events, days, stamp), seed, 0).p;
      }),
    ),
  );
  const alarms = (taken) =>
    rate(
      results
        .filter((_, cell) => taken(cell))
        .flat()
        .filter((p) => p !== null),
      (p) => p <= LEVEL,
    );
  const line = (name, inRow) => [
    name,
    ...records.map((_, column) => alarms((cell) => inRow(cell) && cell % records.length === column)),
    alarms(inRow),
  ];
  printTable(
    ['No cycle in the map', ...records.map(([name]) => name), 'All'],
    [
      ...rows.map(([name], row) => line(name, (cell) => Math.floor(cell / records.length) === row)),
      line('All', () => true),
    ],
  );
}

function power() {
  const rows = [
    ['day', 8],
    ['day', 1461],
    ['week', 35],
    ['week', 1461],
    ['year', 1096],
    ['year', 4383],
  ];
  const results = repeat(
    rows.flatMap(([cycle, days]) =>
      [300, 1000].map((events) => (seed) => {
        const { cycles } = cyclesOf(
          dated(independent(seasonal(cycle, days, 0.25), events)(seed), days),
          seed,
          LEVEL,
        );
        return cycles.find((test) => test.cycle === cycle && test.adjustedP <= LEVEL);
      }),
    ),
  );
  const right = ({ cycle, peak }) =>
    !!peak &&
    Math.hypot(...peak.centre.map((value, axis) => value - DISTRICT.centre[axis])) < DISTRICT.radius &&
    peak.parts.every(
      (part, end) =>
        Math.abs(part - { day: [22, 3], week: [5, 6], year: [5, 7] }[cycle][end]) <= Number(cycle === 'day'),
    );
  printTable(
    ['Cycle', 'Days', 'Found in 300 events', 'In 1,000', 'Of those, described rightly'],
    rows.map((row, index) => {
      const [few, many] = results.slice(2 * index);
      return [...row, rate(few, Boolean), rate(many, Boolean), rate(many.filter(Boolean), right)];
    }),
  );
}

function size() {
  // A district that draws q of the events for a share w of the time: q w (1 − w) of them must leave it then, and as
  // many enter it at other times, less those that an even map puts there anyway.
  const moved = (w, q) => 2 * q * w * (1 - w) * (1 - Math.PI * DISTRICT.radius ** 2);
  const rows = [
    ['Independent towns', PLACES.towns, 0],
    ['Halves trade once', seesaw(0.1, 2), 0.1],
    ['Halves trade once', seesaw(0.3, 2), 0.3],
    ['Halves trade 19 times', seesaw(0.3, 20), 0.3],
    ['Brief outbreak', flare(0.04, 0.8), moved(0.04, 0.8)],
    ['Night-time district', seasonal('day', 365, 0.5), moved(0.25, 0.5), 365],
  ].flatMap(([name, place, truth, days]) =>
    [300, 3000].map((events) => ({ name, place, truth, days, events })),
  );
  const results = repeat(
    rows.map(({ place, days, events }) => (seed) => {
      const { pattern, calendar } = laidOut(independent(place, events)(seed), days);
      return estimateSize(pattern, seed, calendar);
    }),
  );
  printTable(
    ['Pattern', 'Events', 'Truth', 'Mean estimate', 'Interval holds the truth', 'Starts above it'],
    rows.map(({ name, events, truth }, row) => [
      name,
      events,
      truth.toFixed(3),
      mean(results[row].map(({ share }) => share)).toFixed(3),
      rate(results[row], ({ interval }) => interval[0] <= truth && truth <= interval[1]),
      rate(results[row], ({ interval }) => interval[0] > truth),
    ]),
  );
}

function maps() {
  const rows = [
    ['Separable, even, 300 events', separable.Poisson],
    ['Separable, towns, 600', independent(PLACES.towns, 600)],
    ['Two maps, 4 spells, 300', independent(alternating(4), 300)],
    ['Two maps, 40 spells, 600', independent(alternating(40), 600)],
    ['Night-time district, 600', independent(seasonal('day', 14, 0.5), 600), 14],
    ['Three maps, 6 spells, 600', independent(alternating(6, 3), 600)],
    ['Separable, Neyman–Scott', separable['Neyman–Scott']],
    ['Separable, aftershocks', separable.aftershocks],
  ];
  const results = repeat(
    rows.map(([, draw, days]) => (seed) => {
      const { pattern, calendar } = laidOut(draw(seed), days);
      const { count, use, flattered } = fitMixture(pattern, seed, calendar);
      return { count, use, flattered };
    }),
  );
  printTable(
    ['Pattern', 'k = 1', 'k = 2', 'k = 3', 'More', 'Kernel advised', 'Flattered, of k > 1'],
    rows.map(([name], row) => [
      name,
      ...[1, 2, 3, 4].map((k) => rate(results[row], ({ count }) => Math.min(4, count) === k)),
      rate(results[row], ({ use }) => use === 'kernel'),
      rate(
        results[row].filter(({ count }) => count > 1),
        ({ flattered }) => flattered,
      ),
    ]),
  );
}

const TABLES = { level, power, size, maps };
for (const name of positionals.length ? positionals : Object.keys(TABLES)) TABLES[name]();
