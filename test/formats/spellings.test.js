import { readFileSync } from 'node:fs';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readDataset } from '../../src/formats/read';
import { readFixture } from '../helpers/reference';
import { EVENTS, expectSameEvents, inputFixture, read, refusalOf, source, spelled } from '../helpers/sources';
import { pointShapefile, workbook } from '../helpers/write-files';

const clean = await readDataset([inputFixture('clean.csv')]);
const CLEAN = readFixture('inputs/clean.csv');

async function expectClean(content, km = 0) {
  const dataset = await read(content);
  expectSameEvents(dataset, clean, km);
  expect(dataset.dropped).toBe(0);
  return dataset;
}

describe('readDataset of the input fixtures', () => {
  const cases = Object.entries(JSON.parse(readFixture('inputs/expected.json')));
  test.each(cases.filter(([, { sameAs }]) => sameAs))(
    '%s gives the events of clean.csv',
    async (name, expected) => {
      const dataset = await readDataset([inputFixture(name)]);
      expect([dataset.pattern.t.length, dataset.dropped]).toEqual([expected.events, expected.dropped]);
      expectSameEvents(dataset, clean, name.includes('antimeridian') ? 1e-5 : 0);
      if (dataset.mark) expect(dataset.mark.values).toEqual(clean.mark.values);
    },
  );
  test.each(cases.filter(([, { refused }]) => refused))(
    '%s is refused with its cause and a preview',
    async (name, expected) => {
      const { text, reading } = await refusalOf(readDataset([inputFixture(name)]));
      expect(text).toContain(expected.messageNames);
      expect(reading.preview).toHaveLength(6);
    },
  );
});

const DATA = process.env.SEPSCOPE_DATA;

describe.skipIf(!DATA)("readDataset of agencies' exports (needs SEPSCOPE_DATA)", () => {
  test.each([
    ['usgs_2.5_week.csv', 589, ['longitude', 'latitude', 'time', 'mag']],
    ['firms_modis_usa_24h.csv', 2575, ['longitude', 'latitude', 'acq_date', 'acq_time', 'frp']],
    ['spc_tornadoes_tarrant.csv', 87, ['slon', 'slat', 'date', 'time', 'mag']],
    ['jma_semicolon_first3000.csv', 3000, ['longitude', 'latitude', 'timestamp', 'magnitude']],
    ['csep_ridgecrest.csv', 829, ['lon', 'lat', 'time_string', 'M']],
  ])('%s loads whole with no option', async (name, events, columns) => {
    const { pattern, dropped, reading } = await read(readFileSync(`${DATA}/exports/${name}`));
    const { x, y, time, mark } = reading.used;
    expect([pattern.t.length, dropped, [x, y, ...time, mark]]).toEqual([events, 0, columns]);
  });
});

const named = (locale, month) => (e) => new Date(e.ms).toLocaleString(locale, { month, timeZone: 'UTC' });
const [mon, month] = [named('en-US', 'short'), named('en-US', 'long')];
const shifted = (e, hours) => new Date(e.ms + hours * 36e5).toISOString().slice(0, 19);
const excel = (e) => e.ms / 864e5 + 25569;
const yearStart = Date.UTC(2021, 0, 1);

