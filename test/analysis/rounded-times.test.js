import { range, sum } from 'd3';
import { describe, expect, test } from 'vitest';
import { estimateIntensities } from '../../src/analyses/intensity/estimate';
import { resultJson } from '../../src/analyses/separability/json';
import { verdictSentence } from '../../src/analyses/separability/methods/wording';
import { describeResult } from '../../src/analyses/separability/text';
import { histogramOf } from '../../src/analyses/surface/view/histogram';
import { formatWhen } from '../../src/formats/frame';
import { findTimeStep } from '../../src/stats/find-time-step';
import { makeGrid, sliceAt, slicePeriod } from '../../src/stats/grid';
import { countCopies } from '../../src/stats/nulls/copies';
import { blockNull, pureNull, shiftNull } from '../../src/stats/nulls/permutations';
import { Random } from '../../src/stats/random';
import { indices } from '../../src/stats/summary';
import { boxWindow } from '../../src/stats/window';
import { separablePattern } from '../helpers/levels';
import { readFixture } from '../helpers/reference';
import { run, runner } from '../helpers/run';
import { read } from '../helpers/sources';

const [yearly, threeYears, burst] = await Promise.all(
  ['yearly-outbreak', 'three-years', 'burst'].map((name) => read(readFixture(`trials/${name}.csv`))),
);
const ENVELOPE = { method: 'envelope', null: 'pure', replicates: 99 };

describe('times rounded to years', () => {
  test.each([null, [30, 30, 20]])('date an outbreak to its year, with the grid %j', async (grid) => {
    const result = await run(yearly.pattern, {
      ...ENVELOPE,
      bandwidthSpace: 'diggle',
      bandwidthTime: 'sj',
      grid,
    });
    const { regions } = resultJson(yearly, result);
    expect(result.envelope.grid.nt).toBe(5);
    expect(regions[0]).toMatchObject({ kind: 'excess', period: ['2018-01-01', '2018-12-31'] });
    for (const { period } of regions) expect(period.join()).toMatch(/^\d{4}-01-01,\d{4}-12-31$/);
    expect(describeResult(yearly, result)).toMatch(/1 +excess .* 2018 /);
  });

  test('put each year in one column of the count table', async () => {
    const { table } = await run(yearly.pattern, { method: 'chi2', null: 'asymptotic' });
    const columns = table.periods.map((period) => formatWhen(yearly.frame, period));
    expect(columns).toEqual(['2016 to 2017', '2018 to 2019', '2020']);
  });

  test('give the timeline one bar a year', () => {
    const bars = histogramOf(yearly);
    expect(bars.map(({ span }) => formatWhen(yearly.frame, span))).toEqual(range(2016, 2021).map(String));
    expect(sum(bars, ({ count }) => count)).toBe(460);
  });

  test.each(['fixed', 'direct'])("give each year's own rate with a narrow %s kernel", async (estimator) => {
    const settings = { bandwidthSpace: 'median', bandwidthTime: 10, grid: null };
    const options = { estimator, extent: 'temporal', at: 'grid', trim: 5 };
    const { values, grid } = await estimateIntensities(yearly.pattern, settings, options, runner);
    for (const [year, { count }] of histogramOf(yearly).entries())
      expect(values.time[year] * grid.dt).toBeCloseTo(count, 3);
  });
});

test('the slices of any grid share out the steps, each to the slice of its events', () => {
  const t = Float64Array.from(range(101));
  for (const nt of [1, 7, 10, 50, 100, 101, 300]) {
    const grid = makeGrid(boxWindow([0, 1, 0, 1]), [0, 100], [1, 1, nt], findTimeStep(t, false));
    const owners = range(grid.nt).flatMap((slice) => {
      const [first, last] = slicePeriod(grid, slice);
      return range(first, last + 1).map(() => slice);
    });
    expect(owners).toEqual(Array.from(t, (time) => sliceAt(grid, time)));
  }
});

