import { describe, expect, it } from 'vitest';
import { hotspotsMap, seriesFigure } from '../../src/analyses/hotspots/figures';
import { hotspotsJson } from '../../src/analyses/hotspots/json';
import { hotspotsGeoJson } from '../../src/analyses/hotspots/tables';
import { describeHotspots } from '../../src/analyses/hotspots/text';
import { toSvg } from '../../src/figures/drawing/serialise';
import { sum } from '../../src/stats/summary';
import { hits, OUTBREAKS, random } from '../fixtures/trials/patterns.mjs';
import { datasetFrom, planted, scan } from '../helpers/outbreaks.js';
import { readFixture } from '../helpers/reference.js';
import { read } from '../helpers/sources.js';

const QUICK = { replicates: 39 };
const LARGE = { centre: [0.3, 0.3], radius: 0.1, period: [20, 35], extra: 300 };
const listed = async (events, settings) => (await scan(events, { ...QUICK, ...settings })).hotspots;

describe('the exhaustive search', () => {
  it.each(Object.entries(JSON.parse(readFixture('reference/scan.json'))))(
    "gives SaTScan's clusters of %s",
    async (file, clusters) => {
      const { hotspots } = await scan(await read(readFixture(`reference/${file}`)), {
        exhaustive: true,
        replicates: 399,
      });
      for (const [i, { statistic, observed, expected, period, p }] of clusters.entries()) {
        expect(hotspots[i]).toMatchObject({ observed, period });
        expect(Math.abs(hotspots[i].statistic - statistic)).toBeLessThan(1e-6);
        expect(hotspots[i].expected).toBeCloseTo(expected, 2);
        expect(Math.abs(hotspots[i].p - p)).toBeLessThan(0.05);
      }
    },
  );

  it('refuses what it cannot do, and says what to do instead', async () => {
    const r = random(1);
    const exact = Array.from({ length: 5000 }, () => [r(), r(), r()]);
    await expect(scan(exact, { exhaustive: true })).rejects.toThrow(/distinct times.*--time-step/);
    await expect(scan(exact, { exhaustive: true, timeStep: 0.1 })).rejects.toThrow(/places.*--max-radius/);
    await expect(scan(exact, { exhaustive: true, cold: true })).rejects.toThrow(/only for hot spots/);
    await expect(scan(exact, { timeStep: 5 })).rejects.toThrow(/one time step/);
  });
});

