import { geoDistance } from 'd3';
import { describe, expect, test } from 'vitest';
import { readFlags } from '../../src/formats/flags';
import { foldDataset } from '../../src/formats/fold';
import { toPlane } from '../../src/formats/frame';
import { settledOptions } from '../../src/formats/kept';
import { namerFor, whereIs } from '../../src/formats/names';
import { areaAt, isEnclosed } from '../../src/formats/names/areas';
import { readBoundaries } from '../../src/formats/names/boundary-file';
import { thinned } from '../../src/formats/names/thin';
import { townFor, townName, townsAround } from '../../src/formats/names/towns';
import { Random } from '../../src/stats/random';
import { headerOf, parseHeader } from '../../src/work/header';
import { read, refusalOf, source } from '../helpers/sources';

/** Sixty farms across Cumbria on the British National Grid, from west to east. */
const farms = (header = '', cells = () => '', order = (rows) => rows) =>
  [
    `x,y,date${header}`,
    ...order(
      Array.from({ length: 60 }, (_, i) => {
        const date = new Date(Date.UTC(2001, 1, 1 + ((7 * i) % 60))).toISOString().slice(0, 10);
        return `${320_000 + 1000 * i},${510_000 + 1000 * ((13 * i) % 50)},${date}${cells(i)}`;
      }),
    ),
  ].join('\n');
const side = (i) => (i < 30 ? 'Allerdale' : 'Eden');
const EAST = { centre: [370_000, 521_000], radius: 9000 };
const nameIn = async (dataset, finding = EAST) => (await namerFor(dataset))(finding);

describe('a column', () => {
  test('names a finding by its commonest value, whatever the order of the rows or the fold', async () => {
    for (const order of [undefined, (rows) => rows.toReversed()]) {
      const dataset = await read(farms(',District Name', (i) => `,${side(i)}`, order));
      expect(dataset.reading.used.label).toBe('District Name');
      expect(await nameIn(dataset)).toBe('Eden');
      expect(await nameIn(foldDataset(dataset, 'week'))).toBe('Eden');
      const all = { ...EAST, events: Array.from(dataset.rows.keys()) };
      expect(await nameIn(dataset, all)).toBe('Allerdale and Eden');
    }
  });

  test.each([
    ['a value for each row', ',village', (i) => `,Village ${i}`],
    ['one value throughout', ',county', () => ',Cumbria'],
    ['another meaning', ',county_population', (i) => `,${i < 30 ? 900 : 800}`],
  ])('with %s is not guessed', async (_, header, cells) => {
    const dataset = await read(farms(header, cells));
    expect([dataset.label, await nameIn(dataset)]).toEqual([undefined, 'south-east']);
  });

  test('can be chosen or turned off; codes get its name, and "Other" names nothing', async () => {
    const text = farms(
      ',ward,beat_no,town',
      (i) => `,${side(i)},${i < 30 ? 1 : 12},${i < 30 ? 'A' : 'Other'}`,
    );
    const names = [];
    for (const label of ['beat_no', 'town', null]) names.push(await nameIn(await read(text, { label })));
    expect(names).toEqual(['beat 12', 'south-east', 'south-east']);
    expect((await refusalOf(read(text, { label: 'parish' }))).text).toContain('no column "parish"');
    expect(readFlags({ label: null })).toEqual(['--no-label']);
  });
});

