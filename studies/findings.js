// Scores what the answer says against what happened. Options: --patterns, --from (the first seed), --rows (a pattern
// of names), --replicates, and --show, which prints the findings of every answer that has a false claim.
import { parseArgs } from 'node:util';
import { answerFor, CASES, scoreClaims } from './claims.js';

const { values: flags } = parseArgs({
  options: {
    patterns: { type: 'string', default: '40' },
    from: { type: 'string', default: '500001' },
    rows: { type: 'string', default: '' },
    replicates: { type: 'string', default: '199' },
    show: { type: 'boolean' },
  },
});
const FAULTS = ['a finding', 'size above 2%', 'extra row', 'a date for gradual change'];

const pooled = {};
const rates = (counts) =>
  Object.entries(counts)
    .map(([claim, [yes, all]]) => `${claim} ${yes}/${all}`)
    .join(', ');

for (const [row, [name, [generator, truths]]] of Object.entries(CASES).entries()) {
  // Most generators begin with the same ordinary events, so each row has seeds of its own.
  const first = Number(flags.from) + 1000 * row;
  if (!new RegExp(flags.rows).test(name)) continue;
  const counts = {};
  for (let seed = first; seed < first + Number(flags.patterns); seed++) {
    const answer = await answerFor(generator, seed, {
      replicates: Number(flags.replicates),
      withSize: truths.length === 0,
    });
    const claims = Object.entries(scoreClaims(answer, truths, generator));
    for (const [claim, holds] of claims)
      for (const table of [counts, pooled])
        table[claim] = [(table[claim]?.[0] ?? 0) + Number(holds), (table[claim]?.[1] ?? 0) + 1];
    const wrong = claims
      .filter(([claim, holds]) => claim !== 'not none' && holds === FAULTS.includes(claim))
      .map(([claim]) => claim);
    if (flags.show && wrong.length > 0) {
      console.log(`  seed ${seed}, wrong: ${wrong.join('; ')}. ${answer.headline}`);
      for (const { sentence, centre, p } of answer.findings)
        console.log(`    ${sentence} (${centre.map((v) => v.toFixed(1))}; p = ${p.toFixed(3)})`);
    }
  }
  console.log(`${name}: ${rates(counts)}`);
}
console.log(`All: ${rates(pooled)}`);