test.each(
  [
    (e) => `${e.day} ${e.h}:${e.n}`,
    (e) => `${e.day} ${e.h}:${e.n}:00 UTC`,
    (e) => `${e.Y}/${e.m}/${e.d} ${e.h}:${e.n}:00+00`,
    (e) => `${e.Y}-${e.M}-${e.D} ${e.H}:${e.N}:0`,
    (e) => `${e.Y}.${e.m}.${e.d} ${e.h}:${e.n}:00,000`,
    (e) => `${e.Y}:${e.m}:${e.d} ${e.h}:${e.n}:00`,
    (e) => `${shifted(e, 5.5)}+05:30`,
    (e) => `${shifted(e, -8)}.000-0800`,
    (e) => `${shifted(e, 1)} +0100 CET`,
    (e) => `${shifted(e, 1)}+01:00[Europe/Rome]`,
    (e) => (e.M > 3 ? `${shifted(e, 2)} CEST` : `${shifted(e, 1)} CET`),
    (e) => `${e.Y}${e.m}${e.d}T${e.h}${e.n}00Z`,
    (e) => `${e.Y}${e.m}${e.d}${e.h}${e.n}00`,
    (e) => `${e.Y}${e.m}${e.d}${e.h}${e.n}`,
    (e) => `${e.Y}${e.m}${e.d} ${e.h}${e.n}`,
    (e) => `${e.day} ${e.h}${e.n}`,
    (e) => `${e.d}/${e.m}/${e.Y} ${e.h}:${e.n}`,
    (e) => `${e.d}-${e.m}-${e.Y} ${e.h}:${e.n}`,
    (e) => `${e.D}.${e.M}.${e.Y} ${e.H}.${e.n}`,
    (e) => `${e.d}.${e.m}.21, ${e.h}:${e.n} Uhr`,
    (e) => `${e.d}/${e.m}/${e.Y} ${e.h}h${e.n}`,
    (e) => `${e.M}/${e.D}/21 ${e.H}:${e.n}`,
    (e) => `${e.M}/${e.D}/${e.Y}, ${e.twelve}\u202f${e.half}`,
    (e) => `${e.M}/${e.D}/${e.Y} ${e.twelve}${e.half.toLowerCase()}`,
    (e) => `${e.D}/${e.M}/${e.Y} ${e.twelve}:00 ${e.H < 12 ? 'a. m.' : 'p. m.'}`,
    (e) => `${e.h}:${e.n} ${e.d}/${e.m}/${e.Y}`,
    (e) => `${month(e)} ${e.D}, ${e.Y} at ${e.twelve} ${e.half}`,
    (e) => `${e.D}th of ${month(e)} ${e.Y} ${e.h}:${e.n}`,
    (e) => `${e.d}-${mon(e)}-21 ${e.h}:${e.n}`,
    (e) => `${e.d}-${mon(e).toUpperCase()}-21 ${e.twelve.replace(':', '.')}.00.000000 ${e.half}`,
    (e) => `${e.d}${mon(e).toUpperCase()}${e.Y}:${e.h}:${e.n}:00`,
    (e) => `${e.Y} ${mon(e)} ${e.d} ${e.twelve}:00 ${e.half}`,
    (e) => new Date(e.ms).toUTCString(),
    (e) => `Sat ${mon(e)} ${e.d} ${e.h}:${e.n}:00 UTC ${e.Y}`,
    (e) => `Sat ${mon(e)} ${e.d} ${e.h}:${e.n}:00 ${e.Y}`,
    (e) => `Sat ${mon(e)} ${e.d} ${e.Y} ${e.h}:${e.n}:00 GMT+0000 (Coordinated Universal Time)`,
    ...['de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'pl'].flatMap((locale) =>
      ['short', 'long'].map((style) => (e) => `${e.D}. ${named(locale, style)(e)} ${e.Y} ${e.h}:${e.n}`),
    ),
    (e) => `${e.D} de ${named('es', 'long')(e)} de ${e.Y}, ${e.h}:${e.n}`,
    (e) => `${e.Y}年${e.M}月${e.D}日 ${e.h}:${e.n}`,
    (e) => `/Date(${e.ms})/`,
    (e) => e.ms / 1000,
    (e) => e.ms,
    (e) => e.ms.toExponential(),
    (e) => `${e.ms}000000`,
    (e) => excel(e),
    (e) => 2021 + (e.ms - yearStart) / (365 * 864e5),
  ].map((spell) => [spell(EVENTS[0]), spell]),
)('a time spelled %s is read', async (_, spell) => {
  await expectClean(spelled('lon,lat,time', (e) => `${e.lon},${e.lat},"${spell(e)}"`));
});

const stale = (e) => `2022-01-${e.d}T10:${e.n}:00Z`;