describe('a boundary file', () => {
  const area = (name, west, east, id) => ({
    properties: { id, country: 'England', LAD21NM: name },
    geometry: {
      type: 'Polygon',
      coordinates: [[west, 54.3, east, 54.3, east, 55.1, west, 55.1, west, 54.3]].map((flat) =>
        [0, 2, 4, 6, 8].map((at) => flat.slice(at, at + 2)),
      ),
    },
  });
  const features = [
    area('Cumbria', -3.7, -2.1, 1),
    area('Allerdale', -3.6, -2.9, 2),
    area('Eden', -2.9, -2.2, 3),
  ];
  const file = (features) => [source(JSON.stringify({ features }), 'districts.geojson')];

  test('names a finding by the smallest area that holds it, is saved, and moves no event', async () => {
    const boundaries = { ...(await readBoundaries(file(features))), name: '/home/me/districts.geojson' };
    const stored = JSON.parse(JSON.stringify(headerOf({ readOptions: { crs: '27700', boundaries } })));
    const { readOptions } = parseHeader(stored, 'work');
    expect(readOptions.boundaries.name).toBe('districts.geojson');
    const dataset = await read(farms(), readOptions);
    expect(await nameIn(dataset)).toBe('Eden');
    expect(dataset.pattern).toEqual((await read(farms())).pattern);
  });

  test('that lies elsewhere, or holds only points, says so', async () => {
    const { warnings, frame } = await read(farms(), { boundaries: await readBoundaries(file(features)) });
    expect([frame.boundaries, warnings.at(-1)]).toEqual([undefined, expect.stringContaining('--crs')]);
    const points = file([{ geometry: { type: 'Point', coordinates: [1, 2] } }]);
    await expect(readBoundaries(points)).rejects.toThrow('holds no polygons or lines');
  });

  test('of very many small areas loses none near the events, and is kept without the far ones', async () => {
    const squares = Array.from({ length: 22_500 }, (_, i) => {
      const [x, y] = [250_000 + 2000 * (i % 150), 400_000 + 2000 * Math.floor(i / 150)];
      const ring = [0, 1, 1, 0, 0].map((east, k) => [x + 2000 * east, y + 2000 * [0, 0, 1, 1, 0][k]]);
      return { properties: { name: `At ${x} ${y}` }, geometry: { type: 'Polygon', coordinates: [ring] } };
    });
    const options = { boundaries: await readBoundaries(file(squares)) };
    const dataset = await read(farms(), options);
    const settled = settledOptions(options, dataset);
    expect(settled.boundaries.shapes.length).toBeLessThan(5000);
    for (const { frame, pattern } of [dataset, await read(farms(), settled)])
      for (const [i, x] of pattern.x.entries())
        expect(areaAt(frame, [x + 1, pattern.y[i] + 1])).toBe(
          `At ${x - (x % 2000)} ${pattern.y[i] - (pattern.y[i] % 2000)}`,
        );
  });

  test('keeps the shape of a small area when it is thinned', () => {
    const circle = (radius) =>
      Array.from({ length: 2001 }, (_, k) =>
        [Math.cos, Math.sin].map((f) => radius * f(((k % 2000) * Math.PI) / 1000)),
      ).flat();
    const [small] = thinned(
      [0.001, 1000].map((radius) => ({ name: 'A', paths: [circle(radius)] })),
      100,
    );
    expect(small.paths[0].length).toBeLessThan(200);
    expect([0.00097, 0.00103].map((y) => isEnclosed(small.paths, [0, y]))).toEqual([true, false]);
  });

  test('may hold roads', async () => {
    const kml =
      '<kml><Placemark><LineString><coordinates>-3,54.5 -2.5,54.9</coordinates></LineString></Placemark></kml>';
    const { shapes } = await readBoundaries([source(kml, 'roads.kml')]);
    expect(shapes).toEqual([{ paths: [[-3, 54.5, -2.5, 54.9]] }]);
  });
});

