// How often the faults of recording are found, on clean and on faulty files. It only reads the files, so it is quick.
// Options: --patterns, --from (the first seed), --rows (a pattern of names), and --answers, which runs the answer too,
// for the faults that show only in a finding. Paths of real files may follow.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { assemble, firstParts } from '../src/analyses/answer/compose';
import { ResultCache } from '../src/engine/cache';
import { inlineRunner } from '../src/engine/inline';
import { readDataset } from '../src/formats/read';
import * as city from '../test/fixtures/trials/city.mjs';

const { values: flags, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: {
    patterns: { type: 'string', default: '40' },
    from: { type: 'string', default: '700001' },
    rows: { type: 'string', default: '' },
    answers: { type: 'boolean' },
  },
});
const runner = inlineRunner();

/** The kinds of fault that are found, and with an answer whether any finding is left in no doubt. */
async function outcomes(name, content, seed) {
  const dataset = await readDataset([{ name, blob: new Blob([content]) }]);
  if (!flags.answers) return (dataset.faults ?? []).map(({ kind }) => kind);
  const lookup = new ResultCache(dataset, runner).lookup();
  const { recording, findings } = assemble(
    await firstParts({ seed, alpha: 0.05, replicates: 99 }, lookup),
    dataset,
  );
  return [
    ...recording.map(({ kind }) => kind),
    ...(findings.length > 0 ? ['a finding'] : []),
    ...(findings.some(({ doubt }) => !doubt) ? ['a finding in no doubt'] : []),
  ];
}

for (const path of paths) {
  const found = await outcomes(basename(path), readFileSync(path), 1).catch(({ message }) => [
    `refused: ${message}`,
  ]);
  console.log(`${basename(path)}: ${found.join(', ') || 'none'}`);
}
for (const [name, generator] of paths.length > 0 ? [] : Object.entries(city)) {
  if (!generator.truth || !new RegExp(flags.rows).test(name)) continue;
  const counts = {};
  for (let seed = Number(flags.from); seed < Number(flags.from) + Number(flags.patterns); seed++)
    for (const outcome of await outcomes('city.csv', city.toCsv(generator(seed), generator), seed))
      counts[outcome] = (counts[outcome] ?? 0) + 1;
  const rates = Object.entries(counts).map(([outcome, count]) => `${outcome} ${count}/${flags.patterns}`);
  console.log(`${name}: ${rates.join(', ') || `none in ${flags.patterns}`}`);
}