test.each([
  ['date,time', (e) => `${e.day},${e.H * 100 + e.N}`],
  ['date,time', (e) => `${e.Y}${e.m}${e.d},${e.h}${e.n}00`],
  ['date,time', (e) => `${e.day},${e.H * 10000 + e.N * 100}`],
  ['date,time', (e) => `${Math.floor(excel(e))},${(e.H * 60 + e.N) / 1440}`],
  ['date,time', (e) => `${e.day},1899-12-30T${e.h}:${e.n}:00.000`],
  ['Time,Date', (e) => `${e.twelve} ${e.half},${e.m}/${e.d}/${e.Y}`],
  ['date,time', (e) => `${e.D} ${mon(e)} ${e.Y},${e.h}:${e.n}`],
  ['date,time', (e) => `${e.day},"${(e.H * 100 + e.N).toLocaleString('en-US')}"`],
  ['case_number,origin', (e) => `2021-0${e.d},${e.ms}`],
  ['date,time,ampm', (e) => `${e.day},${e.twelve},${e.half}`],
  ['Datum,Uhrzeit', (e) => `${e.d}.${e.m}.${e.Y},${e.h}.${e.n}`],
  ['fecha,hora', (e) => `${e.d}/${e.m}/${e.Y},${e.h}:${e.n}:00`],
  ['data_inversa,horario', (e) => `${e.day},${e.h}:${e.n}:00`],
  ['date,hour,minute', (e) => `${e.day},${e.H},${e.N}`],
  [
    'Date Rptd,DATE OCC,TIME OCC',
    (e) => `01/20/2022 12:00:00 AM,${e.m}/${e.d}/${e.Y} 12:00:00 AM,${e.H * 100 + e.N}`,
  ],
  [
    'CMPLNT_TO_DT,CMPLNT_TO_TM,CMPLNT_FR_DT,CMPLNT_FR_TM',
    (e) => `01/20/2022,10:${e.n}:00,${e.m}/${e.d}/${e.Y},${e.h}:${e.n}:00`,
  ],
  ['year,month,day,hour,minute', (e) => `${e.Y},${e.M},${e.D},${e.H},${e.N}`],
  ['YYYY,MM,DD,HH,MM,SS,M', (e) => `${e.Y},${e.m},${e.d},${e.h},${e.n},00,${e.mag}`],
  ['Tag,Monat,Jahr,Stunde,Minute', (e) => `${e.D},${e.M},${e.Y},${e.H},${e.N}`],
  ['jour,mois,an,hrmn', (e) => `${e.D},${e.M},${e.Y},${e.h}:${e.n}`],
  ['anno,mese,giorno,ora,minuto', (e) => `${e.Y},${e.M},${e.D},${e.H},${e.N}`],
  ['Year,Month,DayOfWeek,Day,Time', (e) => `${e.Y},${month(e)},3,${e.D},${e.h}:${e.n}`],
  ['year,doy,time', (e) => `${e.Y},${Math.floor((e.ms - yearStart) / 864e5) + 1},${e.h}${e.n}`],
  ['last_modified,created_at,occurred', (e) => `${stale(e)},${stale(e)},${e.iso}`],
  ['Report Date,Incident Date,Incident Time', (e) => `${stale(e)},${e.day},${e.h}:${e.n}`],
  ['yr,mon,day,hr,min,sec', (e) => `${e.Y},${e.M},${e.D},${e.H},${e.N},0.0`],
  ['Mise à jour,db_timestamp,Date', (e) => `${stale(e)},${stale(e)},${e.iso}`],
  ['date,datetime', (e) => `${e.day},${e.iso}`],
  ['end_time,start_time', (e) => `${stale(e)},${e.iso}`],
  ['id,response_time,timestamp', (e, i) => `${1_600_000_000 + i},${e.N},${e.ms / 1000}`],
  ['whatever', (e) => e.iso],
])('the time is found among %s', async (header, spell) => {
  await expectClean(spelled(`lon,lat,${header}`, (e, i) => `${e.lon},${e.lat},${spell(e, i)}`));
});

const dms = (value) => {
  const seconds = Math.round(value * 360_000) / 100;
  return `${Math.floor(seconds / 3600)}°${Math.floor(seconds / 60) % 60}'${(seconds % 60).toFixed(2)}"`;
};
const PLACE_NAMES = [
  'LNG,LAT',
  'Longitud,Latitud',
  'longitudine,latitudine',
  'lengtegraad,breedtegraad',
  'Länge,Breite',
  'Długość geogr.,Szerokość geogr.',
  'decimalLongitude,decimalLatitude',
  'lon_dd,lat_dd',
  'Longitude (°E),Latitude (°N)',
  'LONGWGS84,LATWGS84',
  'XGCSWGS84,YGCSWGS84',
  'location.lng,location.lat',
  'Долгота,Широта',
];

