// How often each verdict is given, where the truth is known, for docs/answer.md.
// Rows take turns, and the table is printed as it grows, so a study that is stopped still gives figures.
import { parseArgs } from 'node:util';
import { assemble, firstParts } from '../src/analyses/answer/compose';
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

async function answerFor(events, seed, dates) {
  const dataset = asDataset(events, dates);
  const parts = await firstParts(
    { seed, alpha: LEVEL, replicates: REPLICATES },
    new ResultCache(dataset, runner).lookup(),
  );
  return assemble(parts, dataset);
}

const rowsOf = (rows, kind, judge) =>
  Object.entries(rows).map(([name, draw]) => ({
    name: `${kind}: ${name}`,
    judge: (seed) => judge(draw, seed),
  }));

/** Beside the verdict, what the test of lasting change says by itself. */
const lasts = ({ verdict, lasting }) => ({
  lasting: verdict === 'lasting',
  'by its test alone': verdict !== 'none' && lasting.p <= LEVEL,
});

const ROWS = [
  ...rowsOf(INDEPENDENT, 'independent', async (draw, seed) => {
    const { verdict, findings, clustering } = await answerFor(dated(draw)(seed), seed, true);
    return {
      'not none': verdict !== 'none',
      'a finding': findings.length > 0,
      clustering: clustering !== null,
    };
  }),
  ...rowsOf(SEPARABLE, 'separable', async (draw, seed) => {
    const answer = await answerFor(dated(draw)(seed), seed, true);
    return {
      ...lasts(answer),
      recurring: answer.verdict === 'recurring',
      'a finding': answer.findings.length > 0,
      clustering: answer.clustering !== null,
    };
  }),
  ...rowsOf(
    { 'a quarter of the night': nightDistrict, 'half of the night': (seed) => nightDistrict(seed, 0.5) },
    'cycle',
    async (draw, seed) => ({ recurring: (await answerFor(draw(seed), seed, true)).verdict === 'recurring' }),
  ),
  ...rowsOf(OUTBREAKS, 'outbreak', async (draw, seed) => {
    const truth = draw(seed);
    const answer = await answerFor(truth.events, seed, false);
    const isFirst = ([first]) => !!first && hits(truth, first);
    return {
      'first finding': isFirst(answer.findings),
      'first hot spot': isFirst(answer.hotspots),
      ...lasts(answer),
      clustering: answer.clustering !== null,
    };
  }),
  ...rowsOf(CHANGING, 'changing', async (draw, seed) => lasts(await answerFor(draw(seed), seed, false))),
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
