import { describe, expect, test } from 'vitest';
import { readFlags } from '../../src/formats/flags';
import * as generators from '../fixtures/trials/city.mjs';
import { readFixture } from '../helpers/reference';
import { read, refusalOf } from '../helpers/sources';

const city = { ...generators };
const fixture = (name) => readFixture(`recording/${name}.csv`);
const faultsOf = async (text, options) =>
  Object.fromEntries(((await read(text, options)).faults ?? []).map(({ kind, events }) => [kind, events]));
const csv = (header, rows) => `${[header, ...rows.map((row) => row.join(','))].join('\n')}\n`;
const stamp = (t) => new Date(Date.UTC(2021, 0, 1) + t * 864e5).toISOString().slice(0, 16).replace('T', ' ');
const day = (t) => stamp(t).slice(0, 10);
const EVENTS = city.stableCity(5, { n: 900 });
/** The city with its own time column, and any further ones. */
const cityWith = (header, cells) =>
  csv(
    `x,y,${header}`,
    EVENTS.map((event, i) => [event.x.toFixed(4), event.y.toFixed(4), ...[cells(event, i)].flat()]),
  );
/** Eight places by thirty days. A count of undefined leaves the row out. */
const panel = (name, count) =>
  csv(
    `lon,lat,date,${name}`,
    Array.from({ length: 240 }, (_, k) => [k % 8, k >> 3])
      .map(([place, t]) => [11 + place / 10, 46 + ((place * 3) % 8) / 10, day(t), count(place, t)])
      .filter((row) => row[3] !== undefined),
  );
const noise = (place, t) => Math.floor(5 * city.rng(100 * place + t).u());
const total = (place, t) => (t < 0 ? 0 : noise(place, t) + total(place, t - 1));

test.each([
  ['midnight-for-unknown', {}, 500, { 'heaped-clock': 228 }],
  ['new-year-for-unknown', {}, 500, { 'heaped-date': 125 }],
  ['rows-of-one-incident', {}, 333, { 'one-incident': 36 }],
  ['five-animals', {}, 300, { tracks: 300 }],
  ['panel-value', {}, 60, { 'unused-counts': 60 }],
  ['running-totals', { count: 'cases' }, 601, { 'running-totals': 601 }],
  ['places-stop-reporting', { count: 'value' }, 946, { silent: 235 }],
])('%s has its fault', async (name, options, events, faults) => {
  expect((await read(fixture(name), options)).rows.length).toBe(events);
  expect(await faultsOf(fixture(name), options)).toEqual(faults);
});

test.each([
  'stableCity',
  'multiRow',
  'households',
  'etas',
  'weeklyCentroids',
  'nightlife',
  'wave',
  'newVenue',
])('%s has none', async (name) => expect(await faultsOf(city.toCsv(city[name](3), city[name]))).toEqual({}));

describe('heaps', () => {
  const third = (heap) => cityWith('date', ({ t }, i) => (i % 3 ? stamp(t) : heap(t)));
  const thirdOfDates = (heap) => cityWith('date', ({ t }, i) => (i % 3 ? day(t) : heap(day(t))));

  test.each(['00:00', '00:01', '12:00', '23:59', '05:00', '18:30'])('a clock of %s', async (clock) => {
    const { faults } = await read(third((t) => `${day(t)} ${clock}`));
    expect(faults).toMatchObject([{ kind: 'heaped-clock', seen: expect.stringContaining(clock) }]);
    expect(faults[0].events - 300).toBeOneOf([0, 1, 2, 3]);
  });

  test('midnight among whole hours, but not a timetable', async () => {
    const rounded = (hours, t) => stamp((Math.floor((24 * t) / hours) * hours) / 24 + 1e-6);
    const hourly = cityWith('date', ({ t }, i) => (i % 3 ? rounded(1, t) : `${day(t)} 00:00`));
    expect(await faultsOf(hourly)).toHaveProperty('heaped-clock');
    for (const hours of [1, 3, 6, 12])
      expect(await faultsOf(cityWith('date', ({ t }) => rounded(hours, t)))).toEqual({});
  });

  test.each([
    ['the 1st of a month', (date) => `${date.slice(0, 8)}01`],
    ['the 15th of a month', (date) => `${date.slice(0, 8)}15`],
    ['1 January', (date) => `${date.slice(0, 5)}01-01`],
    ['1 July', (date) => `${date.slice(0, 5)}07-01`],
    ['31 December', (date) => `${date.slice(0, 5)}12-31`],
  ])('a date of %s', async (words, heap) => {
    expect((await read(thirdOfDates(heap))).faults).toMatchObject([
      { kind: 'heaped-date', seen: expect.stringContaining(`dated ${words},`) },
    ]);
  });

  test('one busy day is no heap, nor is New Year with real clocks', async () => {
    for (const date of ['2021-07-01', '2022-03-01'])
      expect(await faultsOf(thirdOfDates(() => date))).toEqual({});
    expect(
      await faultsOf(third((t) => `${day(t).slice(0, 5)}01-01 ${stamp(t).slice(11)}`)),
    ).not.toHaveProperty('heaped-date');
  });

  test('a column of precision marks rows that make no heap', async () => {
    const worded = cityWith('date,DatePrecision', ({ t }, i) => [day(t), i % 100 ? 'day' : 'month']);
    expect(await faultsOf(worded)).toEqual({ 'heaped-date': 9 });
    const coded = cityWith('date,time_precision', ({ t }, i) =>
      i % 100 ? [day(t), 1] : [`${day(t).slice(0, 8)}20`, 3],
    );
    expect(await faultsOf(coded)).toEqual({ 'heaped-date': 9 });
    expect(await faultsOf(worded.replace('DatePrecision', 'geo_precision'))).toEqual({});
  });
});