test.each([
  ...PLACE_NAMES.map((header) => [header, (e) => `${e.lon},${e.lat}`]),
  ['elon,elat,slon,slat', (e) => `${e.lon + 1},${e.lat},${e.lon},${e.lat}`],
  ['lat_error,lon_error,lat,lon', (e) => `0.1,0.2,${e.lat},${e.lon}`],
  ['X Coordinate,Y Coordinate,Latitude,Longitude', (e, i) => `${1e6 + i},${2e6 - i},${e.lat},${e.lon}`],
  ['lon,lat', (e) => `${e.lon}E,${e.lat} N`],
  ['lon,lat', (e) => `${e.lon}°,+${e.lat}°`],
  ['lon,lat', (e) => `${dms(e.lon)}E,${dms(e.lat)}N`],
  ['lon,lat', (e) => `"${String(e.lon).replace('.', ',')}","=""${e.lat}"""`],
  ['geom', (e) => `SRID=4326;POINT Z(${e.lon} ${e.lat} 3)`],
  ['geometry', (e) => `"c(${e.lon}, ${e.lat})"`],
  ['Location', (e) => `"(${e.lat}, ${e.lon})"`],
  ['geo_shape', (e) => `"{""coordinates"": [${e.lon}, ${e.lat}], ""type"": ""Point""}"`],
])('the place is found in %s', async (header, spell) => {
  await expectClean(
    spelled(`time,${header}`, (e, i) => `${e.iso},${spell(e, i)}`),
    1e-9,
  );
});

const HEADER = 'longitude,latitude,time,mag';
const LINES = CLEAN.trim().split('\n').slice(1);
const plain = (e) => `${e.lon},${e.lat},${e.iso}`;
const stamp = (e) => `${e.day} ${e.h}:${e.n}:00`;
const utf16 = (text) => Buffer.from(text, 'utf16le');
const feature = (e) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates: [e.lon, e.lat] },
  properties: { time: e.iso },
});
const withNote = (note) =>
  spelled('note,lon,lat,time', (e, i) => `${i % 7 === 3 ? note : 'plain'},${plain(e)}`);
const noteLast = (note) =>
  spelled('lon,lat,time,note', (e, i) => `${plain(e)},${i % 7 === 3 ? note : '"plain"'}`);

