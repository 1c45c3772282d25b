import { readFileSync } from 'node:fs';
import { geoDistance } from 'd3';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadInput } from '../../src/api/load-input';
import { geoJsonPolygons } from '../../src/exports/geojson';
import { placeAxes, ticksOf } from '../../src/figures/drawing/axis';
import { converterOf, fromLonLat, toLonLat } from '../../src/formats/earth';
import { exactPeriod, formatPlace, formatTime, formatWhen, parseTime } from '../../src/formats/frame';
import { formatArea, formatLength } from '../../src/formats/quantities';
import { readDataset, readWindowFile } from '../../src/formats/read';
import { declaredSystem, givenSystem, searchSystems } from '../../src/formats/systems/find';
import { timeTicks } from '../../src/formats/ticks';
import { datedAxis } from '../../src/formats/time-origin';
import { DURATIONS } from '../../src/formats/unit-sizes';
import { fixturePath, readFixture } from '../helpers/reference';
import { EVENTS, read, refusalOf, source, spelled } from '../helpers/sources';
import { polygonShapefile } from '../helpers/write-files';

const { points } = JSON.parse(readFixture('formats/grids.json'));
const BRITISH = points.find(({ code }) => code === 27700);
const metresBetween = (a, b) => 6_371_000 * geoDistance(a, b);
const fixture = (name) => source(readFileSync(fixturePath(`formats/${name}`)), name);
/** Farms in a square of 56 by 48 km of Cumbria, on the days 0 to 188. */
const farms = (header = 'x,y,day', metres = 1) =>
  spelled(
    header,
    (_, i) =>
      [(300_000 + 7000 * (i % 9)) / metres, (510_000 + 8000 * (i % 7)) / metres, 4 * i + (i % 2)].join(),
    EVENTS,
  );

describe('a coordinate system', () => {
  // One Helmert shift stands for a whole country, and PROJ may choose a more local one.
  test.each(points)(
    'EPSG:$code converts within 5 m of PROJ, by its code and by its .prj',
    async ({ code, degrees, grid, prj }) => {
      for (const text of [`urn:ogc:def:crs:EPSG::${code}`, prj]) {
        const system = await declaredSystem(text);
        expect(system.code).toBe(`EPSG:${code}`);
        expect(metresBetween(converterOf(system).inverse(...grid), degrees)).toBeLessThan(5);
      }
    },
  );

  test("with a name of its own, or another unit, still gets its datum's shift", async () => {
    const renamed = await declaredSystem(BRITISH.prj.replace('British_National_Grid', 'Mine'));
    expect(metresBetween(converterOf(renamed).inverse(...BRITISH.grid), BRITISH.degrees)).toBeLessThan(5);
    const inFeet = await declaredSystem(BRITISH.prj.replace('UNIT["Meter",1.0]', 'UNIT["Foot",0.3048]'));
    expect([inFeet.code, inFeet.metres]).toEqual([undefined, 0.3048]);
  });

  test('is found by words, and those that suit the events come first', async () => {
    expect((await givenSystem('british national grid')).code).toBe('EPSG:27700');
    await expect(givenSystem('utm 33n')).rejects.toThrow('WGS 84 / UTM zone 33N (EPSG:32633)');
    const [best] = await searchSystems('NAD83 new york ftUS', points.find(({ code }) => code === 2263).grid);
    expect(best).toMatchObject({ fits: true });
  });

  test.each(['custom.parquet', 'monte-mario.parquet', 'monte-mario.shp', 'layers.gpkg.gz'])(
    'is taken from %s',
    async (name) => {
      const flags = name.includes('gpkg') ? { sheet: 'utm' } : {};
      const { frame, pattern } = (await loadInput([fixturePath(`formats/${name}`)], flags)).dataset;
      const sorted = EVENTS.toSorted((a, b) => a.ms - b.ms);
      const gaps = sorted.map((e, i) =>
        metresBetween(toLonLat(frame)(pattern.x[i], pattern.y[i]), [e.lon, e.lat]),
      );
      expect(frame.space).toMatchObject({ kind: 'planar', unit: 'm', metres: 1 });
      expect(Math.max(...gaps)).toBeLessThan(1);
    },
  );

  test('gives lengths, places and axes, in metres or kilometres', async () => {
    for (const [metres, header, unit] of [
      [1, 'x,y,day'],
      [1000, 'x,y,day', 'km'],
      [1000, 'x_km,y_km,day'],
    ]) {
      const { frame, pattern, warnings } = await read(farms(header, metres), { crs: 'EPSG:27700', unit });
      expect(warnings.join()).not.toContain('27700');
      expect([56_000, 250].map((length) => formatLength(frame, length / metres))).toEqual(['56 km', '250 m']);
      expect(formatArea(frame, 1_226_166_315 / metres ** 2)).toBe('1226 km²');
      expect(formatPlace(frame, 340_000 / metres, 556_000 / metres)).toBe('54.895°N 2.937°W');
      const { x } = placeAxes(frame, pattern.window.box);
      expect([x.label, ticksOf(x, x.domain, 5)[0]]).toEqual([
        'x (km)',
        { value: 300_000 / metres, label: '300' },
      ]);
      expect(fromLonLat(frame)(90, 0)).toEqual([NaN, NaN]);
    }
  });

  test('that stretches the map has its lengths shown as on the ground', async () => {
    // The Web Mercator doubles lengths at 60° north.
    const { frame } = await read(
      spelled('x,y,t', (e, i) => `${1000 * e.lon},${8_399_738 + 20 * e.D},${i}`),
      { crs: '3857' },
    );
    expect(frame.space.metres).toBeCloseTo(0.5, 2);
  });

  test.each([
    ['outside the area where', farms(), { crs: 'EPSG:25832' }],
    [
      'small enough to be degrees',
      spelled('x,y,t', (e, i) => `${e.lon},${e.lat},${i}`),
      { crs: 'EPSG:27700' },
    ],
    ['is not known, so the places', farms(), { crs: '+proj=utm +zone=33 +ellps=bessel' }],
    ['had no effect', readFixture('inputs/clean.csv'), { timeOrigin: '2001-01-01' }],
  ])('a warning says "%s"', async (words, content, options) => {
    expect((await read(content, options)).warnings.join()).toContain(words);
  });

  test.each([
    ['is not known', { crs: 'EPSG:1' }],
    ['is a planar grid', { crs: 'EPSG:27700', coordinates: 'geographic' }],
    ['as a date such as', { timeOrigin: 'spring' }],
    ['beyond the years', { timeOrigin: '9900-01-01', timeUnit: 'years' }],
  ])('a refusal says "%s"', async (words, options) => {
    expect((await refusalOf(read(farms(), options))).text).toContain(words);
  });
});

