import { randomLcg, randomNormal, range, sum } from 'd3';
import { describe, expect, it } from 'vitest';
import { runTest } from '../../src/analyses/separability/methods/run-test';
import { dependenciesOf, METHODS, parseSettings } from '../../src/analyses/separability/methods/settings';
import { estimateSurface } from '../../src/analyses/surface/estimate';
import { averaged, shapeOf, significanceOf } from '../../src/analyses/surface/view/field';
import { histogramOf } from '../../src/analyses/surface/view/histogram';
import { inlineRunner } from '../../src/engine/inline';
import { formatWhen, PLAIN_FRAME, parseTime } from '../../src/formats/frame';
import { skins, spaceOf } from '../../src/kit/cube/geometry';
import { makeGrid } from '../../src/stats/grid';
import { boxWindow } from '../../src/stats/window';

const runner = inlineRunner();
const window = boxWindow([0, 100, 0, 100]);
const QUICK = { null: 'pure', replicates: 99, grid: [16, 16, 12], bandwidthSpace: 7, bandwidthTime: 10 };

function burst(seed) {
  const uniform = randomLcg(seed);
  const normal = randomNormal.source(uniform)(0, 4);
  const rows = [
    ...range(200).map(() => [100 * uniform(), 100 * uniform(), 200 * uniform()]),
    ...range(70).map(() => [70 + normal(), 30 + normal(), 120 + normal()]),
  ];
  const [x, y, t] = [0, 1, 2].map((k) => Float64Array.from(rows, (row) => row[k]));
  return { x, y, t, window, period: [0, 200] };
}

it.each([1, 2, 3, 4])('a burst ranks above the deficits that it leaves (pattern %i)', async (seed) => {
  const { envelope } = await runTest(burst(seed), parseSettings({ ...QUICK, method: 'envelope' }), runner);
  const [{ kind, centre, period }] = envelope.regions;
  expect(kind).toBe('excess');
  expect(Math.hypot(centre[0] - 70, centre[1] - 30)).toBeLessThan(10);
  expect(period[0] < 120 && period[1] > 120).toBe(true);
});

it.each(METHODS)('dependenciesOf leaves out only settings that do not change %s', async (method) => {
  const settings = parseSettings({ ...QUICK, method, replicates: 19 });
  const others = {
    function: 'time',
    measure: 'area',
    alternative: 'less',
    support: 'window',
    deviation: 'inverse',
    cells: [2, 2, 2],
    blocks: 4,
    neighbours: 5,
  };
  const ignored = Object.entries(others).filter(([key]) => !(key in dependenciesOf(settings)));
  expect(ignored.length).toBeGreaterThan(2);
  const changed = await runTest(burst(1), { ...settings, ...Object.fromEntries(ignored) }, runner);
  expect({ ...changed, settings }).toEqual(await runTest(burst(1), settings, runner));
});

it.each(['joint', 'space', 'time'])(
  "shapeOf lists each region's observed events under %s",
  async (tested) => {
    const pattern = burst(2);
    const settings = parseSettings({ ...QUICK, method: 'envelope', function: tested, alpha: 0.5 });
    const { envelope } = await runTest(pattern, settings, runner);
    const significance = significanceOf(await estimateSurface(pattern, settings, runner), envelope, tested);
    expect(envelope.regions.length).toBeGreaterThan(0);
    for (const [region, { observed }] of envelope.regions.entries()) {
      const { length } = shapeOf(significance, region, pattern).events;
      // A region of a margin is counted over the part that departs.
      if (tested === 'joint') expect(length).toBe(observed);
      else expect(length).toBeGreaterThanOrEqual(observed);
    }
  },
);

it("averaged turns S_space into the mean of a pixel's tested S", async () => {
  const settings = parseSettings({ ...QUICK, method: 'envelope', function: 'space' });
  const surface = await estimateSurface(burst(3), settings, runner);
  const { envelope } = await runTest(burst(3), settings, runner);
  const cells = range(100, surface.S.length, 256).filter((cell) => surface.tested[cell]);
  expect(averaged(surface, 'space', envelope.observed)[100]).toBeCloseTo(
    sum(cells, (cell) => surface.S[cell]) / cells.length,
    9,
  );
});

it('skins encloses the volume of its cells, with faces that look outwards', () => {
  const grid = makeGrid(window, [0, 1], [4, 5, 3]);
  const space = spaceOf(window, grid.period);
  const groupOf = new Int8Array(60).map((_, cell) => ((cell * cell) % 7 < 3 ? 0 : -1));
  const [{ positions }] = skins(grid, space, groupOf, 1);
  const volume = sum(range(0, positions.length, 9), (at) => {
    const [a, b, c, d, e, f, g, h, i] = positions.slice(at, at + 9);
    return (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)) / 6;
  });
  const whole = 8 * space.half[0] * space.half[1] * space.half[2];
  expect(volume).toBeCloseTo((whole * groupOf.filter((group) => group === 0).length) / 60, 12);
});

it.each([
  ['1998-08-22', '1998-12-14', '22 Aug to 14 Dec 1998'],
  ['1998-08-22', '1999-08-22', '22 Aug 1998 to 22 Aug 1999'],
  ['2018-01-31 01:49', '2018-01-31 10:13', '31 Jan 2018 01:49 to 10:13'],
  ['2018-01-31 21:49', '2018-02-01 10:13', '31 Jan 21:49 to 1 Feb 2018 10:13'],
])('formatWhen from %s to %s reads "%s"', (from, to, text) => {
  const frame = { ...PLAIN_FRAME, time: { kind: 'date', name: 'date' } };
  expect(formatWhen(frame, [parseTime(frame, from), parseTime(frame, to)])).toBe(text);
});

describe('histogramOf a week', () => {
  const frame = { time: { kind: 'date', name: 'time' } };
  const countsOf = (time) => {
    const t = Float64Array.from({ length: 1008 }, (_, i) => 18_000 + time(i / 144));
    return histogramOf({ frame, pattern: { t, period: [18_000, 18_007] } }).map(({ count }) => count);
  };

  it('has bins of hours where the times have a clock', () => {
    expect(countsOf((day) => day + 0.001)).toEqual(Array(56).fill(18));
  });

  it('has bins of days where they are whole days', () => {
    expect(countsOf(Math.floor)).toEqual(Array(7).fill(144));
  });
});
