import { leastIndex, sum } from 'd3';
import { expect, test } from 'vitest';
import { cachedComparison } from '../../src/analyses/periods/analysis';
import { parsePeriodSettings } from '../../src/analyses/periods/settings';
import { surroundings } from '../../src/analyses/surface/close-up';
import { cachedPicture, cachedSurface } from '../../src/analyses/surface/computations';
import { fadedS } from '../../src/analyses/surface/drawing';
import { PLAIN_FRAME, toPlane } from '../../src/formats/frame';
import { cellAt, pixelAt } from '../../src/stats/grid';
import { Random } from '../../src/stats/random';
import { findTrends } from '../../src/stats/trends';
import { boxWindow } from '../../src/stats/window';
import { cacheOf } from '../helpers/run.js';

const TOWNS = {
  new: [0.2, 0.2],
  growing: [0.8, 0.2],
  passing: [0.5, 0.5],
  fading: [0.2, 0.8],
  steady: [0.8, 0.8],
};
const COUNTS = {
  new: [0, 20, 60],
  growing: [30, 50, 90],
  passing: [10, 100, 10],
  fading: [160, 30, 40],
  steady: [60, 60, 60],
};

function patternOf(events) {
  const [x, y, t] = [0, 1, 2].map((axis) =>
    Float64Array.from(
      events.toSorted((a, b) => a[2] - b[2]),
      (event) => event[axis],
    ),
  );
  return { x, y, t, window: boxWindow([0, 1, 0, 1]), period: [0, 1] };
}

function towns(timeOf = (third, random) => (third + random.uniform()) / 3) {
  const random = new Random(1, 'towns');
  return patternOf(
    Object.entries(COUNTS).flatMap(([name, counts]) =>
      counts.flatMap((count, third) =>
        Array.from({ length: count }, () => [...TOWNS[name], timeOf(third, random)]),
      ),
    ),
  );
}

test.each([
  ['exact', towns()],
  ['three', towns((third) => third / 2)],
])('the summary names what each town did, with %s times', (_, pattern) => {
  const { hexagons } = findTrends(pattern);
  for (const [name, [x, y]] of Object.entries(TOWNS)) {
    const nearest = hexagons[leastIndex(hexagons, ({ centre }) => Math.hypot(centre[0] - x, centre[1] - y))];
    expect(nearest).toMatchObject({ trend: name, counts: COUNTS[name] });
  }
});

test('a fixed map under a rising rate is steady nearly everywhere', () => {
  const random = new Random(2, 'rising');
  const { hexagons } = findTrends(
    patternOf(
      Array.from({ length: 6000 }, () => [random.uniform(), random.uniform(), Math.sqrt(random.uniform())]),
    ),
  );
  expect(sum(hexagons, ({ counts }) => sum(counts))).toBe(6000);
  expect(
    hexagons.filter(({ trend }) => !['steady', 'few'].includes(trend)).length / hexagons.length,
  ).toBeLessThan(0.04);
});

test("each period's map is a density of its own events, and an empty period has none", async () => {
  const cache = cacheOf(towns());
  const { grid, maps } = await cache.get(cachedComparison, parsePeriodSettings());
  const shareNear = ({ density }, [x, y]) =>
    sum(density, (value, pixel) =>
      Math.hypot(grid.xs[pixel % grid.nx] - x, grid.ys[Math.floor(pixel / grid.nx)] - y) < 0.21
        ? value * grid.dx * grid.dy
        : 0,
    );
  expect(maps.map(({ events }) => events)).toEqual([260, 260]);
  expect(shareNear(maps[0], TOWNS.fading)).toBeCloseTo(160 / 260, 2);
  expect(shareNear(maps[1], TOWNS.new)).toBeCloseTo(60 / 260, 2);
  const empty = await cache.get(cachedComparison, parsePeriodSettings({ first: [2, 3] }));
  expect([empty.maps[0].events, empty.maps[0].density[pixelAt(grid, 0.5, 0.5)]]).toEqual([0, 0]);
  expect(() => parsePeriodSettings({ first: [3, 2] })).toThrow(/the earlier first/);
});

test("a close-up has the whole map's S, and its colour fades away from the events", async () => {
  const [cache, bandwidth] = [cacheOf(towns()), { space: 0.025, time: 0.1 }];
  const whole = await cache.get(cachedSurface, {
    bandwidthSpace: 0.025,
    bandwidthTime: 0.1,
    grid: [100, 100, 20],
    support: 'window',
  });
  const focus = { centre: TOWNS.passing, reach: 0.12, time: 0.5, duration: 0.3 };
  const { surface, dataset: shown } = await cache.get(cachedPicture, { bandwidth, fold: null, focus });
  expect(shown.rows).toHaveLength(120);
  for (const t of [0.12, 0.52]) {
    expect(surface.S[cellAt(surface.grid, 0.501, 0.501, t)]).toBeCloseTo(
      whole.S[cellAt(whole.grid, 0.501, 0.501, t)],
      6,
    );
  }
  const [centre, corner] = [0.501, 0.61].map((at) => fadedS(surface)[cellAt(surface.grid, at, at, 0.52)]);
  expect(centre).toBeGreaterThan(2);
  expect(corner).toBeCloseTo(1, 3);
});

test('a close-up far from the middle of a world map keeps true distances', () => {
  const frame = { ...PLAIN_FRAME, space: { kind: 'geographic', centre: [0, 0] } };
  const [here, north] = [toPlane(frame, 160, 52), toPlane(frame, 160, 53)];
  const pattern = patternOf([
    [...here, 0],
    [...north, 1],
  ]);
  const { all } = surroundings({ pattern, frame }, { centre: here, reach: 300, time: 0.5, duration: 1 });
  expect([all.x[1] - all.x[0], all.y[1] - all.y[0]].map(Math.round).map(Math.abs)).toEqual([0, 111]);
});
