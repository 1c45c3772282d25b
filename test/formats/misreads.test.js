// Files that can be read wrongly without any sign of it, each in several spellings.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadInput } from '../../src/api/load-input';
import { openSources } from '../../src/formats/files/open';
import { exactTime, formatWhen, parseTime, withUtc } from '../../src/formats/frame';
import { localTimes } from '../../src/formats/local-time';
import { readDataset, readRows } from '../../src/formats/read';
import { parseHeader } from '../../src/work/header';
import { fixturePath } from '../helpers/reference';
import { EVENTS, expectSameEvents, factsOf, read, refusalOf, source, spelled } from '../helpers/sources';
import { workbook } from '../helpers/write-files';

const pathOf = (name) => fixturePath(`recording/${name}`);
const load = async (name, flags = {}) => (await loadInput([pathOf(name)], flags)).dataset;
const fileOf = (name) => source(readFileSync(pathOf(name)), name);
const cases = Object.entries(JSON.parse(readFileSync(pathOf('reading.json'), 'utf8')));
const clean = await read(spelled('lon,lat,time', (e) => `${e.lon},${e.lat},${e.iso}`));
const daily = await read(spelled('lon,lat,date', (e) => `${e.lon},${e.lat},${e.day}`));
const dayAfter = (e, days) => new Date(e.ms + days * 864e5).toISOString().slice(0, 10);
const timeColumns = async (header, cells, options) =>
  (
    await read(
      spelled(`lon,lat,${header}`, (e, i) => `${e.lon},${e.lat},${cells(e, i)}`),
      options,
    )
  ).reading.used.time;

test.each(cases)('%s', async (name, expected) => {
  const { kind, options, warns, says, warningSuffices, orRefusedNaming, ...facts } = expected;
  if (orRefusedNaming) return expect((await refusalOf(load(name))).text).toContain(orRefusedNaming);
  const dataset = await load(name, options && { crs: options[1] });
  expect(factsOf(dataset)).toMatchObject(facts);
  if (warns) expect(dataset.warnings.join()).toMatch(/--swap|--hemisphere west/);
});

describe('work that release 0.2 saved', () => {
  const header = { format: 'sepscope-project', version: 1, sepscope: '0.2.0', readOptions: {}, settings: {} };
  // What that release read from each file.
  test.each([
    ['zone-column.csv', { events: 60, first: '2021-01-05T08:26:00Z' }],
    ['dropoff-first.csv', { time: ['dropoff_datetime'], x: 'pickup_longitude' }],
    ['birth-date-first.csv', { time: ['DT_NASC'] }],
    ['event-and-outbreak-start.csv', { time: ['event_start_date'] }],
    ['rural-code-mark.csv', { mark: 'Urban_or_Rural_Area' }],
    ['sparse-date-beats-parts.csv', { events: 10 }],
    ['day-zero.csv', { events: 51 }],
    ['mac-dash-minus.csv', { events: 12 }],
    ['dms-slashes.csv', { events: 40 }],
    ['k-folder-year.kml', { first: '2021-03-01T00:00:00Z' }],
    ['gp-cartesian.gpkg', { coordinates: 'geographic' }],
    ['night.parquet', { events: 700 }],
  ])('keeps its events from %s, and offers the new reading', async (name, facts) => {
    const dataset = await readDataset([fileOf(name)], parseHeader(header, 'work').readOptions);
    expect(factsOf(dataset)).toMatchObject(facts);
    expect(dataset.warnings[0]).toContain('keeps the reading');
  });
});

