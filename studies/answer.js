// How often each verdict is given, where the truth is known, for docs/answer.md.
// Rows take turns, and the table is printed as it grows, so a study that is stopped still gives figures.
import { parseArgs } from 'node:util';
import { cachedLinked, scanFor } from '../src/analyses/answer/linked';
import { CYCLE_SHARE } from '../src/analyses/answer/verdict';
import { cachedCycles } from '../src/analyses/cycles/cycles';
import { cachedLasting } from '../src/analyses/lasting/lasting';
import { ResultCache } from '../src/engine/cache';
import { inlineRunner } from '../src/engine/inline';
import { hits, OUTBREAKS } from '../test/fixtures/trials/patterns.mjs';
import { asDataset, CHANGING, dated, INDEPENDENT, nightDistrict, SEPARABLE } from './answer-rows.js';

const LEVEL = 0.05;
/** With these, the scan's and the smooth scales' shares of the level can be reached exactly. */
const REPLICATES = 199;

const { values: flags } = parseArgs({
  options: {
    patterns: { type: 'string', default: '500' },
    from: { type: 'string', default: '200001' },
    rows: { type: 'string', default: '' },
  },
});
const runner = inlineRunner();

/** The steps of the verdict, each taken only where it is needed. */
function questions(events, seed, dates) {
  const lookup = new ResultCache(asDataset(events, dates), runner).lookup();
  const settings = { seed, alpha: LEVEL, replicates: REPLICATES };
  const cycleP = async () => (await lookup.get(cachedCycles, settings)).p ?? 1;
  return {
    scan: () => scanFor(settings, lookup),
    linked: async () => (await lookup.get(cachedLinked, settings)).p <= LEVEL,
    lasts: async () => (await lookup.get(cachedLasting, settings)).p <= LEVEL,
    recurs: async () => (await cycleP()) <= CYCLE_SHARE * LEVEL,
  };
}

const rowsOf = (rows, kind, judge) =>
  Object.entries(rows).map(([name, draw]) => ({
    name: `${kind}: ${name}`,
    judge: (seed) => judge(draw, seed),
  }));

const ROWS = [
  ...rowsOf(INDEPENDENT, 'independent', async (draw, seed) => ({
    'not none': await questions(dated(draw)(seed), seed, true).linked(),
  })),
  ...rowsOf(SEPARABLE, 'separable', async (draw, seed) => {
    const { linked, lasts, recurs } = questions(dated(draw)(seed), seed, true);
    return { 'lasting or recurring': ((await lasts()) || (await recurs())) && (await linked()) };
  }),
  ...rowsOf(
    { 'a quarter of the night': nightDistrict, 'half of the night': (seed) => nightDistrict(seed, 0.5) },
    'cycle',
    async (draw, seed) => {
      const { linked, lasts, recurs } = questions(draw(seed), seed, true);
      return { recurring: (await recurs()) && !(await lasts()) && (await linked()) };
    },
  ),
  ...rowsOf(OUTBREAKS, 'outbreak', async (draw, seed) => {
    const truth = draw(seed);
    const { scan, linked, lasts } = questions(truth.events, seed, false);
    const [first] = (await scan()).hotspots;
    const found = !!first && hits(truth, first);
    return {
      'scan alone': found,
      answer: found && (await linked()),
      lasting: (await lasts()) && (await linked()),
    };
  }),
  ...rowsOf(CHANGING, 'changing', async (draw, seed) => {
    const { linked, lasts } = questions(draw(seed), seed, false);
    return { lasting: (await lasts()) && (await linked()) };
  }),
].filter(({ name }) => new RegExp(flags.rows).test(name));

const counts = ROWS.map(() => ({}));
for (let done = 1; done <= Number(flags.patterns); done++) {
  for (const [at, { judge }] of ROWS.entries()) {
    for (const [what, happened] of Object.entries(await judge(Number(flags.from) + done - 1)))
      counts[at][what] = (counts[at][what] ?? 0) + Number(happened);
  }
  if (done % 50 > 0 && done < Number(flags.patterns)) continue;
  console.log(`\n${done} patterns a row`);
  for (const [at, { name }] of ROWS.entries()) {
    const rates = Object.entries(counts[at]).map(([what, count]) => `${what} ${(count / done).toFixed(3)}`);
    console.log(`  ${name}: ${rates.join(', ')}`);
  }
}