describe('ids', () => {
  const incidents = fixture('rows-of-one-incident');

  test.each(['Case Number', 'DR_NO', 'CRASH_ID', 'Accident_Index', 'id'])('%s is found', async (name) => {
    expect((await read(incidents.replace('incident_no', name))).reading.used.id).toBe(name);
  });

  test('a given id counts each incident once in the dataset, and accounts for the other rows', async () => {
    const { rows, dropped, check } = await read(incidents.replace('incident_no', 'zz'), { id: 'zz' });
    expect([rows.length, dropped, check.leftOut[0].reason]).toEqual([300, 33, 'repeats an id in "zz"']);
    expect((await read(incidents, { id: 'incident_no', asRecorded: ['one-incident'] })).rows.length).toBe(
      333,
    );
    expect(await faultsOf(incidents, { id: null })).toEqual({});
    expect((await refusalOf(read(incidents, { id: 'none' }))).text).toContain('There is no column "none"');
  });

  test('codes of districts, blanks and numbers that restart tie nothing together', async () => {
    const coded = cityWith('date,unit_id,case_no,report_no', ({ x, y, t }, i) => [
      stamp(t),
      10 * Math.floor(x / 4) + Math.floor(y / 4),
      i % 2 ? i : 0,
      i % 450,
    ]);
    expect(await faultsOf(coded)).toEqual({});
  });

  test('tracks show with any id or none, and keep their rows', async () => {
    const animals = fixture('five-animals');
    for (const name of ['individual-local-identifier', 'bus', 'name', 'zz'])
      expect(await faultsOf(animals.replace('organismID', name))).toEqual({ tracks: 300 });
    expect(await faultsOf(animals, { id: 'organismID' })).toEqual({ tracks: 300 });
    expect(await faultsOf(city.toCsv(city.gpsTracks(3)))).toEqual({ tracks: 3840 });
  });
});

describe('counts', () => {
  test('running totals give their differences, through corrections and a head start', async () => {
    const all = [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, place) => sum + total(place, 29), 0);
    const events = async (count, options) =>
      (await read(panel('n', count), { count: 'n', ...options })).rows.length;
    expect(await events(total)).toBe(all);
    expect(await events((place, t) => total(place, t) + (place === 2 && t === 9 ? 20 : 0))).toBe(all);
    const first = [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, place) => sum + noise(place, 0), 0);
    expect(await events((place, t) => total(place, t) + 1e5)).toBe(all - first);
    expect(await events(noise)).toBe(all);
    expect(await events(total, { asRecorded: ['running-totals'] })).toBeGreaterThan(10 * all);
  });

  test.each(['', 'NA', -999, undefined])('a count of %j is missing, and 0 is not', async (missing) => {
    const stopping = (last) => panel('n', (place, t) => (place < 2 && t >= 20 ? last : noise(place, t)));
    expect((await read(stopping(missing), { count: 'n' })).faults).toMatchObject([
      { kind: 'silent', seen: expect.stringContaining('stopped at 2 places (20 counts missing') },
    ]);
    expect(await faultsOf(stopping(0), { count: 'n' })).toEqual({});
  });

  test('an unused column of counts is offered', async () => {
    const sparse = panel('cases', (place, t) => noise(place, t) >> 1 || undefined);
    for (const [text, count] of [
      [panel('Anzahl Unfälle', noise), 'Anzahl Unfälle'],
      [sparse, 'cases'],
    ])
      expect((await read(text)).faults).toMatchObject([
        { kind: 'unused-counts', remedy: { patch: { count } } },
      ]);
  });
});

test('places that were rounded in the first year only are stand-ins', async () => {
  const rounded = (until) =>
    city.toCsv(
      EVENTS.map((e) => (e.t < until ? { ...e, x: 4 * Math.round(e.x / 4), y: 4 * Math.round(e.y / 4) } : e)),
    );
  const [fault] = (await read(rounded(365))).faults;
  expect(fault).toMatchObject({ kind: 'stand-in-places', standIns: { spacing: 4 } });
  expect(Math.abs(fault.standIns.change[0] - Date.UTC(2022, 0, 1) / 864e5)).toBeLessThan(30);
  expect(await faultsOf(rounded(Infinity))).toEqual({});
});

test('work that an earlier release saved gets no treatment until the user asks', async () => {
  const kept = { reader: '0.2' };
  const totals = await read(fixture('running-totals'), { count: 'cases', kept });
  expect(totals.rows.length).toBe(9193);
  const heaped = await read(fixture('midnight-for-unknown'), { kept });
  expect(heaped.faults).toBeUndefined();
  expect(heaped.warnings[0]).toMatch(/keeps the reading.*228 events/);
  expect(await faultsOf(fixture('midnight-for-unknown'), { kept, reader: 'current' })).toHaveProperty(
    'heaped-clock',
  );
});

test('the options have their flags', () => {
  expect(readFlags({ id: 'bus', asRecorded: ['tracks'] })).toEqual([
    '--id',
    'bus',
    '--as-recorded',
    'tracks',
  ]);
});