test.each(
  Object.entries({
    'carriage returns': CLEAN.replaceAll('\n', '\r'),
    'doubled carriage returns': CLEAN.replaceAll('\n', '\r\r\n'),
    'a byte-order mark and an end-of-file mark': `\ufeff${CLEAN}\x1a`,
    'UTF-16 with no mark': utf16(CLEAN),
    'big-endian UTF-16': utf16(`\ufeff${CLEAN}`).swap16(),
    'Windows-1250': Buffer.from(
      spelled('D\xb3ugo\x9c\xe6;Szeroko\x9c\xe6;Czas', (e) => plain(e).replaceAll(',', ';')),
      'latin1',
    ),
    'a sep line': `sep=;\n${CLEAN.replaceAll(',', ';')}`,
    'export details': `Catalogue, 2021\nExported,2022-01-05\nBox,10.5,13.5,45.1\n\n${CLEAN}`,
    'many comments': `${'# about, this; file 1 2 3\n'.repeat(400)}${CLEAN}# the end\n`,
    'group names and units': `Place,Place,When,Size\n${HEADER}\ndegrees east,degrees north,UTC,Mw\n${LINES.join('\n')}`,
    'dashes for units': `${HEADER}\n-,-,,-\n${LINES.join('\n')}`,
    'a row without its empty last cell': CLEAN.replace(',2.8\n', '\n'),
    'repeated headers': `${HEADER}\n${LINES.slice(0, 9).join('\n')}\n\n\ufeff${HEADER}\n${LINES.slice(9).join('\n')}`,
    'a total and a source': `${CLEAN}Total,,,140.2\nSource: a survey, 2021\n(48 rows)\n`,
    'a total that looks like an event': `${spelled('id,lon,lat,time', (e, i) => `e${i},${plain(e)}`)}Total,12,46,2021-12-31`,
    'separators at the ends of rows': `${HEADER}\n${LINES.join(',\n')},\n`,
    'a Markdown table': `| lon | lat | time |\n|---|---|---|\n${EVENTS.map((e) => `| ${e.lon} | ${e.lat} | ${e.iso} |`).join('\n')}`,
    'lines quoted whole': CLEAN.replace(/^.+$/gm, '"$&"'),
    'single quotes': CLEAN.replace(/[^,\n]+/g, "'$&'"),
    'a quoted line break': withNote('"two,\nlines"'),
    'a quoted line break at the end of a row': noteLast('"two\n\nlines, or three"'),
    'a quote that never closes': withNote('"5 km north'),
    'a last cell whose quote never closes': noteLast('"5 km north'),
    'an inch mark': withNote('12" pipe'),
    'quotes inside quotes': withNote('"the "old" mill, north"'),
    'quotes after backslashes': withNote('"the \\"old\\", north"'),
    'a comma in a last cell without quotes': noteLast('north, then east'),
    'ids with a hash': spelled('id,lon,lat,time', (e, i) => `#${i},${plain(e)}`),
    'spaces, with a date and a clock under one name': spelled(
      'lon lat time',
      (e) => `${e.lon} ${e.lat} ${stamp(e)}`,
    ),
    'spaces, with a date and a clock under two names': spelled(
      '# date time lon lat',
      (e) => `${stamp(e)} ${e.lon} ${e.lat}`,
    ),
    'spaces and decimal commas': spelled('lon lat time', (e) =>
      `${e.lon} ${e.lat} ${e.iso}`.replaceAll('.', ','),
    ),
    'a printed data frame': spelled(
      '        lon      lat                 time',
      (e, i) =>
        `${String(i).padEnd(2)} ${e.lon.toFixed(4).padStart(8)} ${e.lat.toFixed(4).padStart(8)}  ${stamp(e)}`,
    ),
    'aligned columns with gaps': spelled(
      'depth  lon      lat      time',
      (e, i) => `${i % 9 ? ' 10.5' : '     '}  ${e.lon.toFixed(4)}  ${e.lat.toFixed(4)}  ${e.iso}`,
    ),
    'aligned columns with spaces in them': spelled(
      'Place name    Origin time          Lon      Lat',
      (e, i) => `${(i % 3 ? 'San Vito' : 'Feltre').padEnd(12)}  ${stamp(e)}  ${e.lon.toFixed(4)}  ${e.lat}`,
    ),
    'columns aligned with tabs': spelled(
      'lon\t\tlat\t\ttime',
      (e, i) => `${e.lon}\t${i % 2 ? '\t' : ''}${e.lat}\t${e.iso}`,
    ),
    'row names without a heading': spelled(
      '"lon";"lat";"time"',
      (e, i) => `"${i + 1}";${plain(e).replaceAll(',', ';').replaceAll('.', ',')}`,
    ),
    gzip: gzipSync(strToU8(CLEAN)),
    zip: zipSync({
      'README.txt': strToU8('Hello'),
      '__MACOSX/._a.csv': strToU8('\0'),
      'data/a.csv': strToU8(CLEAN),
    }),
    'a zip of two files with columns in two orders': zipSync({
      'a.csv': strToU8(spelled('lon,lat,time', plain, EVENTS.slice(0, 20))),
      'b.csv': strToU8(spelled('TIME;LAT;LON', (e) => `${e.iso};${e.lat};${e.lon}`, EVENTS.slice(20))),
    }),
    'a workbook with a title and a cover sheet': workbook({
      About: [['Made up']],
      Events: [
        ['Events of 2021'],
        [],
        ['Lon', 'Lat', 'Date'],
        ...EVENTS.map((e) => [e.lon, e.lat, { serial: excel(e) }]),
      ],
    }),
    'a workbook with a date and a clock': workbook({
      Events: [
        ['Lon', 'Lat', 'Date', 'Time'],
        ...EVENTS.map((e) => [
          e.lon,
          String(e.lat),
          { serial: Math.floor(excel(e)) },
          { serial: (e.H * 60 + e.N) / 1440 },
        ]),
      ],
    }),
    'a zipped shapefile of points': pointShapefile(EVENTS),
    'one feature a line': EVENTS.map((e) => JSON.stringify(feature(e))).join('\n'),
    'JSON records': JSON.stringify({
      data: EVENTS.map(({ lon, lat, iso }) => ({ at: { lon, lat }, time: iso })),
    }),
    'Esri JSON': JSON.stringify({
      features: EVENTS.map((e) => ({ attributes: { DATE: e.ms }, geometry: { x: e.lon, y: e.lat } })),
    }),
  }),
)('a file with %s gives the events of clean.csv', async (_, content) => {
  await expectClean(content);
});

