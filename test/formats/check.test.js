import fc from 'fast-check';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { inlineRunner } from '../../src/engine/inline';
import { readSources } from '../../src/engine/read';
import { DateReader } from '../../src/formats/cells/dates';
import { formatTime, fromPlane, parseTime, requirePlaces, toPlane } from '../../src/formats/frame';
import { readColumn, readDataset, readRows } from '../../src/formats/read';
import { readFixture } from '../helpers/reference';
import { EVENTS, expectSameEvents, inputFixture, read, refusalOf, source, spelled } from '../helpers/sources';
import { workbook } from '../helpers/write-files';

const CLEAN = readFixture('inputs/clean.csv');
const clean = await read(CLEAN);
const counting = (count) => Array.from({ length: count }, (_, i) => i);
const leftOut = ({ check }) => check.leftOut.map(({ reason, lines }) => [reason, ...lines]);
const days = (text) => Date.parse(text) / 864e5;

describe('the data check', () => {
  test('gives the line and reason of every dropped row, and turns no gap into 0', async () => {
    const bad = [
      ',46,2021-05-01,1',
      '12,NA,2021-05-01,1',
      '0x10,46,2021-05-01,1',
      '12,46,2021-02-30,1',
      '12,46,,1',
      '12,46,2021-05,1',
      '12,95,2021-05-01,1',
      '0,0,2021-05-01,1',
      '-999,-999,2021-05-01,1',
      '12,46,1900-01-01,1',
      '12,5,46,2021-05-01,1',
      '# a note',
    ];
    const dataset = await read(`${CLEAN}\n${bad.join('\r\n')}`);
    expect(leftOut(dataset)).toEqual([
      ['"longitude" is empty', 51],
      ['"latitude" is empty', 52],
      ['"longitude" is not a number', 53],
      ['"time" is not a date', 54, 56],
      ['"time" is empty', 55],
      ['has more cells than the 4 columns', 61],
      ['has a placeholder such as 1900-01-01 for its time', 60],
      ['has a placeholder such as 0, 0 for its place', 58, 59],
      ['has a latitude or longitude that is out of range', 57],
      ['is a comment', 62],
    ]);
    expect([dataset.dropped, dataset.check.rows]).toEqual([11, 59]);
    expect(dataset.pattern).toEqual(clean.pattern);
    expect(dataset.warnings[0]).toBe('Dropped 1 row: "longitude" is empty (line 51).');
  });

  test('counts lines through quoted line breaks and across chunks', async () => {
    const text = spelled(
      'x,y,t,note',
      (i) => `${i === 29_000 ? '' : i % 97},${i % 89},${i},"one\r\ntwo é"`,
      counting(30_000),
    );
    const dataset = await read(gzipSync(strToU8(text.replaceAll('"\n', '"\r\n'))));
    expect(leftOut(dataset)).toEqual([['"x" is empty', 58_002]]);
    expect(dataset.pattern.t.length).toBe(29_999);
  });

  test('drops a row of numbers that has lost a cell, and keeps a planar 0, 0 among other events', async () => {
    const dataset = await read(
      `${spelled('x,y,t,mark', (i) => `${i % 7},${i % 5},${i},3`, counting(40))}4,17,3`,
    );
    expect(leftOut(dataset)).toEqual([['has fewer cells than the 4 columns', 42]]);
  });

  test('counts repeats, and merging keeps the largest mark', async () => {
    const { lon, lat, iso } = EVENTS[0];
    const text = `${CLEAN}${lon},${lat},${iso},9\n${lon},${lat},${iso},\n${lon},${lat},2021-05-05,1\n12,46,${iso},1\n`;
    expect((await read(text)).check).toMatchObject({ repeatedPlaces: 3, tiedTimes: 3, duplicates: 2 });
    const merged = await read(text, { mergeDuplicates: true });
    expect(leftOut(merged)).toEqual([['is merged with a duplicate', 2, 51]]);
    expect(Math.max(...merged.mark.values)).toBe(9);
  });

  test.each([
    ['too wide', `${CLEAN}${spelled('', (e) => `${e.lon + 90},${e.lat},${e.iso},1`)}`],
    ['far from the rest and', `${CLEAN}12,4.6,2021-05-01,1`],
    ['far from the rest in time', `${CLEAN}12,46,2201-05-01,1`],
    ['polar region', spelled('lon,lat,time', (e) => `${e.lat},${e.lon - 85},${e.iso}`)],
    ['could be it too', spelled('lon,lat,date1,date2', (e) => `${e.lon},${e.lat},${e.day},2022-${e.m}-01`)],
    ['taken in order', spelled('', (e) => `${e.lon},${e.lat},${e.iso}`)],
  ])('warns "%s"', async (words, text) => {
    expect((await read(text)).warnings.join(' ')).toContain(words);
    expect(clean.warnings).toEqual([]);
  });
});

