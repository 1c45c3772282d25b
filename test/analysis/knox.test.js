import { describe, expect, it } from 'vitest';
import { knox, nearRepeat } from '../../src/analyses/knox/analysis';
import { distanceNames, lagNames, roundLags } from '../../src/analyses/knox/bands';
import { parseKnoxSettings } from '../../src/analyses/knox/settings';
import { strongestCell, tableP } from '../../src/analyses/knox/wording';
import { allSettings } from '../../src/analyses/registry';
import { readEvents, runTest } from '../../src/api/index';
import { calendarStep } from '../../src/stats/time-step';
import { linkQuery, parseLinkQuery } from '../../src/work/link';
import * as city from '../fixtures/trials/city.mjs';
import { cacheOf } from '../helpers/run';

const read = (data, options) => readEvents({ name: 'events.csv', data }, options);
const drawn = (generator, n) => read(city.toCsv(generator(1, { n }), generator));
const run = (dataset, settings) =>
  runTest(dataset, { method: 'knox', replicates: 99, ...settings }, { workers: 0 });
const tableOf = (dataset, given) =>
  cacheOf(dataset).get(nearRepeat, parseKnoxSettings({ replicates: 99, ...given }));
const burkitt = await readEvents('public/examples/burkitt-lymphoma.csv');

describe("Knox's test", () => {
  it("gives the figures of PySAL's pointpats for Burkitt's lymphoma", async () => {
    const result = await run(burkitt, { distance: 20, lag: 5, replicates: 999 });
    expect(result).toMatchObject({ method: 'knox', null: 'pure', statistic: 13 });
    expect(result.expected).toBeCloseTo(10.1438, 4);
    expect(Math.abs(result.p - 0.2)).toBeLessThan(0.05);
  });

  it('measures degrees along the ground, across the date line and far from the middle', async () => {
    const far = Array.from({ length: 12 }, (_, i) => `${10 * i},${-50 + 3 * i},${100 + 10 * i}`);
    // One degree of a great circle is 111.195 km.
    const rows = ['lon,lat,t', '179.5,0,1', '-179.5,0,2', '-100,70,50', '-100,71,51', ...far];
    const dataset = await read(rows.join('\n'));
    expect((await run(dataset, { distance: 111.19, lag: 1 })).statistic).toBe(0);
    expect((await run(dataset, { distance: 111.2, lag: 1 })).statistic).toBe(2);
  });

  it('counts a pair that is exactly at the limit, whatever the rounding', async () => {
    const when = (i) => new Date(Date.UTC(2021, 0, 1, i, 7)).toISOString();
    const rows = Array.from(
      { length: 40 },
      (_, i) => `${(500 + 0.1 * i).toFixed(1)},${i === 39 ? 901 : 900},${when(i)}`,
    );
    const dataset = await read(['x,y,date', ...rows].join('\n'));
    expect((await run(dataset, { distance: 0.1, lag: 1 / 24 })).statistic).toBe(38);
  });

  it('says what it chose, and why it cannot tell', async () => {
    const { distance, lag, warnings } = await run(burkitt, {});
    expect(warnings.join()).toContain(`No distance (${distance}) or lag (${lag} days) was given`);
    const wide = await run(burkitt, { distance: 1000, lag: 5 });
    expect(wide).toMatchObject({
      p: 1,
      warnings: expect.arrayContaining([expect.stringMatching(/^All events are within 1000.*unit/)]),
    });
  });

  it.each([
    [{ null: 'block' }, /only shuffled times/],
    [{ distance: -1 }, /distance must be a number, 0 or more/],
    [{ lagBands: [7, 3] }, /bands of lag as one positive width/],
    [{ blocks: 5 }, /no option "blocks"/],
  ])('refuses %j', (settings, message) => expect(run(burkitt, settings)).rejects.toThrow(message));
});

describe('the near-repeat table', () => {
  it("adds up to Knox's test and to all the pairs", async () => {
    const result = await run(burkitt, { distance: 20, lag: 5, distanceBands: 10, lagBands: [0, 5, 30] });
    const total = (cells, field) => cells.reduce((all, cell) => all + cell[field], 0);
    const { cells } = result.nearRepeat;
    const close = cells.filter(({ distance, lag }) => distance[0] < 20 && lag[0] < 5);
    expect(total(close, 'observed')).toBe(13);
    expect(total(close, 'expected')).toBeCloseTo(result.expected, 9);
    expect(total(cells, 'observed')).toBe((188 * 187) / 2);
  });

  it('finds housemates at the same place, and nothing among independent events', async () => {
    const dataset = await drawn(city.households, 600);
    const table = await tableOf(dataset);
    expect(strongestCell(dataset.frame, table)).toMatch(/at the same place and 0–\d+ days apart/);
    expect(tableP(table)).toBe(0.01);
    expect(tableP(await tableOf(await drawn(city.stableCity, 600)))).toBeGreaterThan(0.05);
  });

  it('has bands that do not change with the seed, and that a link keeps', async () => {
    const [one, two] = await Promise.all([1, 2].map((seed) => tableOf(burkitt, { seed })));
    expect([one.distances, one.lags]).toEqual([two.distances, two.lags]);
    const work = {
      ...allSettings({ knox: { lag: 0, distanceBands: 5, lagBands: [0, 7] } }),
      readOptions: {},
    };
    const linked = parseLinkQuery(new URLSearchParams(linkQuery('burkitt', work, {})));
    expect(knox.settingsFor(linked)).toEqual(work.knox);
  });

  const dated = (step) => ({ space: { kind: 'geographic' }, time: { kind: 'date', step } });
  it.each([
    [{ size: 1, origin: 0 }, 8, ['0–7 days', '8–14 days']],
    [{ size: 1, origin: 0 }, 0.4, ['Same day', '1 day', '2 days']],
    [{ size: 7, origin: 0 }, 5, ['Same time', '7 days', '14 days']],
    [calendarStep(1, 0), 20, ['Same time', '1–31 days', '32–62 days', '63–92 days']],
    [undefined, 0.3, ['0–6 hours', '6–12 hours']],
  ])('has round lags for steps of %j', (step, width, names) => {
    expect(lagNames(dated(step), roundLags(dated(step), width)).slice(0, names.length)).toEqual(names);
  });

  it('names short distances in metres', () => {
    expect(distanceNames(dated(), [0, 0.1, 0.3])).toEqual(['Same place', '0–100 m', '100–300 m', 'Further']);
  });
});