describe('the least p', () => {
  test.each(['hsic', 'envelope', 'deviation', 'fisher'])(
    'of %s counts equivalent orders of blocks',
    async (method) => {
      const result = await run(threeYears.pattern, { method, replicates: 5039, grid: [6, 6, 3] });
      expect(result.smallestP).toBeCloseTo(1 / 7, 12);
      expect(result.p).toBeGreaterThanOrEqual(result.smallestP);
      expect(verdictSentence(result)).toBe('This test cannot tell: use shuffled times.');
    },
  );

  test('is low enough under the null that the verdict names', async () => {
    expect((await run(threeYears.pattern, { null: 'pure', replicates: 99 })).p).toBe(0.01);
  });

  test.each([blockNull, pureNull, shiftNull])('counts the copies of the data under %o', (nullOf) => {
    const { x, y, t } = separablePattern({ events: 12, times: 2, places: 2 }, new Random(1, 'copies'));
    const model = nullOf(12, { replicates: 200, seed: 1, blocks: 4 });
    const dealt = new Int32Array(12);
    const [own, ...others] = range(model.replicates + 1).map((k) => {
      model.assign(k, indices(12), dealt);
      return Array.from(dealt, (j, i) => [x[i], y[i], t[j]].join())
        .sort()
        .join(';');
    });
    const copies = others.filter((other) => other === own).length;
    expect(copies).toBeGreaterThan(0);
    expect(countCopies({ x, y, t }, model)).toBe(copies);
  });
});

describe('regions', () => {
  test.each(['space', 'time'])('of S_%s have counts that depart, and are ranked by them', async (tested) => {
    const { envelope } = await run(burst.pattern, { ...ENVELOPE, function: tested });
    const strengths = envelope.regions.map(
      ({ kind, observed, expected }) =>
        ((kind === 'excess' ? 1 : -1) * (observed - expected)) / Math.sqrt(expected + 1),
    );
    expect(strengths[0]).toBeGreaterThan(2);
    expect(strengths).toEqual(strengths.toSorted((a, b) => b - a));
  });

  test('that their counts do not support come last, flagged in JSON and folded away in text', async () => {
    const result = await run(yearly.pattern, { ...ENVELOPE, bandwidthSpace: 'diggle', bandwidthTime: 'sj' });
    const { regions } = resultJson(yearly, result);
    const kept = regions.filter(({ supported }) => supported).length;
    expect(regions.length - kept).toBeGreaterThan(1);
    for (const [i, { kind, observed, expected }] of regions.entries())
      expect((kind === 'excess' ? observed - expected : expected - observed) >= 0.5).toBe(i < kept);
    const text = describeResult(yearly, result);
    expect(text.match(/^ +\d+ +(excess|deficit)/gm)).toHaveLength(Math.min(10, kept));
    expect(text).toContain(`${regions.length - kept} other regions`);
  });
});

test.each(
  ['erl', 'area', 'cont', 'rank'].flatMap((measure) => [
    [measure, 'joint'],
    [measure, 'time'],
  ]),
)('the %s histogram of the %s envelope sets the data as far out as p does', async (measure, tested) => {
  const settings = {
    ...ENVELOPE,
    measure,
    function: tested,
    grid: [20, 20, 10],
    bandwidthSpace: 0.08,
    bandwidthTime: 0.05,
  };
  const { p, distribution } = await run(burst.pattern, settings);
  const { label, observed, values } = distribution;
  const sign = label.includes('many is extreme') ? 1 : -1;
  const beyond = (least) =>
    values.filter((value) => Number.isFinite(value) && sign * (value - observed) >= least).length;
  expect(100 * p).toBeGreaterThanOrEqual(1 + beyond(Number.MIN_VALUE) - 1e-9);
  expect(100 * p).toBeLessThanOrEqual(1 + beyond(0) + 1e-9);
  if (tested === 'joint') expect(beyond(0)).toBeLessThan(100 * p + 2);
});
