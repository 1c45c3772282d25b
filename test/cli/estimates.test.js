import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { sepscope, sepscopeJson, sepscopeRefusal } from '../helpers/cli';
import { expectClose, fixturePath, reference } from '../helpers/reference';

const { answers, pattern } = reference('lake');
const { bandwidthSpace, bandwidthTime, grid } = answers.estimate;
const LAKE = [
  fixturePath('reference/lake.csv'),
  '--window',
  fixturePath('reference/lake-window.geojson'),
  '--period',
  answers.period,
];
const FIXED = ['--bandwidth-space', bandwidthSpace, '--bandwidth-time', bandwidthTime, '--grid', grid];
const folder = mkdtempSync(join(tmpdir(), 'sepscope-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function csvColumns(args) {
  const path = join(folder, 'out.csv');
  expect((await sepscope(['intensity', ...args, '--output', path])).stdout).toContain(
    `Wrote the estimates to ${path}`,
  );
  const [names, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return Object.fromEntries(names.map((name, c) => [name, rows.map((row) => Number(row[c]))]));
}

describe('sepscope intensity', () => {
  test("--json gives SepTest's estimates, with null outside the window", async () => {
    const found = await sepscopeJson(['intensity', ...LAKE, ...FIXED]);
    expect(found.spatial.map((value) => value !== null)).toEqual(answers.estimate.inside);
    for (const [field, key] of Object.entries({
      spatial: 'space',
      temporal: 'time',
      joint: 'joint',
      S: 'S',
    })) {
      expectClose(
        found[field].filter((value) => value !== null),
        answers.estimate[key],
        1e-6,
      );
    }
  });

  test('--output writes one row for each cell in the window', async () => {
    const { t, joint, S } = await csvColumns([...LAKE, ...FIXED]);
    expectClose([...joint, ...S], [...answers.estimate.joint, ...answers.estimate.S], 1e-6);
    expect(new Set(t).size).toBe(grid[2]);
  });

  test('--at events keeps the order of the file', async () => {
    const { row, x, S } = await csvColumns([...LAKE, ...FIXED, '--at', 'events']);
    expect([row, x]).toEqual([Array.from(pattern.x, (_, i) => i + 1), [...pattern.x]]);
    expectClose(S, answers.atEvents.S, 1e-6);
  });

  test('--adaptive starts from oversmoothing and Silverman, whatever the number of workers', async () => {
    const [one, three] = await Promise.all(
      [1, 3].map((n) => sepscopeJson(['intensity', ...LAKE, '--adaptive', '--workers', n])),
    );
    expect(three).toEqual(one);
    expectClose(
      Object.values(one.bandwidth),
      [answers.bandwidth.oversmooth, answers.bandwidth.silverman],
      1e-6,
    );
    expect(one.groups).toEqual({ space: 6, time: 2 });
  });

  test('--temporal needs no places', async () => {
    const path = join(folder, 'times.csv');
    writeFileSync(path, `time,magnitude\n${Array.from(pattern.t, (t, i) => `${t},${i % 7}`).join('\n')}\n`);
    const { temporal } = await csvColumns([path, '--period', answers.period, ...FIXED, '--temporal']);
    expectClose(temporal, answers.estimate.time, 1e-6);
  });

  test.each([
    [['--groups', '3,3'], /Add --adaptive/],
    [['--direct', '--groups', '3,3'], /Only the partitioned/],
    [['--adaptive', '--trim', '0'], /trim must be a number from 1/],
    [['--output', LAKE[0]], /that file is an input/],
  ])('refuses %j', async (flags, message) => {
    expect(await sepscopeRefusal(['intensity', ...LAKE, ...flags])).toMatch(message);
  });
});

describe('sepscope test --all', () => {
  const flags = [...LAKE, ...FIXED, '--blocks', 5, '--support', 'window', '--cells', answers.chi2.cells];

  test("gives R's p-values, with the chosen test as the headline", async () => {
    const { p, tests } = await sepscopeJson(['test', ...flags, '--all', '--method', 'chi2']);
    const { block, chi2 } = answers;
    expect(tests.map(({ headline }) => headline)).toEqual([true, ...Array(10).fill(false)]);
    expectClose(
      [p, ...tests.slice(2, 6).map((each) => each.p), tests[10].p],
      [block.chi2.p, block.S.erl.p, block.Sspace.erl.p, block.Stime.erl.p, block.deviation.p, chi2.p],
      1e-9,
    );
    expect(
      tests.slice(0, 10).map(({ distribution }) => distribution.values.length + (distribution.omitted ?? 0)),
    ).toEqual(Array(10).fill(119));
  });

  test('lists a test that does not go with the null as skipped, with the reason', async () => {
    const { stdout } = await sepscope(['test', ...flags, '--all', '--null', 'wrap', '--replicates', 19]);
    expect(stdout).toMatch(/HSIC \(headline\) +\d/);
    expect(stdout).toMatch(/Note: Integral of S: With 19 replicates p cannot be below 0\.1/);
    expect(stdout).toMatch(/Skipped: Fisher\. The wrap null does not go with/);
    expect(stdout).toMatch(/smallest of many p-values/);
  });
});