describe('the usual search', () => {
  it.each(Object.entries(OUTBREAKS))('finds an outbreak that is %s', async (_, draw) => {
    const truth = draw(1);
    expect((await listed(truth.events)).map((spot) => hits(truth, spot))).toEqual([true]);
  });

  it('has figures that follow from the events in the disc and the period', async () => {
    const dataset = datasetFrom(planted(2, 300, [{ ...LARGE, extra: 40 }]));
    const [spot] = await listed(dataset);
    const { x, y, t } = dataset.pattern;
    const inDisc = (i) => Math.hypot(x[i] - spot.centre[0], y[i] - spot.centre[1]) <= spot.radius + 1e-12;
    const during = (i) => t[i] >= spot.period[0] && t[i] <= spot.period[1];
    const [a, b, both] = [inDisc, during, (i) => inDisc(i) && during(i)].map((has) =>
      [...t.keys()].filter(has),
    );
    const [n, c, expected] = [340, both.length, (a.length * b.length) / 340];
    expect(spot).toMatchObject({
      observed: c,
      events: Uint32Array.from(both),
      hidden: false,
      ongoing: false,
    });
    expect(spot.expected).toBeCloseTo(expected, 9);
    expect(spot.statistic).toBeCloseTo(
      c * Math.log(c / expected) + (n - c) * Math.log((n - c) / (n - expected)),
      9,
    );
    expect(spot.timesUsual).toBeCloseTo(c / b.length / ((a.length - c) / (n - b.length)), 9);
    const { series } = spot;
    expect([sum(series.observed), sum(series.observed.subarray(...series.during))]).toEqual([a.length, c]);
    expect(sum(series.expected.subarray(...series.during))).toBeCloseTo(expected, 9);
    expect(series.during.map((bin) => series.edges[bin])).toEqual([
      spot.period[0] - 0.5,
      spot.period[1] + 0.5,
    ]);
  });

  it.each([
    ['half of all events', LARGE],
    ['tapering', { ...LARGE, tapering: true }],
    ['nine tenths of all events, at the end', { ...LARGE, period: [65, 100], extra: 2700 }],
  ])('gives one row, and no shadow, to an outbreak that is %s', async (_, truth) => {
    const spots = await listed(planted(3, 300, [truth]), { cold: true });
    expect(spots.map((spot) => [spot.kind, hits(truth, spot), spot.ongoing])).toEqual([
      ['hot', true, truth.period[1] === 100],
    ]);
  });

  it('finds the same place twice, though the first outbreak hides the second', async () => {
    const second = { ...LARGE, period: [70, 75], extra: 20 };
    const [, spot, ...others] = await listed(planted(4, 300, [LARGE, second]));
    expect([hits(second, spot), spot.hidden, others]).toEqual([true, true, []]);
    expect(spot.observed).toBeGreaterThan(4 * spot.expected);
  });

  it('finds one address for a day among 20,000 events', async () => {
    const address = { centre: [0.4, 0.6], radius: 0, period: [50, 50], extra: 6 };
    const [first] = await listed(planted(5, 20_000, [address]), { replicates: 19 });
    expect(first).toMatchObject({ centre: address.centre, radius: 0, period: [50, 50], observed: 6 });
  });

  it('does not reach across empty ground for one more event', async () => {
    const swarm = { centre: [5, 5], radius: 0.01, period: [50, 50], extra: 6 };
    const [spot] = await listed([...planted(5, 200, [swarm]), [3, 3, 50]]);
    expect([spot.observed, spot.radius < 0.02]).toEqual([6, true]);
  });

  it('finds a district that stops reporting, when asked for cold spots', async () => {
    const events = planted(6, 1500, []).filter(([x, y, t]) => t <= 75 || Math.hypot(x - 0.5, y - 0.5) > 0.2);
    const spots = await listed(events, { cold: true });
    expect(spots).toMatchObject([{ kind: 'cold', ongoing: true }]);
    expect(hits({ centre: [0.5, 0.5], radius: 0, period: [80, 100] }, spots[0])).toBe(true);
  });

  it('keeps to the limits that it is given', async () => {
    const events = planted(7, 300, [
      LARGE,
      { centre: [0.8, 0.8], radius: 0.03, period: [97, 100], extra: 12 },
    ]);
    for (const { radius, period } of await listed(events, { maxRadius: 0.05, maxDuration: 5 }))
      expect([radius <= 0.05, period[1] - period[0] < 5]).toEqual([true, true]);
    expect((await listed(events, { timeStep: 7 }))[0].period).toEqual([14, 41]);
    const ongoing = await listed(events, { ongoing: true, maxDuration: 12, timeStep: 4 });
    expect(ongoing).toMatchObject([{ period: [97, 100], ongoing: true }]);
  });

  it('is not changed by empty time around the events', async () => {
    const dataset = datasetFrom(planted(8, 200, [{ ...LARGE, period: [45, 100], extra: 200 }]));
    const [spot] = await listed({ ...dataset, pattern: { ...dataset.pattern, period: [-100, 200] } });
    expect(spot.period).toEqual((await listed(dataset))[0].period);
  });

  it('names the nearest miss where nothing stands out', async () => {
    const dataset = datasetFrom(planted(8, 100, []));
    const result = await scan(dataset, QUICK);
    expect(result).toMatchObject({ hotspots: [], nearest: { p: result.p } });
    expect(describeHotspots(dataset, result)).toMatch(/^No hot spot stands out from chance \(p = /);
  });

  it.each([
    ['one place', Array.from({ length: 30 }, (_, i) => [1, 1, i])],
    [
      'two events',
      [
        [0, 0, 1],
        [1, 1, 2],
      ],
    ],
    ['two places that never coincide', Array.from({ length: 40 }, (_, i) => [i % 2, 0, i % 2])],
    [
      'one instant of exact times',
      [...planted(9, 50, []).map(([x, y], i) => [x, y, Math.sin(i)]), ...Array(8).fill([0.5, 0.5, 0.1234])],
    ],
  ])('copes with %s', async (_, events) => {
    const dataset = datasetFrom(events);
    for (const settings of [{ cold: true }, { exhaustive: true }, { ongoing: true, maxRadius: 0 }]) {
      const { p, hotspots } = await scan(dataset, { ...QUICK, ...settings });
      expect(p > 0 && p <= 1).toBe(true);
      const drawings = [
        hotspotsMap(dataset, hotspots, 600),
        ...hotspots.map((spot) => seriesFigure(spot, dataset.frame, 600)),
      ];
      expect(drawings.map((drawing) => toSvg(drawing)).join()).not.toMatch(/NaN|Infinity/);
      expect(hotspots.every(({ bandwidth }) => bandwidth.space > 0 && bandwidth.time > 0)).toBe(true);
    }
  });
});

describe('on files', () => {
  it("gives the city's one hot spot", async () => {
    const dataset = await read(readFixture('trials/city-hot-spot.csv'));
    const [spot, ...others] = hotspotsJson(dataset, await scan(dataset, QUICK)).hotspots;
    expect(others).toEqual([]);
    expect(spot.centre.map((degrees) => degrees.toFixed(2))).toEqual(['-87.72', '41.90']);
    expect(spot.period.map((date) => date.slice(0, 7))).toEqual(['2024-10', '2024-12']);
    expect([spot.radius < 1.1, spot.observed > 135, spot.ongoing]).toEqual([true, true, true]);
  });

  it('is never finer than whole years', async () => {
    const dataset = await read(readFixture('trials/yearly-outbreak.csv'));
    const { hotspots, warnings } = hotspotsJson(dataset, await scan(dataset, { ...QUICK, timeStep: 90 }));
    expect(hotspots.map(({ period }) => period)).toEqual([['2018-01-01', '2018-12-31']]);
    expect(warnings).toContain('The times come in steps of 1 year, so the time step is 1 year.');
  });

  it('measures a disc across the antimeridian, far from the middle of the map, on the sphere', async () => {
    const r = random(10);
    const background = Array.from({ length: 300 }, () => [
      120 * r() - 60,
      80 * r() - 40,
      Math.floor(100 * r()),
    ]);
    // One event at 180°E 60°N, and a ring of others one degree of arc away: 111.195 km.
    const ring = Array.from({ length: 12 }, (_, i) => {
      const [arc, bearing, from] = [Math.PI / 180, (Math.PI * i) / 6, Math.PI / 3];
      const latitude = Math.asin(
        Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing),
      );
      const east = Math.asin((Math.sin(bearing) * Math.sin(arc)) / Math.cos(latitude)) / arc;
      return [east > 0 ? east - 180 : east + 180, latitude / arc, 50];
    });
    const dataset = await read(['lon,lat,t', ...background, [180, 60, 50], ...ring].join('\n'));
    const result = await scan(dataset, QUICK);
    expect(result.hotspots).toMatchObject([{ observed: 13 }]);
    expect(result.hotspots[0].radius).toBeCloseTo(111.195, 2);
    const { coordinates } = JSON.parse(hotspotsGeoJson(dataset, result)).features[0].geometry;
    const latitudes = coordinates.flat(2).map(([, latitude]) => latitude);
    expect([
      coordinates.length,
      Math.min(...latitudes).toFixed(3),
      Math.max(...latitudes).toFixed(3),
    ]).toEqual([2, '59.000', '61.000']);
  });
});
