import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import {
  checkVerdict,
  estimateIntensity,
  isInputError,
  readEvents,
  runTest,
  simulate,
  testMarks,
} from 'sepscope';
import { expect, it } from 'vitest';
import { sepscopeJson } from '../helpers/cli.js';

const LAKE = 'test/fixtures/reference/lake.csv';
const window = 'test/fixtures/reference/lake-window.geojson';

it("runTest gives the command's JSON, with workers or without", async () => {
  const printed = await sepscopeJson(['test', LAKE, '--window', window, '--period', '0,300', '--blocks', 5]);
  const dataset = await readEvents(LAKE, { window, period: [0, 300] });
  expect(await runTest(dataset, { blocks: 5 }, { workers: 1 })).toEqual(printed);
  expect(await runTest(dataset, { blocks: 5 }, { workers: 0 })).toEqual(printed);
});

it('readEvents reads text and bytes as it reads a path', async () => {
  const dataset = await readEvents(LAKE);
  for (const data of [readFileSync(LAKE), readFileSync(LAKE, 'utf8')]) {
    expect((await readEvents({ name: 'lake.csv', data })).pattern).toEqual(dataset.pattern);
  }
});

it("runTest takes a project's settings as its defaults", async () => {
  const dataset = await readEvents('test/fixtures/stored/project-v1.sepscope');
  expect(await runTest(dataset, {}, { workers: 0 })).toMatchObject({ p: 38 / 120, seed: 7 });
});

it('simulate depends on its seed alone', () => {
  const draw = (seed) => simulate('poisson-burst', { set: { burst: 50 }, seed }).pattern.t;
  expect(draw(2)).toEqual(draw(2));
  expect(draw(2)).not.toEqual(draw(3));
});

it('refuses a misspelt option with an input error', async () => {
  const error = await runTest(simulate('lgcp'), { replicate: 99 }).catch((thrown) => thrown);
  expect([isInputError(error), error.message]).toEqual([
    true,
    expect.stringContaining('no option "replicate"'),
  ]);
});

it("runs the manual's example", () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync('docs/install.md', 'utf8'));
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', example], {
    encoding: 'utf8',
    env: {},
  });
  expect(Number(printed.trim().split('\n').at(-1))).toBeLessThan(0.05);
});

it.each([
  [testMarks, ['test', '--method', 'residual', '--replicates', 19], { method: 'residual', replicates: 19 }],
  [
    checkVerdict,
    ['test', '--check', '--replicates', 19, '--simulations', 19],
    { replicates: 19, simulations: 19 },
  ],
  [estimateIntensity, ['intensity', '--adaptive', '--grid', '6,6,4'], { adaptive: true, grid: [6, 6, 4] }],
  [estimateIntensity, ['intensity', '--at', 'events'], { at: 'events' }],
])('%o gives the JSON of %j', async (analyse, [command, ...flags], settings) => {
  const file = 'test/fixtures/trials/marks-251.csv';
  const printed = await sepscopeJson([command, file, '--workers', 1, ...flags]);
  expect(await analyse(await readEvents(file), settings, { workers: 0 })).toEqual(printed);
});

it('has declarations that pass a strict program, and catch its mistakes', () => {
  execFileSync(process.execPath, ['scripts/build-types.js']);
  const options = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'nodenext', '--types', ''];
  const checked = spawnSync('npx', ['tsc', ...options, 'test/api/program.ts'], { encoding: 'utf8' });
  expect([checked.stdout, checked.status]).toEqual(['', 0]);
});
