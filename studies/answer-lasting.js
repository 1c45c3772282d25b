// Level and power of the test of lasting change, beside the drift test's, for docs/answer.md.
import { parseArgs } from 'node:util';
import { driftTest } from '../src/stats/clustering/drift';
import { lastingTest } from '../src/stats/lasting/lasting';
import { Workspace } from '../src/stats/simd/workspace';
import { upperTailP } from '../src/stats/tests/statistic';
import { CHANGING, columnsOf, OTHER_CHANGING, OTHER_SEPARABLE, SEPARABLE } from './answer-rows.js';

const LEVEL = 0.05;
const REPLICATES = 199;

const { values: flags } = parseArgs({
  options: {
    patterns: { type: 'string', default: '1000' },
    // The method was tuned on seeds below 1,000.
    from: { type: 'string', default: '100001' },
    rows: { type: 'string', default: '' },
  },
});
const [patterns, from] = [Number(flags.patterns), Number(flags.from)];
const workspace = new Workspace();

console.log('| Pattern | Lasting change | Drift test | Too few to tell |\n| --- | --- | --- | --- |');
for (const [name, draw] of Object.entries({
  ...SEPARABLE,
  ...CHANGING,
  ...OTHER_SEPARABLE,
  ...OTHER_CHANGING,
})) {
  if (!new RegExp(flags.rows).test(name)) continue;
  const counts = { lasting: 0, drift: 0, tooFew: 0 };
  for (let seed = from; seed < from + patterns; seed++) {
    const events = columnsOf(draw(seed));
    workspace.reset();
    const test = lastingTest(events, { replicates: REPLICATES, seed }, workspace);
    if (typeof test === 'string') counts.tooFew++;
    else if (upperTailP(test.values) <= LEVEL) counts.lasting++;
    if (driftTest(events)?.p <= LEVEL) counts.drift++;
  }
  const rates = Object.values(counts).map((count) => (count / patterns).toFixed(3));
  console.log(`| ${name} | ${rates.join(' | ')} |`);
}