describe('a time zone', () => {
  const local = (e, hours) => new Date(e.ms + hours * 36e5).toISOString().slice(0, 19);
  test.each([
    ['timezone', 'CST-6', -6],
    ['TZ', 'EST', -5],
    ['Time Zone', 'Pacific Standard Time', -8],
    ['utc_offset', '+05:30', 5.5],
    ['utc_offset', '3', 3],
    ['tz', '-480', -8],
    ['gmt offset', '-0330', -3.5],
    ['zone', 'Asia/Tokyo', 9],
    ['offset', '-05:00', -5],
    ['time_zone', 'Tokyo', 9],
    ['Zeitzone', 'UTC+2', 2],
  ])('in %s, such as %s, places local times and shows instants', async (name, zone, hours) => {
    for (const stamp of [(e) => local(e, hours), (e) => e.iso]) {
      const dataset = await read(
        spelled(`lon,lat,time,${name}`, (e) => `${e.lon},${e.lat},${stamp(e)},${zone}`),
      );
      expectSameEvents(dataset, clean);
      expect(dataset.frame.time.zone.minutes).toBe(60 * hours);
    }
  });

  test.each([
    ['zone', 'West'],
    ['tz', '3'],
    ['zone', '33'],
  ])('is not taken from %s = %s', async (name, cell) => {
    const dataset = await read(
      spelled(`lon,lat,time,${name}`, (e) => `${e.lon},${e.lat},${local(e, 0)},${cell}`),
    );
    expectSameEvents(dataset, clean);
  });

  test('can be given or turned off, and leaves whole days alone', async () => {
    expect(factsOf(await load('zone-column.csv', { zone: 'none' })).first).toBe('2021-01-05T08:26:00Z');
    const text = spelled('lon,lat,time', (e) => `${e.lon},${e.lat},${e.iso}`);
    expect((await read(text, { zone: 'Asia/Tokyo' })).frame.time.zone.minutes).toBe(540);
    expect((await refusalOf(read(text, { zone: 'Mars/Olympus' }))).text).toContain('neither a column nor');
    expectSameEvents(await read(spelled('lon,lat,date,tz', (e) => `${e.lon},${e.lat},${e.day},EST`)), daily);
  });

  test("in Arrow's metadata gives the hours of the same times as text", async () => {
    expect(localTimes(await load('night.parquet'))).toEqual(localTimes(await load('night.csv')));
  });

  test('is said to be UTC only where the file says so', async () => {
    const plain = await read(spelled('lon,lat,time', (e) => `${e.lon},${e.lat},${local(e, 0)}`));
    const named = await read(spelled('lon,lat,time_utc', (e) => `${e.lon},${e.lat},${local(e, 0)}`));
    const others = [plain, await load('night.csv'), await load('geo-ewkb.parquet')];
    const said = [clean, named, ...others].map(({ frame }) => withUtc(frame, '21:00'));
    expect(said).toEqual(['21:00 UTC', '21:00 UTC', '21:00', '21:00', '21:00']);
  });
});

describe('the time column', () => {
  const born = (e, i) => dayAfter(e, -4000 - 397 * i);
  test.each([
    ['FEC_NAC,FEC_INI', (e, i) => `${born(e, i)},${e.day}`, ['FEC_INI']],
    ['date_1,date_2', (e, i) => `${born(e, i)},${e.day}`, ['date_2']],
    ['szul,kezdet', (e, i) => `${born(e, i)},${e.day}`, ['kezdet']],
    ['survey_start,obs_date', (e) => `${e.Y}-01-01,${e.day}`, ['obs_date']],
    [
      'closed,obsyr,obsmo,obsdy',
      (e, i) => `${i % 6 ? '' : dayAfter(e, 9)},${e.Y},${e.M},${e.D}`,
      ['obsyr', 'obsmo', 'obsdy'],
    ],
    ['fixed,ev,ho,nap', (e, i) => `${i % 6 ? '' : dayAfter(e, 9)},${e.Y},${e.M},${e.D}`, ['ev', 'ho', 'nap']],
  ])('among %s', async (header, cells, time) => {
    expect(await timeColumns(header, cells)).toEqual(time);
  });

  test.each([
    ['ended_at,end_lat,end_lng,started_at,start_lat,start_lng'],
    ['arrival_time,dest_lat,dest_lon,departure_time,origin_lat,origin_lon'],
    ['Drop Off Time,Drop Off Lat,Drop Off Lon,Pick Up Time,Pick Up Lat,Pick Up Lon'],
    ['stoptime,end station lat,end station lon,starttime,start station lat,start station lon'],
    ['found_date,found_lat,found_lon,ringed_date,ringed_lat,ringed_lon'],
  ])('goes with its own place in %s', async (header) => {
    const names = header.split(',');
    const later = (e) => new Date(e.ms + 15e5).toISOString();
    const text = spelled(header, (e) => `${later(e)},${e.lat + 0.1},${e.lon},${e.iso},${e.lat},${e.lon}`);
    for (const options of [
      {},
      { time: [names[0]] },
      { x: names[2], y: names[1] },
      { x: names[5], y: names[4] },
    ]) {
      const { x, time } = (await read(text, options)).reading.used;
      expect(names.indexOf(x) - names.indexOf(time[0])).toBe(2);
    }
    if (!/found/.test(header)) expect((await read(text)).reading.used.time).toEqual([names[3]]);
    const mixed = await read(text, { x: names[5], y: names[4], time: [names[0]] });
    expect(mixed.warnings.join()).toContain('seems to belong');
  });

  test.each([
    ['date', (e, i) => (i ? e.day : '2001-04-00')],
    ['date', (e, i) => (i ? `${e.d}/${e.m}/${e.Y}` : 'XX/04/2001')],
    ['year,month,day', (e, i) => (i ? `${e.Y},${e.M},${e.D}` : '2001,4,99')],
    ['year,month,day', (e, i) => (i ? `${e.Y},${e.M},${e.D}` : '2001,4,')],
  ])('takes the first for an unknown day in %s', async (header, cells) => {
    const dataset = await read(spelled(`lon,lat,${header}`, (e, i) => `${e.lon},${e.lat},${cells(e, i)}`));
    expect(factsOf(dataset)).toMatchObject({ events: EVENTS.length, first: '2001-04-01T00:00:00Z' });
    expect(dataset.warnings.join()).toContain('unknown day');
  });
});