test('the stamp scanner reads what the general parser reads', () => {
  const part = (...lengths) =>
    fc
      .tuple(fc.constantFrom(...lengths), fc.oneof(fc.nat(13), fc.nat(70), fc.constant(2021)))
      .map(([length, value]) => String(value).padStart(length, '0'));
  const clock = fc.tuple(
    fc.constantFrom(' ', 'T'),
    part(1, 2),
    fc.constant(':'),
    part(2),
    fc.constantFrom('', ':07', ':59.25', ':'),
    fc.constantFrom('', 'Z', ' AM', ' PM'),
  );
  const stamp = fc.tuple(
    part(1, 2, 4),
    part(1, 2),
    part(1, 2, 4),
    fc.constantFrom(...'-/.'),
    fc.option(clock),
  );
  const [fast, general] = [0, 1].map(() => new DateReader('', { given: 'mdy' }));
  const property = fc.property(stamp, ([a, b, c, mark, time]) => {
    const text = [a, b, c].join(mark) + (time?.join('') ?? '');
    // A tab before the text turns the scanner away.
    expect(fast.read(text)).toBe(general.read(`\t${text}`));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

describe('ambiguity', () => {
  test('comes as a question whose choices settle it', async () => {
    const sources = [inputFixture('day-or-month-first.csv')];
    const { refusal } = structuredClone(await readSources(sources, {}, inlineRunner()));
    const firstRow = async ({ patch }) => {
      const { pattern, rows } = await readDataset(sources, patch);
      return pattern.t[rows.indexOf(0)];
    };
    expect(await Promise.all(refusal.question.choices.map(firstRow))).toEqual([
      days('2021-06-02'),
      days('2021-02-06'),
    ]);
    expect((await refusalOf(readDataset(sources))).text).toMatch(/--date-order dmy .* --date-order mdy/);
  });

  test('of dates is settled by a row far beyond the first ones, even one that a filter leaves out', async () => {
    const text = spelled(
      'x,y,date,keep',
      (i) => `${i % 97},${i % 89},1/${1 + Math.floor(i / 400)}/2021,${i < 4000}`,
      counting(5000),
    );
    const { pattern } = await read(text, { filters: [{ column: 'keep', values: ['true'] }] });
    expect(pattern.period).toEqual([days('2021-01-01'), days('2021-01-10')]);
  });

  test.each([
    ['another column', 'date,updated', ',01/15/2022'],
    ["the column's name", 'Date (MM/DD/YYYY)', ''],
  ])('of dates is settled by %s', async (_, header, rest) => {
    const { pattern } = await read(
      spelled(`x,y,${header}`, (i) => `${i},${i % 5},1/${i + 1}/2021${rest}`, counting(9)),
    );
    expect(pattern.period[1]).toBe(days('2021-01-09'));
  });

  test.each([
    [
      '--date-order',
      spelled('x,y,date', (e, i) => `${e.lon},${e.lat},${i % 2 ? `${e.d}/${e.m}` : `${e.m}/${e.d}`}/2021`),
    ],
    ['--date-order', spelled('x,y,date', (e) => `${e.lon},${e.lat},21/${e.m}/${e.d}`)],
    ['--decimal', spelled('x;y;t', (i) => `350.${100 + i};557.${900 - i};${i}`, counting(9))],
    [
      '--decimal',
      spelled('x\ty\tt', (i) => `${i}\t${i % 4}\t${(400 * i).toLocaleString('de-DE')}`, counting(9)),
    ],
    ['--time', spelled('lon,lat,updated', (e) => `${e.lon},${e.lat},${e.iso}`)],
    ['--time', spelled('lon,lat,month,day', (e) => `${e.lon},${e.lat},${e.M},${e.D}`)],
    ['--coordinates', spelled('lon,lat,time', (e) => `${e.lon * 1e4},${e.lat * 1e4},${e.iso}`)],
    ['--x', readFixture('inputs/latitude-out-of-range.csv')],
  ])('that needs %s is asked about, and the first choice gives a dataset', async (flag, text) => {
    const { question, text: message } = await refusalOf(read(text));
    expect(question.flag).toBe(flag);
    expect(message).toContain(flag);
    expect((await read(text, question.choices[0].patch)).pattern.t.length).toBeGreaterThan(8);
  });

  test('of thousands that begin after the first rows is settled by the other columns', async () => {
    const { pattern } = await read(
      spelled('x;y;t', (i) => `${i % 97},5;${i % 89},25;${(i >> 2).toLocaleString('de-DE')}`, counting(4400)),
    );
    expect(pattern.period).toEqual([0, 1099]);
  });
});

function zipClaiming(size) {
  const zip = Buffer.from(zipSync({ 'a.csv': strToU8(CLEAN) }, { level: 0 }));
  zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + 24);
  return zip;
}

test.each([
  ['is empty', ' \n'],
  ['no rows of data', 'x,y,t\n'],
  ['Too few events: 3', 'x,y,t\n1,2,3\n2,3,4\n5,1,9'],
  ['same place', spelled('x,y,t', (i) => `1,2,${i}`, counting(9))],
  ['more cells than the 3 columns', spelled('x,y,t', (i) => `1,${i},2,${i},${i % 4}`, counting(9))],
  ['No columns of coordinates', spelled('date,cases,deaths', (e) => `${e.day},${e.H},${e.D}`)],
  ['No columns of coordinates', spelled('date,lat,depth', (e) => `${e.day},${e.lat},${e.lon}`)],
  ['time of each event', spelled('id,lon,lat,mag', (e, i) => `${20_210_101 + i},${e.lon},${e.lat},${e.mag}`)],
  ['columns in another order', `${CLEAN}latitude,longitude,time,mag\n46,12,2021-05-01,1`],
  ['old or password-protected', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['binary file', Uint8Array.from(counting(999), (i) => (i * 37) % 256)],
  ['web page', '<!doctype html><title>Not found</title>'],
  ['not valid JSON', readFixture('inputs/points.geojson').slice(0, 999)],
  ['holds polygons', readFixture('reference/lake-window.geojson')],
  ['damaged or incomplete gzip', gzipSync(strToU8(CLEAN)).slice(0, 300)],
  ['damaged or encrypted zip', zipSync({ 'a.csv': strToU8(CLEAN) }).slice(0, 300)],
  ['over 4,000 MB once unpacked', zipClaiming(2 ** 32 - 2)],
  ['beyond 10,000,000 rows', new Blob(new Array(200).fill(new Blob(['1,2,3\n'.repeat(100_000)])))],
  [
    'must have the same columns',
    zipSync({ 'a.csv': strToU8(CLEAN), 'b.csv': strToU8(CLEAN.replace('time', 'day')) }),
  ],
  ['no column "when". The columns are', CLEAN, { time: ['when'] }],
  ['mark must be a number', CLEAN.replaceAll(/\d$/gm, 'big'), { mark: 'mag' }],
  ['encoding "klingon"', CLEAN, { encoding: 'klingon' }],
  ['no sheet "B"', workbook({ A: [['x']] }), { sheet: 'B' }],
  ['must start before it ends', CLEAN, { period: ['2021-06-01', '2021-01-01'] }],
  ['as dates such as', CLEAN, { period: [0, 200] }],
  ['No event lies in the period', CLEAN, { period: [1990, 1991] }],
  ['48 rows: fails the filter on "mag"', CLEAN, { filters: [{ column: 'mag', min: 9 }] }],
])('a refusal says "%s"', async (words, content, options) => {
  expect((await refusalOf(read(content, options))).text).toContain(words);
});

describe('narrowing', () => {
  const only = (keep) =>
    read(spelled('lon,lat,time', (e) => `${e.lon},${e.lat},${e.iso}`, EVENTS.filter(keep)));
  test.each([
    [{ period: ['2021-03-13', '2021-06-29'] }, (e) => e.day >= '2021-03-13' && e.day <= '2021-06-29'],
    [{ period: [null, '2021-06'] }, (e) => e.M <= 6],
    [{ filters: [{ column: 'MAG', min: 2.5, max: '3,5' }] }, (e) => e.mag >= 2.5 && e.mag <= 3.5],
    [{ filters: [{ column: 'time', max: '2021-06-29' }] }, (e) => e.day <= '2021-06-29'],
  ])('by %j gives what a file of those events gives', async (options, keep) => {
    const dataset = await read(CLEAN, options);
    expectSameEvents(dataset, await only(keep));
    expect(dataset.dropped).toBe(48 - EVENTS.filter(keep).length);
  });

  test('by values, which readColumn lists', async () => {
    const sources = [
      source(
        `${spelled('lon,lat,time,half', (e) => `${e.lon},${e.lat},${e.iso}, ${e.half}`)}lon,lat,time,half\n`,
      ),
    ];
    const mornings = EVENTS.filter((e) => e.H < 12).length;
    const { values } = await readColumn(sources, {}, 'half');
    expect(Object.fromEntries(values.map(({ value, count }) => [value, count]))).toEqual({
      AM: mornings,
      PM: 48 - mornings,
    });
    expectSameEvents(
      await readDataset(sources, { filters: [{ column: 'half', values: ['AM'] }] }),
      await only((e) => e.H < 12),
    );
  });
});

test('a missing mark is NaN and keeps its event; times and marks alone have no space', async () => {
  const dataset = await read(
    spelled('time,magnitude', (e, i) => `${e.iso},${['', 'n/a', '-999', 'big'][i] ?? e.mag}`),
  );
  expect([
    dataset.dropped,
    dataset.mark.values.filter(Number.isNaN).length,
    dataset.frame.space.kind,
  ]).toEqual([0, 4, 'none']);
  expect(dataset.pattern.window.box).toEqual([0, 1, 0, 1]);
  expect(() => requirePlaces(dataset)).toThrow('only the marks');
});

test("readRows gives the events' own cells, through notes and several files", async () => {
  const sources = [
    inputFixture('german-excel.csv'),
    source(
      spelled('Datum;Längengrad;Breitengrad;Stärke\n# new', (e) => `${e.d}.${e.m}.2020;1;2;${e.mag + 10}`),
    ),
  ];
  const { rows: indices, mark } = await readDataset(sources);
  const { columns, rows } = await readRows(sources, {}, indices);
  expect(columns).toEqual(['Datum', 'Breitengrad', 'Längengrad', 'Stärke']);
  expect(rows.map((cells) => Number(cells[3].replace(',', '.')))).toEqual([...mark.values]);
});

describe('the frame', () => {
  const { frame } = clean;
  test('keeps the area of a cell of the graticule, far from its centre too', () => {
    const [[ax, ay], [bx, by], [cx, cy]] = [
      [80, 10],
      [80.001, 10],
      [80, 10.001],
    ].map((place) => toPlane(frame, ...place));
    const onSphere = (6371.0072 * 0.001 * (Math.PI / 180)) ** 2 * Math.cos((10 * Math.PI) / 180);
    expect(((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / onSphere).toBeCloseTo(1, 4);
  });
  test('takes each event back to its degrees', () => {
    for (const [i, row] of clean.rows.entries()) {
      const [lon, lat] = fromPlane(frame, clean.pattern.x[i], clean.pattern.y[i]);
      expect(Math.hypot(lon - EVENTS[row].lon, lat - EVENTS[row].lat)).toBeLessThan(1e-10);
    }
  });
  test('parses the times that it shows, and no impossible or ambiguous ones', () => {
    for (const t of clean.pattern.t) expect(parseTime(frame, formatTime(frame, t))).toBe(t);
    expect(['2021-02-30', '01/02/2021', '', '5'].map((text) => parseTime(frame, text))).toEqual([
      NaN,
      NaN,
      NaN,
      NaN,
    ]);
  });
});
