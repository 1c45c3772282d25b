import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { gzipSync, strToU8, unzipSync, zipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { loadInput } from '../../src/api/load-input';
import { gzipMembers } from '../../src/formats/files/gzip';
import { ListCutter } from '../../src/formats/files/json-list';
import { readDataset, readRows, readWindowFile } from '../../src/formats/read';
import { fixturePath, readFixture } from '../helpers/reference';
import { EVENTS, expectSameEvents, inputFixture, read, refusalOf, source, spelled } from '../helpers/sources';
import { pointShapefile } from '../helpers/write-files';

const clean = await readDataset([inputFixture('clean.csv')]);
const CLEAN = readFixture('inputs/clean.csv');
const bytesOf = (name) => readFileSync(fixturePath(`formats/${name}`));
const each = (spell) => EVENTS.map(spell).join('\n');
const folder = mkdtempSync(join(tmpdir(), 'sepscope-'));
afterAll(() => rmSync(folder, { recursive: true }));

const kml = (body) =>
  `<?xml version="1.0"?><!-- <b> --><kml xmlns:gx="gx"><Document>${body}</Document></kml>`;
const point = (e) => `<Point><coordinates> ${e.lon}, ${e.lat},0 </coordinates></Point>`;
const magnitude = (e) => `<ExtendedData><Data name="mag"><value>${e.mag}</value></Data></ExtendedData>`;
const STAMPED = kml(
  each(
    (e) => `<Placemark><TimeStamp><when>${e.iso}</when></TimeStamp>${magnitude(e)}${point(e)}</Placemark>`,
  ),
);
const value = (name, text) => `<${name}><value>${text}</value><uncertainty>9</uncertainty></${name}>`;
const origin = (id, e) =>
  `<origin publicID="${id}">${value('time', e.iso)}${value('longitude', e.lon)}${value('latitude', e.lat)}</origin>`;
const quake = (e, type = 'earthquake') =>
  `<event><type>${type}</type>${origin('first', EVENTS[0])}${origin('best', e)}<magnitude>${value('mag', e.mag)}</magnitude><preferredOriginID>best</preferredOriginID></event>`;
const zmap = (year) => each((e) => [e.lon, e.lat, year(e), e.M, e.D, e.mag, 'NaN', e.H, e.N].join('\t'));

describe.each(
  Object.entries({
    ...Object.fromEntries(
      ['snappy', 'gzip', 'zstd', 'brotli', 'lz4', 'spark', 'date-and-clock', 'wkb', 'geoarrow', 'undeclared']
        .map((name) => `${name}.parquet`)
        .concat('layers.gpkg.gz', 'gdal.kml', 'date1904.xlsx')
        .map((name) => [name, bytesOf(name)]),
    ),
    'zipped Parquet': zipSync({ 'a.parquet': bytesOf('snappy.parquet') }),
    'KML with time stamps': STAMPED,
    'KMZ whose first document links to another': zipSync({
      'doc.kml': strToU8(kml('<NetworkLink/>')),
      'layers/a.kml': strToU8(STAMPED),
    }),
    KMZ: zipSync({ 'doc.kml': strToU8(STAMPED), 'files/pin.png': strToU8('\x89PNG') }),
    "KML with folders' times and tables in descriptions": kml(
      each(
        (e) =>
          `<Folder><TimeSpan><begin>${e.iso}</begin></TimeSpan><Placemark><description><![CDATA[<tr><td>mag</td><td>${e.mag}</td></tr>]]></description>${point(e)}</Placemark></Folder>`,
      ),
    ),
    QuakeML: `<q:quakeml xmlns:q="q"><eventParameters>${each((e) => quake(e))}${quake(EVENTS[3], 'not existing')}</eventParameters></q:quakeml>`,
    'ZMAP with whole years': zmap((e) => e.Y),
    'ZMAP with rounded years': zmap((e) => (e.Y + (e.M - 0.5) / 12).toFixed(1)),
    'extra cells at the ends of rows': spelled(
      'time,lon,lat,mag',
      (e, i) => `${e.iso},${e.lon},${e.lat},${e.mag}${',7,8.5'.repeat(i % 3)}`,
    ),
    'a quoted cell of 30,000 lines': spelled(
      'lon,lat,time,mag,note',
      (e, i) => `${e.lon},${e.lat},${e.iso},${e.mag},"${'a ""b"", c\n'.repeat(i === 40 ? 30_000 : i % 2)}"`,
    ),
  }),
)('%s', (_, content) => {
  test('gives the events and marks of clean.csv', async () => {
    const dataset = await read(content);
    expectSameEvents(dataset, clean);
    expect([dataset.dropped, dataset.mark.values]).toEqual([0, clean.mark.values]);
  });
});

test('each fix of a KML track is an event', async () => {
  const track = `${each((e) => `<when>${e.iso}</when>`)}${each((e) => `<gx:coord>${e.lon} ${e.lat} 0</gx:coord>`)}`;
  expectSameEvents(await read(kml(`<Placemark><gx:Track>${track}</gx:Track></Placemark>`)), clean);
});

test('a file of points and polygons gives the points as events and the polygons as a window', async () => {
  const ring = (side, corners) =>
    `<${side}><LinearRing><coordinates>${corners}</coordinates></LinearRing></${side}>`;
  const area = `<Placemark><Polygon>${ring('outerBoundaryIs', '0,0 9,0 9,9 0,0')}${ring('innerBoundaryIs', '5,1 6,1 6,2 5,1')}</Polygon></Placemark></Document>`;
  const { polygons } = await readWindowFile(source(STAMPED.replace('</Document>', area)));
  expect(polygons.map((rings) => rings.map(String))).toEqual([['0,0,9,0,9,9,0,0', '5,1,6,1,6,2,5,1']]);
  const layers = source(bytesOf('layers.gpkg.gz'));
  expect(await readWindowFile(layers)).toMatchObject({ kind: 'polygons', crs: 'EPSG:3003' });
  const { reading, warnings } = await readDataset([layers]);
  expect(reading.sheets).toEqual(['area', 'events', 'utm']);
  expect(warnings).toContain(
    'Only the layer "events" was read, not "utm". You can choose another (--sheet).',
  );
});

test('lines within quotes that look like rows are text, with a warning', async () => {
  const dataset = await read(
    spelled('lon,lat,time,note', (e, i) => `${e.lon},${e.lat},${e.iso},${{ 5: '"a', 9: 'b"' }[i] ?? 'c'}`),
  );
  expect(dataset.pattern.t).toHaveLength(EVENTS.length - 4);
  expect(dataset.warnings.join()).toContain('opens on line 7');
});

describe('SaTScan', () => {
  const cases = source(
    each((e, i) => `z${i} ${i % 3} ${e.Y}/${e.M}/${e.D} female`),
    'a.cas',
  );
  const repeated = EVENTS.flatMap((e, i) => new Array(i % 3).fill(e));
  test('places each case by latitude and longitude', async () => {
    const dataset = await readDataset([
      source(
        each((e, i) => `z${i}\t${e.lat}\t${e.lon}`),
        'b.geo',
      ),
      cases,
    ]);
    expectSameEvents(
      dataset,
      await read(spelled('lon,lat,date', (e) => `${e.lon},${e.lat},${e.day}`, repeated)),
    );
  });
  test('reads Cartesian places as x and y, and lists a case that has none', async () => {
    const { pattern, frame, check } = await readDataset([
      cases,
      source(
        each((_, i) => `${i === 1 ? 'other' : `z${i}`} ${1000 + i} ${i % 7}`),
        'a.geo',
      ),
    ]);
    expect([frame.space.kind, Math.min(...pattern.x)]).toEqual(['planar', 1002]);
    expect([...check.leftOut.find(({ kind }) => kind === 'unreadable').lines]).toEqual([2]);
  });
  test.skipIf(!process.env.SEPSCOPE_DATA)('reads its own sample (needs SEPSCOPE_DATA)', async () => {
    const { dataset } = await loadInput([`${process.env.SEPSCOPE_DATA}/exports/NYCfever.cas`], {});
    expect([dataset.pattern.t.length, dataset.frame.space.kind]).toEqual([194, 'geographic']);
  });
});

test("a shapefile's parts are found beside its path, and its text is read in its code page", async () => {
  const { dataset, sources } = await loadInput([fixturePath('formats/monte-mario.shp')], {});
  expect(dataset.pattern.t).toEqual(clean.pattern.t);
  expect(dataset.name).toBe('monte-mario.shp');
  expect((await readRows(sources, {}, [0])).rows[0]).toContain('Überlingen');
});

test('a file over 4 GiB is refused, and not read in part', async () => {
  const path = join(folder, 'huge.csv');
  writeFileSync(path, CLEAN);
  truncateSync(path, 2 ** 32 + CLEAN.length);
  await expect(loadInput([path], {})).rejects.toThrow('over 4,000 MB');
});

test.each([
  ['shift_jis', '93fa967b8cea82cc926e96bc', '日本語の地名'],
  ['euc-jp', 'c6fccbdcb8eca4cec3cfccbe', '日本語の地名'],
  ['gb18030', 'b1b1bea9cad0b3afd1f4c7f8', '北京市朝阳区'],
  ['big5', 'a578a55fa5aba4a4a5bfb0cf', '台北市中正區'],
  ['euc-kr', 'bcadbfefbdc3b0adb3b2b1b8', '서울시강남구'],
  ['windows-1252', '4772f6df656e77616873', 'Größenwahs'],
])('%s is told from the values alone', async (encoding, hex, text) => {
  const rows = EVENTS.flatMap((e) => [Buffer.from(`\n${e.lon},${e.lat},${e.iso},`), Buffer.from(hex, 'hex')]);
  const { reading } = await read(Buffer.concat([Buffer.from('lon,lat,time,place'), ...rows]));
  expect([reading.used.encoding, reading.preview[0][3]]).toEqual([encoding, text]);
});

const shapefile = unzipSync(pointShapefile(EVENTS));
const altered = (bytes, at) => bytes.with(at, bytes.at(at) ^ 1);

test.each([
  ['does not match its checksum', altered(zipSync({ 'a.csv': strToU8(CLEAN) }, { level: 0 }), 500)],
  ['damaged or incomplete gzip', altered(gzipSync(strToU8(CLEAN)), -6)],
  ['is cut short', zipSync({ ...shapefile, 'events.shp': shapefile['events.shp'].slice(0, 380) })],
  ['is cut short', zipSync({ ...shapefile, 'events.dbf': shapefile['events.dbf'].slice(0, 380) })],
  [
    '48 shapes, but its .dbf has 47',
    zipSync({ ...shapefile, 'events.dbf': shapefile['events.dbf'].with(4, 47) }),
  ],
  ['Give its .dbf', zipSync({ 'events.shp': shapefile['events.shp'] })],
  ['Give its coordinates file', zipSync({ 'a.cas': strToU8('1 1 1') })],
  ['damaged or incomplete', bytesOf('snappy.parquet').subarray(0, 900)],
  ['damaged or incomplete', `SQLite format 3\0${'x'.repeat(999)}`],
  ['not valid XML', STAMPED.slice(0, STAMPED.lastIndexOf('<Placemark>'))],
])('a refusal says "%s"', async (words, content) => {
  expect((await refusalOf(read(content))).text).toContain(words);
});

async function* inChunks(whole, size) {
  for (let at = 0; at < whole.length; at += size) yield whole.slice(at, at + size);
}

test('the members of a gzip file are joined, wherever its chunks end', async () => {
  const members = fc.array(fc.uint8Array({ maxLength: 300 }), { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(
    members,
    fc.integer({ min: 1, max: 400 }),
    fc.nat(50),
    async (parts, size, skip) => {
      const unpacked = [];
      const packed = Uint8Array.from(Buffer.concat(parts.map((part) => gzipSync(part))));
      for await (const chunk of gzipMembers('a.gz', inChunks(packed, size), skip)) unpacked.push(chunk);
      expect(Buffer.concat(unpacked)).toEqual(Buffer.concat(parts).subarray(skip));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('streamed JSON gives the records of JSON.parse, wherever its chunks end', async () => {
  const records = fc.array(fc.record({ a: fc.string(), b: fc.jsonValue({ maxDepth: 2 }) }), { minLength: 2 });
  const layouts = fc.constantFrom(
    (items) => JSON.stringify(items, null, 1),
    (items) => items.map((item) => JSON.stringify(item)).join('\n'),
    (features) => JSON.stringify({ links: [{ a: '[' }], features, crs: { name: '}' } }),
    (data) => JSON.stringify({ bbox: [1, 2], nested: [[3]], data }),
  );
  const property = fc.asyncProperty(
    records,
    layouts,
    fc.integer({ min: 1, max: 60 }),
    async (items, spell, size) => {
      const text = spell(items);
      const [cutter, cut] = [new ListCutter(text), []];
      for await (const chunk of inChunks(text, size)) cut.push(...cutter.push(chunk));
      expect(JSON.stringify(JSON.parse(`[${cut}]`))).toBe(JSON.stringify(items));
      expect(cutter.end().replace(/\s/g, '')).toBe(spell([]).replace(/\s/g, ''));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a large GeoJSON file is streamed, with a column that starts late, and refused if it is cut', async () => {
  const features = EVENTS.map((e, i) => ({
    geometry: { type: 'Point', coordinates: [e.lon, e.lat] },
    properties: { time: e.iso, note: 'x'.repeat(100_000), ...(i > 40 && { late: 1 }) },
  }));
  const text = JSON.stringify({ features });
  const dataset = await read(text);
  expectSameEvents(dataset, clean);
  expect(dataset.reading.columns.at(-1).name).toBe('late');
  expect((await refusalOf(read(text.slice(0, text.lastIndexOf(',{'))))).text).toContain('not valid JSON');
});

test.each([
  ['quoted-rows.csv', 60, 62],
  ['deleted-records.zip', 200, 300],
])('%s has %i events, and the %i that release 0.1 found for work saved with it', async (name, now, then) => {
  const bytes = readFileSync(fixturePath(`awkward/${name}`));
  const counts = await Promise.all(
    [{}, { reader: '0.1' }].map(async (options) => (await read(bytes, options)).pattern.t.length),
  );
  expect(counts).toEqual([now, then]);
});