describe('ancient times', () => {
  // From 501 BCE, which is ISO's year −500, in steps of 20 years.
  const table = (header, spell) =>
    spelled(`lon;lat;${header}`, (e, i) => `${e.lon};${e.lat};${spell(20 * i - 500)}`, EVENTS.slice(0, 40));
  const era = (before, after) => (year) =>
    year < 1 ? before.replace('#', 1 - year) : after.replace('#', year);
  test.each([
    ['date', era('# BC', 'AD #')],
    ['Jahr', era('# v. Chr.', '# n. Chr.')],
    ['year', era('c. # B.C.E.', '#')],
    ['date', era('1 January # BC', '1 Jan # AD')],
    ['date', (year) => new Date(new Date(0).setUTCFullYear(year)).toISOString()],
    ['year;era', era('#;BC', '#;AD')],
    ['year;month;day', (year) => `${year};1;1`],
    ['age', (year) => `${1950 - year} BP`],
    ['uncal_date_bp', (year) => 1950 - year],
    ['date', (year) => `${1950 - year} ± 30 BP`],
    ['cal_BP', (year) => 1950 - year],
    ['14C age', (year) => 1950 - year],
    ['Age (ka)', (year) => ((1950 - year) / 1000).toFixed(2)],
    ['Year BCE', (year) => 1 - year + 300],
  ])('under %s', async (header, spell) => {
    const { pattern, frame, rows } = await read(table(header, spell));
    const ends = header === 'Year BCE' ? '801 BCE to 21 BCE' : '501 BCE to 280 CE';
    expect([pattern.t.length, rows[0], formatWhen(frame, pattern.period).replace(/ to .*/, '')]).toEqual([
      40,
      0,
      ends.slice(0, 7),
    ]);
    expect(exactTime(frame, pattern.t[39])).toBe(header === 'Year BCE' ? '-000020-01-01' : '0280-01-01');
    expect(parseTime(frame, ends.slice(0, 7))).toBe(pattern.t[0]);
  });

  test('beyond the calendar are negative numbers', async () => {
    const { pattern } = await read(table('age_Ma', (year) => 300 - year / 10));
    expect(pattern.period).toEqual([-350, -272]);
  });

  test("are not a patient's age or blood pressure", async () => {
    expect(await timeColumns('age,BP,day', (_, i) => `${30 + i},${100 + i},${(7 * i) % 50}`)).toEqual([
      'day',
    ]);
  });
});

