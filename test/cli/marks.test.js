import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Random } from '../../src/stats/random';
import { sepscope, sepscopeJson, sepscopeRefusal } from '../helpers/cli.js';

const cwd = mkdtempSync(join(tmpdir(), 'sepscope-marks-'));
const read = (name) => readFileSync(join(cwd, name), 'utf8');
afterAll(() => rmSync(cwd, { recursive: true }));

const random = new Random(4, 'file');
const rows = Array.from({ length: 90 }, (_, day) => {
  const size = day === 7 ? '' : (day / 40 + random.uniform()).toFixed(2);
  return [random.uniform(), random.uniform(), day, size];
});
const lines = (columns) => columns.map((cells) => cells.join(',')).join('\n');
writeFileSync(join(cwd, 'placed.csv'), lines([['x', 'y', 'day', 'size'], ...rows]));
writeFileSync(join(cwd, 'timed.csv'), lines([['day', '<b>size'], ...rows.map((row) => row.slice(2))]));

test('--method marks gives the fields of every test, permutes by default, and ignores the number of workers', async () => {
  const run = (workers) =>
    sepscopeJson(
      ['test', 'placed.csv', '--mark', 'size', '--method', 'marks', '--replicates', 19, '--workers', workers],
      { cwd },
    );
  const result = await run(1);
  expect(result).toMatchObject({
    events: 89,
    dropped: 0,
    method: 'marks',
    null: 'permute',
    replicates: 19,
    seed: 1,
    against: 'space-time',
  });
  expect(result.mark).toEqual({ name: 'size', scale: 'linear', missing: 1, zeros: null });
  expect(result.bandwidth.time).toBe(89 / 20);
  expect({ value: result.statistic, p: result.p }).toEqual(result.statistics.S3);
  expect(result.warnings).toContain('The tests of marks leave out 1 event with no mark.');
  expect(await run(2)).toEqual(result);
});

test('times and marks alone give a report, tables and a project that repeat the result', async () => {
  const outputs = [
    '--report',
    'r.html',
    '--save-project',
    'p.sepscope',
    '--marks-csv',
    'm.csv',
    '--residuals-csv',
    'res.csv',
  ];
  const settings = [
    '--method',
    'residual',
    '--null',
    'simulate',
    '--mark-scale',
    'rank',
    '--replicates',
    39,
    '--seed',
    3,
  ];
  const result = await sepscopeJson(['test', 'timed.csv', ...settings, ...outputs], { cwd });
  expect(await sepscopeJson(['test', 'p.sepscope', '--method', 'residual'], { cwd })).toEqual(result);

  const report = read('r.html');
  expect(report).toContain('&lt;b&gt;size');
  expect(report).not.toContain('<b>size');
  expect(report.match(/<figure>/g)).toHaveLength(5);
  const [, p, command] = /S3 against time: this command gives p = ([\d.]+)\.<\/p>\s*<pre>(.*?)<\/pre>/s.exec(
    report,
  );
  const words = command
    .replace(/<\/?span>/g, '')
    .split(' ')
    .slice(1);
  expect((await sepscopeJson(words, { cwd })).p).toBe(Number(p));

  expect(read('m.csv').trim().split('\n')).toHaveLength(1 + 40 * 40);
  const residuals = read('res.csv')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  expect(residuals.map((row) => row.slice(0, 2))).toEqual(
    rows.filter((row) => row[3]).map((row) => row.slice(2).map(Number)),
  );
  expect(residuals.filter(([, , , height, boundary]) => !(height > 0 && height < boundary))).toEqual([]);
});

test('with places, the residuals in time and place are exported and drawn, and the JSON names the axis', async () => {
  const words =
    'test placed.csv --mark size --method marks --replicates 39 --residuals-csv placed-res.csv --report placed.html';
  const { p, dependsOn, parts } = await sepscopeJson(words.split(' '), { cwd });
  expect(dependsOn).toEqual(['time']);
  expect(parts.map(({ against }) => against)).toEqual(['time', 'space', 'space-time']);
  expect(p).toBe(parts[0].adjustedP);
  expect(read('placed.html')).toContain('Rescaled residuals in time and place');
  const [header, ...cells] = read('placed-res.csv')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  expect(header.slice(5)).toEqual(['x', 'y', 'space_time_rescaled_mark', 'space_time_boundary']);
  for (const [day, , , height, boundary, x, , siteHeight, siteBoundary] of cells.map((row) =>
    row.map(Number),
  )) {
    expect(x).toBeCloseTo(rows[day][0], 5);
    expect(siteHeight / siteBoundary).toBeCloseTo(height / boundary, 4);
  }
});

test('the output for people has the verdict, the null and all six statistics', async () => {
  const { stdout } = await sepscope(['test', 'timed.csv', '--method', 'marks', '--replicates', 99], { cwd });
  expect(stdout).toMatch(/^The marks depend on time\. {2}p = 0\.0\d/);
  expect(stdout).toContain('shuffled marks, 99 replicates');
  expect(stdout.match(/^ {2}S[1-6] /gm)).toHaveLength(6);
});

test.each([
  ['placed.csv --method marks --null block', /null for marks must be one of permute, simulate/],
  ['placed.csv --null permute', /Add --method marks/],
  ['placed.csv --method residual --alternative less', /--alternative does not apply/],
  ['placed.csv --method marks --regions-csv r.csv', /--marks-csv/],
  ['timed.csv', /--method marks/],
])('test %s is refused', async (words, message) => {
  expect(await sepscopeRefusal(['test', ...words.split(' ')], { cwd })).toMatch(message);
});

test('power tests the marks of a model of marks', async () => {
  const words = 'power marks-step --set rate=300 --against time --runs 4 --replicates 19 --workers 1';
  expect(await sepscopeJson(words.split(' '))).toMatchObject({
    rejectionRate: 1,
    label: 'S3 against time, shuffled marks',
  });
});
