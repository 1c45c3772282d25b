// Level and power of the search for hot spots: the tables of docs/answer.md.
// Name the tables to make (level, power, exhaustive, rows), and --patterns N for another number a row.
import { parseArgs } from 'node:util';
import { drawn, hits, OUTBREAKS, outbreak, PLACES } from '../test/fixtures/trials/patterns.mjs';
import { planted, repeatedPlaces, scan } from '../test/helpers/outbreaks.js';

/** The constants of the scan were chosen on seeds below this. */
const FIRST_SEED = 10_001;
const { values, positionals } = parseArgs({
  options: { patterns: { type: 'string' } },
  allowPositionals: true,
});

/** Prints how many of the patterns pass each of the checks that `trial` makes. */
async function row(name, usual, trial) {
  const patterns = Number(values.patterns ?? usual);
  const totals = [];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + patterns; seed++)
    for (const [i, passed] of (await trial(seed)).entries()) totals[i] = (totals[i] ?? 0) + Number(passed);
  console.log(
    `| ${name} | ${totals.map((total) => (total / patterns).toFixed(3)).join(' | ')} | ${patterns} |`,
  );
}

const SEPARABLE = {
  'Repeated places, whole days': [repeatedPlaces],
  'The same, with cold spots': [repeatedPlaces, { cold: true }],
  'The same, ongoing': [repeatedPlaces, { ongoing: true }],
  'The same, 20 events': [(seed) => repeatedPlaces(seed, 20)],
  'Towns, exact times': [drawn(PLACES.towns, 150)],
};

const SHAPES = {
  ...OUTBREAKS,
  'fainter: tiny and brief': outbreak(PLACES.flat, 5, 0.02, 1),
  'fainter: small': outbreak(PLACES.flat, 8, 0.06, 3),
  'fainter: wide and long': outbreak(PLACES.flat, 35, 0.2, 7),
  'wide and brief': outbreak(PLACES.flat, 14, 0.2, 1),
  'small and long': outbreak(PLACES.flat, 20, 0.06, 10),
};

const LARGE = { centre: [0.3, 0.3], radius: 0.1, period: [20, 35], extra: 300 };
const ROWS = {
  'One outbreak, half of all events': [LARGE],
  'One that tapers in space and time': [{ ...LARGE, tapering: true }],
  'One of 30 events': [{ ...LARGE, extra: 30, radius: 0.05 }],
  'The same place twice': [LARGE, { ...LARGE, period: [70, 75], extra: 20 }],
  'Two places at once': [LARGE, { centre: [0.75, 0.7], radius: 0.05, period: [25, 30], extra: 15 }],
};

async function power(settings) {
  for (const [name, draw] of Object.entries(SHAPES))
    await row(name, 100, async (seed) => {
      const truth = draw(seed);
      const [first] = (await scan(truth.events, { ...settings, seed, replicates: 99 })).hotspots;
      return [first?.p <= 0.05 && hits(truth, first)];
    });
}

const TABLES = {
  // With 19 replicates, 0.05 is a reachable p-value.
  async level() {
    for (const [name, [draw, settings]] of Object.entries(SEPARABLE))
      await row(name, 1000, async (seed) => [
        (await scan(draw(seed), { ...settings, seed, replicates: 19 })).p <= 0.05,
      ]);
  },
  power: () => power({}),
  exhaustive: () => power({ exhaustive: true }),
  // Whether every outbreak has its row, and whether there is a row too many.
  async rows() {
    for (const [name, outbreaks] of Object.entries(ROWS))
      await row(name, 200, async (seed) => {
        const { hotspots } = await scan(planted(seed, 300, outbreaks), { seed, replicates: 39 });
        const found = outbreaks.filter((truth) => hotspots.some((spot) => hits(truth, spot))).length;
        return [found === outbreaks.length, hotspots.length > found];
      });
  },
};

for (const table of positionals.length > 0 ? positionals : Object.keys(TABLES)) {
  console.log(`\n${table}`);
  await TABLES[table]();
}