describe('degrees', () => {
  test.each([
    '-124/05/36',
    '-124.05.36',
    '124-05-36W',
    '124d05m36s W',
    '124*05.6W',
    '—124.093333',
    '- 124.093333',
  ])('may be spelled %s', async (cell) => {
    const rows = (first) => spelled('lon,lat,t', (e, i) => `${i % 3 ? first : -124 - i / 99},${e.lat},${i}`);
    expectSameEvents(await read(rows(cell)), await read(rows(-124.093333)), 0.001);
  });

  const unsigned = (header, cell, options) =>
    read(
      spelled(`${header},t`, (e, i) => `${e.lon + 60},${e.lat - 10},${cell},${i}`),
      options,
    );
  test.each([
    ['lon,lat,country', 'USA', 'west'],
    ['lon,lat,State', 'Virginia', 'west'],
    ['lon,lat,site', '"Norfolk, Virginia"', 'west'],
    ['lon,lat,país', 'Chile', 'south-west'],
    ['lon,lat,country', 'Pakistan', undefined],
  ])('without a sign are questioned by %s: %s', async (header, cell, hemisphere) => {
    const { offers } = (await unsigned(header, cell)).reading;
    expect(offers[0]?.choices[0].patch.hemisphere).toBe(hemisphere);
    const signed = await unsigned(header, cell, { hemisphere });
    expect([factsOf(signed).centre[0] < 0, signed.reading.offers]).toEqual([Boolean(hemisphere), []]);
  });

  test('take the sign that their name gives', async () => {
    const header = 'Longitude (°W),Latitude (°N),note';
    expect(factsOf(await unsigned(header, 'a')).centre.map(Math.sign)).toEqual([-1, 1]);
    expect(factsOf(await unsigned(header, 'a', { hemisphere: 'signed' })).centre.map(Math.sign)).toEqual([
      1, 1,
    ]);
  });
});

test('a grid whose X is the northing is questioned only where the order is open', async () => {
  const swapped = await load('northing-first.csv', { crs: '2180', swap: true });
  const text = readFileSync(pathOf('northing-first.csv'), 'utf8');
  const named = await read(text.replace('X,Y', 'easting,northing'), { crs: '2180' });
  const british = await read(text, { crs: '27700' });
  for (const { warnings } of [swapped, named, british]) expect(warnings.join()).not.toContain('--swap');
});

describe('a table with a column for each time', () => {
  const places = EVENTS.slice(0, 8).map(({ lon, lat }, i) => [lat, lon, i, 2, 0, 1]);
  test.each([
    ['2018,2019,2020,2021', '2018-01-01'],
    ['X2021.03.13,X2021.03.14,X2021.03.15,X2021.03.16', '2021-03-13'],
    ['cases_2018,cases_2019,cases_2020,cases_2021', '2018-01-01'],
    ['Jan 2021,Feb 2021,Mar 2021,Apr 2021', '2021-01-01'],
    ['week1,week2,week3,week4', 1],
  ])('such as %s', async (times, first) => {
    const header = `lat,lon,${times}`.split(',');
    const sources = [
      source([header, ...places].join('\n')),
      source(workbook({ a: [header, ...places] }), 'a.xlsx'),
    ];
    for (const each of sources) {
      const { pattern, frame, rows } = await readDataset([each]);
      expect([pattern.t.length, exactTime(frame, pattern.t[0])]).toEqual([28 + 16 + 8, first]);
      expect((await readRows([each], {}, [rows.at(-1)])).rows[0].at(-1)).toBe('1');
    }
  });

  test('passes over its total', async () => {
    const rows = [
      ['name', 'lat,lon,2018,2019,2020,2021'],
      ...places.map((cells) => ['A', cells]),
      ['Total,46,12,28,16,0,8'],
    ];
    const { pattern, check } = await read(rows.join('\n'));
    expect([pattern.t.length, check.leftOut.at(-1)]).toMatchObject([52, { reason: 'is a total' }]);
  });

  test('is not made of events that have a time of their own', async () => {
    expect(await timeColumns('date,n2019,n2020,n2021', (e) => `${e.day},1,2,3`)).toEqual(['date']);
  });
});

