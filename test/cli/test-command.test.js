import { expect, it } from 'vitest';
import { cachedTest } from '../../src/analyses/separability/chosen-test';
import { resultJson } from '../../src/analyses/separability/json';
import { parseSettings } from '../../src/analyses/separability/methods/settings';
import { PLAIN_FRAME } from '../../src/formats/frame';
import { sepscope, sepscopeJson, sepscopeRefusal } from '../helpers/cli';
import { fixturePath, reference } from '../helpers/reference';
import { cacheOf } from '../helpers/run';

const lake = [
  'test',
  fixturePath('reference/lake.csv'),
  '--window',
  fixturePath('reference/lake-window.geojson'),
  '--period',
  '10,375',
];
const { pattern, answers } = reference('lake');

it("test --json gives R's HSIC with the promised fields", async () => {
  expect(await sepscopeJson([...lake, '--blocks', 5])).toMatchObject({
    events: 243,
    dropped: 0,
    method: 'hsic',
    null: 'block',
    p: answers.block.hsic.p,
    statistic: expect.closeTo(answers.block.hsic.statistic, 10),
    replicates: 119,
    seed: 1,
    bandwidth: {
      space: expect.closeTo(answers.bandwidth.medianSpace, 8),
      time: expect.closeTo(answers.bandwidth.medianTime, 8),
    },
    warnings: [],
  });
});

it('an envelope is the same on one worker, on three and in line', async () => {
  const settings = {
    method: 'envelope',
    null: 'shift',
    measure: 'area',
    replicates: 199,
    seed: 9,
    alpha: 0.5,
    grid: [16, 12, 6],
    bandwidthSpace: 6,
    bandwidthTime: 30,
  };
  const flags = Object.entries(settings).flatMap(([name, value]) => [
    `--${name.replace(/[A-Z]/, (c) => `-${c.toLowerCase()}`)}`,
    value,
  ]);
  const [one, three] = await Promise.all(
    [1, 3].map((workers) => sepscopeJson([...lake, ...flags, '--workers', workers])),
  );
  const { p, statistic, cells, regions } = resultJson(
    { frame: PLAIN_FRAME, dropped: 0, warnings: [] },
    await cacheOf(pattern).get(cachedTest, parseSettings(settings)),
  );
  expect(three).toEqual(one);
  expect(one).toMatchObject({ p, statistic, cells, regions });
  expect(regions.length).toBeGreaterThan(0);
});

it('test prints a p-value with its null, replicates and smallest value, and never says "separable"', async () => {
  const { stdout } = await sepscope([...lake, '--blocks', 5]);
  expect(stdout).toMatch(/^No evidence against separability\. +p = 0\.63/);
  expect(stdout).toContain('5 shuffled blocks, 119 replicates, smallest possible p 0.0083');
});

it.each([
  [['--replicates', 'many'], /replicates must be a whole number.*"many"/],
  [['--method', 'anova'], /method must be one of/],
  [['--null', 'asymptotic'], /only χ²/],
  [['--grid', '10,10'], /three sizes/],
  [['--bandwidth-space', '-1'], /positive number/],
  [['--workers', '0'], /--workers must be/],
  [['--colour'], /unknown option/],
])('test refuses %j with status 2', async (flags, message) => {
  expect(await sepscopeRefusal([...lake, ...flags])).toMatch(message);
});

it.each([
  [['--measure', 'area', '--blocks', 4], '--measure'],
  [['--null', 'pure', '--blocks', 4, '--neighbours', 2], '--blocks, --neighbours'],
  [['--method', 'chi2', '--cells', '2,2,2', '--bandwidth-time', 9], '--bandwidth-time'],
])('test says which of %j had no effect', async (flags, names) => {
  const { warnings } = await sepscopeJson([...lake, '--replicates', 23, ...flags]);
  const idle = warnings.filter((warning) => warning.includes('had no effect'));
  expect(idle.map((warning) => warning.split(' had ')[0])).toEqual([names]);
});

it('test refuses a file of events as the window, with status 2', async () => {
  const events = 'public/examples/burkitt-lymphoma.csv';
  expect(await sepscopeRefusal(['test', events, '--window', events])).toMatch(/outline crosses itself/);
});