describe('the gazetteer', () => {
  test('prefers a known town in proportion to the finding', async () => {
    const dataset = await read(farms(), { crs: '27700' });
    const names = [];
    for (const radius of [1000, 40_000])
      names.push(await nameIn(dataset, { centre: [368_000, 520_500], radius }));
    expect(names).toEqual(['near Appleby-in-Westmorland', 'near Penrith']);
    expect(townName([158.65, 50.25], 150, Infinity)).toBe('310 km south of Petropavlovsk-Kamchatsky');
  });

  test('finds what a search of every town finds', () => {
    const [random, all] = [new Random(1, 'towns', 0), townsAround([0, 0], Infinity, 0)];
    for (let trial = 0; trial < 6; trial++) {
      const place = [360 * random.uniform() - 180, 160 * random.uniform() - 80];
      const radius = 10 ** (3 * random.uniform());
      const claims = all.map(
        (town) => town.people / Math.hypot(6371.0072 * geoDistance(place, town.place), radius / 2) ** 4,
      );
      const best = claims.reduce((most, claim, i) => (claim > claims[most] ? i : most), 0);
      expect(townFor(place, radius).town).toEqual(all[best]);
    }
  });

  test('gives way to the compass for a small survey far out at sea', async () => {
    const rows = Array.from({ length: 20 }, (_, i) => `${-30 + i / 100},${50 + ((7 * i) % 20) / 100},${i}`);
    const dataset = await read(['lon,lat,t', ...rows].join('\n'));
    expect(await nameIn(dataset, { centre: toPlane(dataset.frame, -29.9, 50.19), radius: 1 })).toBe('north');
  });
});

describe('a name has the scale of its place', () => {
  const CITIES = { Sydney: [151.2, -33.87], Melbourne: [144.96, -37.81], Santiago: [-70.65, -33.46] };
  const rows = (cells) =>
    Object.entries(CITIES).flatMap(([city, [lon, lat]], c) =>
      Array.from(
        { length: 20 },
        (_, i) => `${lon + i / 1e3},${lat + (i % 7) / 1e3},${20 * c + i}${cells(city)}`,
      ),
    );
  const world = (header = '', cells = () => '', options = {}) =>
    read([`lon,lat,t${header}`, ...rows(cells)].join('\n'), options);
  const nameOfFirst = (dataset, count, radius) =>
    nameIn(dataset, {
      centre: toPlane(dataset.frame, ...CITIES.Sydney),
      radius,
      events: Array.from({ length: count }, (_, i) => i),
    });

  test.each([
    [20, 13_000, 'near Sydney'],
    [40, 800, 'between Melbourne and Sydney'],
    [60, 13_000, expect.stringMatching(/^several regions, as far apart as Santiago and (Sydney|Melbourne)$/)],
  ])('%i events within %i km', async (count, radius, name) => {
    expect(await nameOfFirst(await world(), count, radius)).toEqual(name);
  });

  test('a label names only what it covers', async () => {
    const dataset = await world(',city', (city) => `,${city}`);
    expect(await nameOfFirst(dataset, 25, 800)).toBe('Sydney');
    expect(await nameOfFirst(dataset, 38, 800)).toBe('Sydney and Melbourne');
    const many = await read(farms(',ward', (i) => `,Ward ${'ABCDEF'[i % 6]}`));
    expect(await nameIn(many, { centre: [365_000, 520_000], radius: 20_000 })).toBe('south-east');
  });

  test('a guessed label of nearly all events names nothing', async () => {
    expect(await nameIn(await read(farms(',city', (i) => (i < 5 ? ',Wigton' : ',Penrith'))))).toBe(
      'south-east',
    );
  });

  test('a code gets its town, and a guessed label that is far wider gives way', async () => {
    const coded = await world(',County', (city) => `,${{ Sydney: 119, Melbourne: 0, Santiago: 7 }[city]}`);
    expect(await nameOfFirst(coded, 20, 3)).toBe('County 119 (near Sydney)');
    expect(coded.label.values).toEqual(['County 119', '', 'County 7']);
    const region = (city) => (city === 'Santiago' ? ',Americas' : ',Oceania');
    expect(await nameOfFirst(await world(',region', region), 20, 3)).toBe('near Sydney');
    const chosen = await world(',region', region, { label: 'region' });
    expect(await nameOfFirst(chosen, 20, 3)).toBe('Oceania (near Sydney)');
  });
});

test('each kind of name stands in a sentence', () => {
  const names = [
    'south-east',
    'Humboldt Park',
    'near Penrith',
    '310 km south of Adak',
    'between Perth and Sydney',
    'across much of the map',
  ];
  expect(names.map(whereIs)).toEqual(['in the south-east', 'in Humboldt Park', ...names.slice(2)]);
});