describe('XML', () => {
  const kml = (inner, before = '') =>
    readDataset([
      source(
        `<kml><Document>${before}${EVENTS.map((e) => `<Placemark>${inner(e)}<Point><coordinates>${e.lon},${e.lat}</coordinates></Point></Placemark>`).join('')}</Document></kml>`,
        'a.kml',
      ),
    ]);
  const described = (text) => `<description><![CDATA[${text}]]></description>`;
  const span = '<TimeSpan><begin>2001</begin></TimeSpan>';

  test.each([
    (e) => `Kind: fire\nDate: ${e.iso}`,
    (e) => `<p><b>Time:</b>${e.iso}</p><p>See https://example.org</p>`,
  ])("a placemark's description gives its fields, which beat its folder's time", async (spell) => {
    expectSameEvents(await kml((e) => described(spell(e)), span), clean);
  });

  test("a folder's time is found after any number of styles, and serves where a date is blank", async () => {
    const styles = '<Style><a/></Style>'.repeat(500);
    const dataset = await kml((e) => described(e === EVENTS[3] ? '' : `date = ${e.day}`), styles + span);
    expect(factsOf(dataset)).toMatchObject({ events: EVENTS.length, first: '2001-01-01T00:00:00Z' });
  });

  test('a text longer than many chunks is read whole', async () => {
    const long = (e) => (e === EVENTS.at(-1) ? described('x'.repeat(1.5e6)) : '');
    expectSameEvents(await kml((e) => `<TimeStamp><when>${e.iso}</when></TimeStamp>${long(e)}`), clean);
  });

  test('GPX gives its tracks where its waypoints have no times', async () => {
    const fixes = EVENTS.map((e) => `<trkpt lat="${e.lat}" lon="${e.lon}"><time>${e.iso}</time></trkpt>`);
    const text = `<gpx><wpt lat="1" lon="2"/><trk><name>Bus 4</name><trkseg>${fixes.join('')}</trkseg></trk></gpx>`;
    const dataset = await readDataset([source(text, 'a.gpx')]);
    expectSameEvents(dataset, clean);
    expect(dataset.reading.preview[0]).toContain('Bus 4');
  });
});

test("a GeoPackage's log counts up to its last whole commit, and is missed aloud", async () => {
  const [file, log] = [fileOf('gp-wal.gpkg'), readFileSync(pathOf('gp-wal.gpkg-wal'))];
  const alone = await readDataset([file]);
  expect([alone.pattern.t.length, alone.warnings[0]]).toEqual([40, expect.stringContaining('-wal')]);
  log[log.length - 9] ^= 1;
  expect((await readDataset([file, source(log, 'gp-wal.gpkg-wal')])).pattern.t).toHaveLength(40);
});

test("PostGIS's points in hexadecimal are read, with their system", async () => {
  const hex = ({ lon, lat }) =>
    `0101000020E6100000${Buffer.from(Float64Array.of(lon, lat).buffer).toString('hex')}`;
  expectSameEvents(await read(spelled('geom,time', (e) => `${hex(e)},${e.iso}`)), clean);
});

test("a dropped row's warning shows its value", async () => {
  const cells = (e, i) =>
    i === 4 ? `east,${e.lat},${e.day}` : `${e.lon},${e.lat},${i === 6 ? 'soon' : e.day}`;
  expect((await read(spelled('lon,lat,date', cells))).warnings).toEqual([
    'Dropped 1 row: "lon" is not a number (line 6), such as "east".',
    'Dropped 1 row: "date" is not a date (line 8), such as "soon".',
  ]);
});

test('a wide Parquet file gives a column and single rows without decoding the rest', async () => {
  const file = source(readFileSync(fixturePath('trials/wide-million.parquet')), 'a.parquet');
  const [table] = await openSources([file], {});
  for (const name of table.names.slice(3, -1)) table.skipped.add(name);
  const wanted = [0, 4095, 4096, 30_000];
  const scanned = [];
  await table.scan(({ cells, line }) => wanted.includes(line - 1) && scanned.push(cells));
  const { rows } = await readRows([file], {}, wanted);
  expect(rows[0]).toEqual(table.sample[0]);
  expect(scanned).toEqual(rows.map((cells) => cells.map((cell, c) => (c < 3 || c === 62 ? cell : ''))));
});
