import { csvParse } from 'd3';
import { expect, test } from 'vitest';
import { runCycles } from '../../src/analyses/cycles/cycles';
import { cyclesJson } from '../../src/analyses/cycles/json';
import { untestedSentences } from '../../src/analyses/cycles/wording';
import { runMaps } from '../../src/analyses/maps/fit';
import { mapsSection } from '../../src/analyses/maps/report';
import { modelEventsCsv, modelGridCsv } from '../../src/analyses/maps/tables';
import { inlineRunner } from '../../src/engine/inline';
import { blockHtml } from '../../src/exports/blocks';
import { formatParts } from '../../src/formats/cycle-labels';
import { gridFor } from '../../src/stats/mixture/intensity';
import { sum } from '../../src/stats/summary';
import { independent, START, seasonal } from '../helpers/planted';
import { read } from '../helpers/sources';

const runner = inlineRunner();
const DAYS = 28;
// A strip of 1° by 0.1°, on a clock five hours behind UTC.
const rows = independent(
  seasonal('day', DAYS, 0.6),
  600,
)(1).map(
  ([x, y, t]) =>
    `${10 + x},${45 + y / 10},${new Date((START + t * DAYS) * 864e5).toISOString().slice(0, 19)}-05:00`,
);
const fileOf = (lines) => read(`lon,lat,time\n${lines.join('\n')}\n`);
const dataset = await fileOf(rows);
const fit = await runMaps(dataset, { seed: 1 }, runner);
const htmlOf = ({ blocks }) => blocks.filter(Boolean).map(blockHtml).join('');
const tableOf = async (write) => csvParse([...(await write(dataset, fit, runner))].join(''));

test('a night-time district is told in the file’s own hours and degrees', async () => {
  const result = await runCycles(dataset, { seed: 1, replicates: 199, alpha: 0.05 }, runner);
  expect(untestedSentences(result)).toEqual([
    'The time of year was not tested: the events span fewer than 3 years.',
  ]);
  const [day, week] = cyclesJson(result, dataset.frame);
  expect(day).toMatchObject({ cycle: 'day', adjustedP: 0.01, finding: { when: 'from 22:00 to 04:00' } });
  // Within half of the district's radius.
  expect(Math.abs(day.finding.centre[0] - 10.7)).toBeLessThan(0.06);
  expect(week).toMatchObject({ cycle: 'week', finding: null });
});

test('runs of days and months may pass the cycle’s end', () => {
  expect(formatParts('week', [6, 0])).toBe('on Sundays and Mondays');
  expect(formatParts('year', [10, 1])).toBe('from November to February');
  expect(formatParts('day', [20, 23])).toBe('from 20:00 to 00:00');
});

test('the report draws the maps and their curves over the day', () => {
  const html = htmlOf(mapsSection(dataset, fit));
  expect(html).toMatch(/A sum of 2 fixed maps, each with its own curve over the time of day/);
  expect(html.match(/<figure/g)).toHaveLength(2);
  expect(html).not.toMatch(/\bNaN\b|undefined/);
});

test('the model at the events follows the file’s rows, in events per km² and day', async () => {
  const table = await tableOf(modelEventsCsv);
  expect(table.columns.join()).toBe('row,longitude,latitude,x,y,date,t,intensity,one_map,maps,map,rate');
  expect(Number(table[7].longitude)).toBeCloseTo(Number(rows[7].split(',')[0]), 8);
  const volume = dataset.pattern.window.area * DAYS;
  expect(Math.abs(sum(table.map(({ intensity }) => 1 / intensity)) / volume - 1)).toBeLessThan(0.1);
});

test('the model on the grid is its maps times their curves, and adds up to the events', async () => {
  const table = await tableOf(modelGridCsv);
  const row = table[1234];
  expect((row.map_1 * row.curve_1 + row.map_2 * row.curve_2) / row.maps).toBeCloseTo(1, 5);
  const { dx, dy } = gridFor(dataset.pattern, 80, 32);
  const [start, end] = dataset.pattern.period;
  for (const model of ['intensity', 'one_map'])
    expect((sum(table.map((cell) => Number(cell[model]))) * dx * dy * (end - start)) / 32).toBeCloseTo(
      600,
      2,
    );
});

test('the order of the rows changes nothing', async () => {
  expect((await runMaps(await fileOf(rows.toReversed()), { seed: 1 }, runner)).gains).toEqual(fit.gains);
});
