import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { households, stableCity, toCsv } from '../fixtures/trials/city.mjs';
import { sepscope, sepscopeJson, sepscopeRefusal } from '../helpers/cli.js';
import { fixturePath, readFixture } from '../helpers/reference.js';
import { commandsIn, runPrinted } from '../helpers/report.js';

const cwd = mkdtempSync(join(tmpdir(), 'sepscope-'));
afterAll(() => rmSync(cwd, { recursive: true }));
const FILE = fixturePath('reference/scan-small.csv');
const linesOf = (name) => readFileSync(join(cwd, name), 'utf8').trim().split('\n');

it('says what it found, and writes files that agree with the command that its report prints', async () => {
  const files = '--report r.html --hotspots-csv h.csv --hotspots-geojson h.json --events-csv e.csv'.split(
    ' ',
  );
  const { stdout } = await sepscope(['hotspots', FILE, '--cold', '--replicates', 99, ...files], { cwd });
  expect(stdout).toMatch(/^1 hot spot stands out\.\n\n 1\. North-west, t 4 to 6: 12 events within/);
  expect(stdout.replace(/\s+/g, ' ')).toContain('than independent events would give');

  const command = commandsIn(linesOf('r.html').join('\n')).find((line) => line.includes('hotspots'));
  const [spot] = runPrinted(command, cwd).hotspots;
  const [columns, cells] = linesOf('h.csv').map((line) => line.split(','));
  const [{ properties }] = JSON.parse(linesOf('h.json')[0]).features;
  expect(properties).toMatchObject({ x: spot.centre[0], from: 4, to: 6, statistic: spot.statistic, p: 0.01 });
  expect(cells).toEqual(columns.map((column) => String(properties[column] ?? '')));
  expect(linesOf('e.csv').filter((line) => line.endsWith(',1'))).toHaveLength(spot.observed);
});

it('depends on neither the order of the rows nor the number of workers', async () => {
  const [header, ...rows] = readFixture('reference/scan-wide.csv').trim().split('\n');
  writeFileSync(join(cwd, 'reversed.csv'), [header, ...rows.reverse()].join('\n'));
  const run = (file, workers) =>
    sepscopeJson(['hotspots', file, '--replicates', 199, '--alpha', 0.5, '--workers', workers], { cwd });
  expect(await run('reversed.csv', 3)).toEqual(await run(fixturePath('reference/scan-wide.csv'), 1));
});

it('says when everyday clustering makes its p-values too small, and only then', async () => {
  for (const [name, city] of Object.entries({ households, stableCity }))
    writeFileSync(join(cwd, `${name}.csv`), toCsv(city(1, { n: 600 }), city));
  const args = (name) => ['hotspots', `${name}.csv`, '--replicates', 19];
  const said = /same place within .* p-values are too small.*sepscope analyse/;
  const { clustering, warnings } = await sepscopeJson(args('households'), { cwd });
  expect(clustering).toMatchObject({ distance: 0, share: expect.closeTo(0.26, 1) });
  expect(warnings.join()).toMatch(said);
  const { stdout } = await sepscope([...args('households'), '--report', 'c.html'], { cwd });
  for (const text of [stdout, linesOf('c.html').join(' ')]) expect(text.replace(/\s+/g, ' ')).toMatch(said);
  expect(await sepscopeJson(args('stableCity'), { cwd })).toMatchObject({ clustering: null, warnings: [] });
});

it('refuses a limit that is no number', async () => {
  expect(await sepscopeRefusal(['hotspots', FILE, '--max-radius', '3km'])).toMatch(
    /largest radius must be a number/,
  );
});