test('several files are read as one, in any order', async () => {
  const files = [EVENTS.slice(30), EVENTS.slice(0, 30)].map((events, i) =>
    source(spelled('lon,lat,time', plain, events), `${i}.csv`),
  );
  const dataset = await readDataset(files);
  expect(dataset.pattern).toEqual(clean.pattern);
  expect(dataset.frame.space).toEqual(clean.frame.space);
  expect(dataset.name).toBe('0.csv and 1 more');
});

test.each([
  ['lon,lat,time', (e) => `(${e.lon}),${e.lat}-,${e.iso}`],
  ['lon,EW,lat,NS,time', (e) => `${e.lon},W,${e.lat},S,${e.iso}`],
  ['lon,lat,time', (e) => `−${e.lon},S${e.lat},${e.iso}`],
])('west and south are negative under %s', async (header, spell) => {
  expectSameEvents(
    await read(spelled(header, spell)),
    await read(spelled('lon,lat,time', (e) => `${-e.lon},${-e.lat},${e.iso}`)),
  );
});

test('longitudes from 0 to 360 are the same places as negative ones', async () => {
  const [signed, positive] = await Promise.all(
    [-100, 260].map((shift) => read(spelled('lon,lat,time', (e) => `${e.lon + shift},${e.lat},${e.iso}`))),
  );
  expectSameEvents(positive, signed, 1e-6);
});

describe('planar numbers', () => {
  const rows = EVENTS.map((e, i) => [Math.round(e.lon * 3e4) + (i % 4) / 4, Math.round(e.lat * 3e4), 37 * i]);
  test.each([
    ['en-US', '\t'],
    ['de-DE', ';'],
    ['fr-FR', ';'],
    ['de-CH', ';'],
    ['en-IN', '|'],
  ])('with the thousands separators of %s are read', async (locale, delimiter) => {
    const { pattern } = await read(
      spelled(
        ['x', 'y', 't'].join(delimiter),
        (row) => row.map((value) => value.toLocaleString(locale)).join(delimiter),
        rows,
      ),
    );
    expect(rows.map((_, i) => [pattern.x[i], pattern.y[i], pattern.t[i]])).toEqual(rows);
  });

  test.each([
    ['no header', '', (row) => row.join(' ')],
    ['no header and row numbers', '', (row, i) => [i + 1, ...row].join()],
    ["R's default names", '"","V1","V2","V3"', (row, i) => [i + 1, ...row].join()],
    ['units in the cells', 'x,y,REPORTEDDAY', ([x, y, t]) => `${x} m,${y}m,${t} days`],
    ['eastings and northings', 'day,Northing,Easting', (row) => row.toReversed().join()],
  ])('with %s are read', async (_, header, spell) => {
    const { pattern, frame } = await read(spelled(header, spell, rows));
    expect(rows.map((_, i) => [pattern.x[i], pattern.y[i], pattern.t[i]])).toEqual(rows);
    expect([frame.space.kind, frame.time.kind]).toEqual(['planar', 'number']);
  });
});

test.each([
  ['month', (e) => `${e.Y}-${e.m}`],
  ['month', (e) => `${e.m}/${e.Y}`],
  ['month', (e) => `${month(e)} ${e.Y}`],
  ['month', (e) => `${mon(e)}-21`],
  ['month', (e) => `${e.Y}${e.m}`],
  ['year,month', (e) => `${e.Y},${e.M}`],
])('a month alone, under %s, is its first day', async (header, spell) => {
  const { pattern } = await read(spelled(`lon,lat,${header}`, (e) => `${e.lon},${e.lat},${spell(e)}`));
  expect(pattern.t).toEqual(Float64Array.from(EVENTS, (e) => Date.UTC(e.Y, e.M - 1) / 864e5).sort());
});
