import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { sepscope, sepscopeJson, sepscopeRefusal } from '../helpers/cli.js';
import { commandsIn, runPrinted } from '../helpers/report.js';

const cwd = mkdtempSync(join(tmpdir(), 'sepscope-'));
afterAll(() => rmSync(cwd, { recursive: true }));
const FILE = resolve('public/examples/burkitt-lymphoma.csv');
const KNOX = ['--method', 'knox', '--distance', 20, '--lag', 5];
const linesOf = (name) => readFileSync(resolve(cwd, name), 'utf8').trim().split('\n');

it("writes a table, a report and a project that agree with the report's command", async () => {
  const more = '--lag-bands 0,5,60 --near-repeat-csv t.csv --report r.html --save-project p.sepscope'.split(
    ' ',
  );
  const { stdout } = await sepscope(['test', FILE, ...KNOX, ...more], { cwd });
  expect(stdout).toMatch(/statistic 13, expected 10\.1438.*Same day +1–5 days +6–60 days +Later/s);

  const report = linesOf('r.html').join('\n');
  expect(report).toContain('Near-repeat table');
  const printed = runPrinted(
    commandsIn(report).find((line) => line.includes('--near-repeat')),
    cwd,
  );
  const column = linesOf('t.csv')[0].split(',').indexOf('p');
  const written = linesOf('t.csv')
    .slice(1)
    .map((line) => Number(line.split(',')[column]));
  expect(written).toEqual(printed.nearRepeat.cells.map(({ p }) => p));
  const reopened = await sepscopeJson(['test', 'p.sepscope', '--method', 'knox', '--near-repeat'], { cwd });
  expect(reopened).toMatchObject({ statistic: 13, p: printed.p, nearRepeat: printed.nearRepeat });
});

it('depends on neither the order of the rows nor the number of workers', async () => {
  const [header, ...rows] = linesOf(FILE);
  writeFileSync(join(cwd, 'reversed.csv'), [header, ...rows.reverse()].join('\n'));
  const run = (file, workers) =>
    sepscopeJson(
      ['test', file, '--method', 'knox', '--near-repeat', '--replicates', 9999, '--workers', workers],
      { cwd },
    );
  expect(await run('reversed.csv', 2)).toEqual(await run(FILE, 1));
});

it.each([
  [['--distance', 20], /--distance is for Knox's test\. Use --method knox/],
  [[...KNOX, '--null', 'shift'], /only shuffled times/],
  [[...KNOX, '--check'], /--check does not apply/],
])('refuses %j', async (flags, message) => {
  expect(await sepscopeRefusal(['test', FILE, ...flags])).toMatch(message);
});
