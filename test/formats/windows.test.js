import { expect, test } from 'vitest';
import { readDataset, readWindowFile } from '../../src/formats/read';
import { containment } from '../../src/stats/window';
import { readFixture, reference } from '../helpers/reference';
import { EVENTS, read, refusalOf, source, spelled } from '../helpers/sources';
import { polygonShapefile } from '../helpers/write-files';

const LAKE = readFixture('reference/lake.csv');
const { coordinates } = JSON.parse(readFixture('reference/lake-window.geojson'));
const { window: lake, t: lakeTimes } = reference('lake').pattern;
const rings = coordinates.flat();
const within = async (events, file) => read(events, { window: await readWindowFile(source(file, 'area')) });
const polygon = (ring) => JSON.stringify({ type: 'Polygon', coordinates: [ring] });
const box = (west, east, south, north) => [
  [west, south],
  [west, north],
  [east, north],
  [east, south],
  [west, south],
];
const listed = (items) => `(${items.join(', ')})`;
const WKT = `MULTIPOLYGON ${listed(coordinates.map((part) => listed(part.map((ring) => listed(ring.map((point) => point.join(' ')))))))}`;

test.each(
  Object.entries({
    'GeoJSON in the other winding': JSON.stringify({
      type: 'MultiPolygon',
      coordinates: coordinates.map((part) => part.map((ring) => ring.toReversed())),
    }),
    'features, one of them twice': JSON.stringify({
      features: [...coordinates, coordinates[0]].map((part) => ({
        geometry: { type: 'Polygon', coordinates: part },
      })),
    }),
    WKT,
    'a table with WKT': `id,WKT\n1,"${WKT}"`,
    'closed rings of vertices': spelled('x,y', String, rings.flat()),
    'vertices with a ring column': spelled(
      'ring;Y;X',
      String,
      rings.flatMap((ring, i) => ring.slice(1).map(([x, y]) => `${i};${y};${x}`.replaceAll('.', ','))),
    ),
    'vertices parted by NA': spelled(
      'x y',
      (ring) =>
        `${ring
          .slice(1)
          .map((point) => point.join(' '))
          .join('\n')}\nNA NA`,
      rings,
    ),
    'vertices parted by empty lines, with no header': rings
      .map((ring) => ring.slice(1).join('\n'))
      .join('\n\n'),
  }),
)('a window with a hole and an island is read from %s', async (_, file) => {
  const { pattern, windowGuessed } = await within(LAKE, file);
  expect(pattern.window.area).toBeCloseTo(lake.area, 9);
  expect(pattern.window.polygons.map((part) => part.length).sort()).toEqual(
    lake.polygons.map((part) => part.length).sort(),
  );
  expect([pattern.t.length, windowGuessed]).toEqual([lakeTimes.length, false]);
});

test('a window that comes among the files of events is used', async () => {
  const { pattern } = await readDataset([
    source(readFixture('reference/lake-window.geojson'), 'a.json'),
    source(LAKE),
  ]);
  expect(pattern.window).toEqual(lake);
});

test.each(['hull', 'box'])('the %s is a guess that holds every event', async (kind) => {
  const { pattern, windowGuessed } = await read(LAKE, { window: { kind } });
  const contains = containment(pattern.window);
  expect([windowGuessed, pattern.x.every((x, i) => contains(x, pattern.y[i]))]).toEqual([true, true]);
});

const shiftedBy = (shift) =>
  spelled('lon,lat,time', (e) => `${((e.lon + shift + 180) % 360) - 180},${e.lat},${e.iso}`);
const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
const areaOf = (width, south, north) =>
  6371.0072 ** 2 * width * (Math.PI / 180) * (sine(north) - sine(south));
const mercator = ([lon, lat]) =>
  [(lon * Math.PI) / 180, Math.atanh(sine(lat))].map((value) => 6_378_137 * value);
const MERCATOR =
  'PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Mercator_Auxiliary_Sphere"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",0.0],PARAMETER["Auxiliary_Sphere_Type",0.0],UNIT["Meter",1.0]]';

test.each([
  ['GeoJSON', 0, polygon(box(11, 13, 45, 47))],
  [
    'vertices with latitude first',
    0,
    spelled('lat,lon', ([lon, lat]) => `${lat},${lon}`, box(11, 13, 45, 47)),
  ],
  ['a shapefile', 0, polygonShapefile(box(11, 13, 45, 47))],
  ['a projected shapefile', 0, polygonShapefile(box(11, 13, 45, 47).map(mercator), MERCATOR)],
  ['a polygon across the antimeridian', 168, polygon(box(179, -179, 45, 47))],
  ['longitudes beyond 180', 168, polygon(box(179, 181, 45, 47))],
  [
    'two halves cut at the antimeridian',
    168,
    JSON.stringify({
      type: 'MultiPolygon',
      coordinates: [[box(179, 180, 45, 47)], [box(-180, -179, 45, 47)]],
    }),
  ],
])('a window in degrees from %s has its area on the sphere', async (_, shift, file) => {
  const { pattern, check } = await within(shiftedBy(shift), file);
  expect(pattern.window.area / areaOf(2, 45, 47)).toBeCloseTo(1, 5);
  expect(pattern.window.polygons).toHaveLength(1);
  expect(check.outsideWindow).toBe(EVENTS.filter(({ lon }) => lon < 11 || lon > 13).length);
});

test('a window over 180° wide, or round a pole, is the side that holds the events', async () => {
  const wide = await within(shiftedBy(0), polygon(box(-100, 100, 40, 50)));
  expect(wide.pattern.window.area / areaOf(200, 40, 50)).toBeCloseTo(1, 3);
  const cap = await read(shiftedBy(0), {
    window: {
      kind: 'polygons',
      polygons: [
        [
          [
            [0, 40],
            [120, 40],
            [-120, 40],
          ],
        ],
      ],
    },
  });
  expect(cap.pattern.window.area / areaOf(360, 40, 90)).toBeCloseTo(1, 3);
});

test('an outline that crosses itself is mended, with a warning', async () => {
  const { pattern, warnings } = await within(
    spelled('x,y,t', (e, i) => `${i / 12},2,${e.ms}`),
    'x,y\n0,0\n4,4\n4,0\n0,4',
  );
  expect(pattern.window.area).toBe(8);
  expect(warnings.join()).toContain('crosses itself');
});

test.each([
  ['No event lies in the window', LAKE, polygon(box(1e6, 2e6, 0, 1))],
  ['but the window is not', shiftedBy(0), polygon(box(1e6, 2e6, 0, 1e6))],
  ['far side of the Earth', shiftedBy(0), polygon(box(-180, 180, -90, 90))],
  ['needs polygons', LAKE, readFixture('inputs/points.geojson')],
  [
    'not pairs of numbers',
    LAKE,
    polygon([
      [0, 0],
      [1, null],
      [1, 1],
    ]),
  ],
  ['Line 4 of area is not a vertex', LAKE, 'x,y\n0,0\n9,0\n9,\n0,9'],
  ['no area', LAKE, 'x,y\n0,0\n1,1\n2,2'],
  ['no complete WKT', LAKE, 'POLYGON ((0 0, 1 0, 1 1'],
  ['over 200,000 vertices', LAKE, polygon(new Array(200_001).fill([0, 0]))],
])('a bad window is refused with "%s"', async (words, events, file) => {
  expect((await refusalOf(within(events, file))).text).toContain(words);
});