describe('a window in another system', () => {
  const inside = EVENTS.filter(({ lon }) => lon > 11 && lon < 13).length;
  test.each([
    ['degrees, on a grid', 'monte-mario.parquet', { kind: 'rectangle', box: [11, 13, 45, 47] }],
    ['a grid, on degrees', 'wkb.parquet'],
    ['a grid, on another', 'layers.gpkg.gz', undefined, 'utm'],
  ])('converts: %s', async (_, name, given, sheet) => {
    const window = given ?? (await readWindowFile(fixture('layers.gpkg.gz')));
    const { pattern, frame } = await readDataset([fixture(name)], { window, sheet });
    expect(pattern.t).toHaveLength(inside);
    // On the ellipsoid the box has 34,440 km², and a sphere or a grid is within 0.5% of that.
    expect((pattern.window.area * (frame.space.metres ? 1e-6 : 1)) / 34_440).toBeCloseTo(1, 2);
  });
});

test('a system, a unit and an origin leave every number of the pattern as it was', async () => {
  const ring = [
    [290_000, 500_000],
    [290_000, 570_000],
    [350_000, 570_000],
    [350_000, 500_000],
    [290_000, 500_000],
  ];
  const declared = await readWindowFile(source(polygonShapefile(ring, BRITISH.prj)));
  for (const window of [undefined, declared, { ...declared, crs: undefined }]) {
    const plain = await read(farms(), { window });
    for (const options of [
      { crs: 'EPSG:27700' },
      { unit: 'ft' },
      { timeOrigin: '2001-02-01', timeUnit: 'weeks' },
    ])
      expect((await read(farms(), { window, ...options })).pattern).toEqual(plain.pattern);
    expect(plain.frame.space.system?.code).toBe(window === declared ? 'EPSG:27700' : undefined);
  }
});

describe('numbered times with an origin', () => {
  test.each([
    [undefined, '2001-02-01', '5 Feb to 1 Mar 2001', ['2001-02-05', '2001-03-01']],
    ['weeks', '2001-01-01', '29 Jan to 22 Jul 2001', ['2001-01-29', '2001-07-22']],
    ['months', '2001-01', 'May 2001 to May 2003', ['2001-05-01', '2003-05-31']],
    ['years', '1990', '1994 to 2018', ['1994-01-01', '2018-12-31']],
    [
      'hours',
      '2001-02-01T06:00',
      '1 Feb 10:00 to 2 Feb 2001 10:59',
      ['2001-02-01T10:00:00Z', '2001-02-02T10:00:00Z'],
    ],
  ])('in %s read as dates', async (timeUnit, timeOrigin, words, exact) => {
    const { frame } = await read(farms(), { timeOrigin, timeUnit });
    expect([formatWhen(frame, [4, 28]), exactPeriod(frame, [4, 28])]).toEqual([words, exact]);
    expect(parseTime(frame, exact[0])).toBeCloseTo(4, 6);
  });

  test('have ticks on round dates, and a period in dates or in numbers', async () => {
    const timeOrigin = '2001-02-01';
    const { frame, pattern } = await read(farms(), { timeOrigin, period: ['2001-03-01', '2001-06'] });
    expect(pattern).toEqual((await read(farms(), { timeOrigin, period: [28, 149] })).pattern);
    expect(timeTicks(frame, [0, 188])[1]).toEqual({ value: 28, label: 'Mar' });
    expect(formatTime(frame, 32.25, 188)).toBe('5 Mar 2001');
  });

  test('go to dates and back, in every unit', () => {
    const [units, origins] = [
      fc.constantFrom(...Object.keys(DURATIONS)),
      fc.integer({ min: -9000, max: 30_000 }),
    ];
    const property = fc.property(
      units,
      origins,
      fc.double({ min: -500, max: 500, noNaN: true }),
      (unit, origin, t) => {
        const { toDays, fromDays } = datedAxis({ time: { kind: 'number', name: 't', unit, origin } });
        expect(toDays(0)).toBe(origin);
        expect(fromDays(toDays(t))).toBeCloseTo(t, 5);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test('GeoJSON of a grid is written in WGS 84', async () => {
  const { frame } = await read(farms(), { crs: 'EPSG:27700' });
  const [[ring]] = geoJsonPolygons(frame, [
    [
      [340_000, 556_000],
      [340_000, 557_000],
      [341_000, 557_000],
    ],
  ]);
  // By PROJ, the first corner.
  expect(Math.min(...ring.map((corner) => metresBetween(corner, [-2.937037, 54.895114])))).toBeLessThan(1);
});
