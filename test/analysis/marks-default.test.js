import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { mapMarks } from '../../src/analyses/marks/map';
import { runMarksTest } from '../../src/analyses/marks/marks-test';
import { methodsParagraph } from '../../src/analyses/marks/methods';
import { prepareMarks } from '../../src/analyses/marks/prepare';
import { siteRatesTask } from '../../src/analyses/marks/residual';
import { parseMarksSettings } from '../../src/analyses/marks/settings';
import { dependsOn, marksSentence } from '../../src/analyses/marks/wording';
import { inlineRunner } from '../../src/engine/inline';
import { runSingle } from '../../src/engine/runner';
import { PLAIN_FRAME } from '../../src/formats/frame';
import { findTimeStep } from '../../src/stats/find-time-step';
import { estimator } from '../../src/stats/marks/estimate';
import { affordableShuffles, dealGroups, groupShuffler } from '../../src/stats/marks/groups';
import { separableSampler } from '../../src/stats/marks/nulls';
import { markStatistics } from '../../src/stats/marks/statistics';
import { canonicalOrder } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { Workspace } from '../../src/stats/simd/workspace';
import { indices, mean, sum } from '../../src/stats/summary';
import { adjustedPs } from '../../src/stats/tests/smallest-p';
import { boxWindow, polygonWindow } from '../../src/stats/window';
import { markedData, plainEstimates } from '../helpers/plain-marks';
import { expectClose } from '../helpers/reference';

const runner = inlineRunner();
const run = (data, settings) =>
  runMarksTest(data, parseMarksSettings({ replicates: 19, ...settings }), runner);
const noise = (_t, _x, _y, random) => random.normal();

function trial(name) {
  const lines = readFileSync(new URL(`../fixtures/trials/${name}.csv`, import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const [x, y, t, values] = [0, 1, 2, 3].map((c) =>
    Float64Array.from(lines.slice(1), (line) => Number(line.split(',')[c])),
  );
  return {
    pattern: { x, y, t, window: boxWindow([0, 1, 0, 1]), period: [0, 1] },
    frame: PLAIN_FRAME,
    mark: { name: 'mark', values },
  };
}

describe('adjustedPs', () => {
  const random = new Random(1, 'tests');
  const shared = random.normals(new Float64Array(40));
  const tests = [0, 1, 5].map((weight) => shared.map((value) => weight * value + random.normal()));
  const asData = (values, k) => values.with(0, values[k]).with(k, values[0]);

  test('lies between the plain rule with its ties left out and counted', () => {
    const ps = tests.map((values) => values.map((own) => mean(values.map((value) => Number(value >= own)))));
    const least = shared.map((_, k) => Math.min(...ps.map((p) => p[k])));
    for (let k = 0; k < 40; k++) {
      for (const [a, adjusted] of adjustedPs(tests.map((values) => asData(values, k))).entries()) {
        expect(adjusted).toBeGreaterThanOrEqual(least.filter((p) => p < ps[a][k]).length / 40);
        expect(adjusted).toBeLessThanOrEqual(least.filter((p) => p <= ps[a][k]).length / 40);
      }
    }
  });

  test('is uniform over the choice of which replicate is the data, and 1 where all are equal', () => {
    const ps = shared.map((_, k) => Math.min(...adjustedPs(tests.map((values) => asData(values, k)))));
    expect(ps.sort()).toEqual(shared.map((_, k) => (k + 1) / 40));
    expect(adjustedPs([new Float64Array(20).fill(3), new Float64Array(20)])).toEqual([1, 1]);
  });
});

describe('the default test of marks with places', () => {
  test('finds a spell of large marks that four axes hide, and says how it was found', async () => {
    const data = trial('marks-step');
    const result = await run(data, { replicates: 199 });
    expect(result.p).toBeLessThanOrEqual(0.05);
    expect(result.parts.at(-1).p).toBeGreaterThan(0.1);
    expect(marksSentence(result)).toBe('The marks depend on time.');
    expect(methodsParagraph(data, { headline: result })).toMatch(
      /over time and mark; over place and mark; over time, place and mark.*199 random permutations.*smallest of these.*overall/,
    );
  });

  test.each([
    [['space'], (_t, x, _y, random) => x + 0.3 * random.normal()],
    [['time', 'space'], (t, x, _y, random) => Number(t > 17) + 2 * Number(x > 2) + 0.1 * random.normal()],
    [['space-time'], (t, x, _y, random) => Number(t > 17 !== x > 2) + 0.05 * random.normal()],
  ])('names %j', async (found, markOf) => {
    expect(dependsOn(await run(markedData(200, markOf), { replicates: 59 }))).toEqual(found);
  });

  test('has the statistics of the three single tests, on one set of permutations', async () => {
    const data = markedData(60, noise);
    const { parts } = await run(data, { replicates: 3 });
    for (const part of parts) {
      const single = await run(data, { against: part.against, replicates: 3 });
      expect([part.bandwidth, single.parts]).toEqual([single.bandwidth, null]);
      for (const name of ['S1', 'S3', 'S4', 'S5', 'S6'])
        expectClose(part.statistics[name].value, single.statistics[name].value, 1e-9);
    }
    const { points } = prepareMarks(data, parseMarksSettings()).source;
    const order = new Random(1, 'permute marks', 2).shuffle(indices(60));
    const [t, y, x] = points.sites;
    const pattern = { x, y, t, window: boxWindow([0, 1, 0, 1]), period: [0, 1] };
    const permuted = { ...data, pattern, mark: { values: t.map((_, i) => points.marks[order[i]]) } };
    const second = (await run(permuted, { replicates: 1 })).parts.map(({ statistic }) => statistic);
    expectClose(
      parts.map(({ statistics }) => statistics.S3.replicates[1]),
      second,
      1e-6,
    );
  });

  test('leaves out time where every event has the same', async () => {
    const data = markedData(30, noise);
    data.pattern.t.fill(20);
    expect((await run(data, { replicates: 1 })).parts.map(({ against }) => against)).toEqual([
      'space',
      'space-time',
    ]);
  });
});

test('binning leaves S4 to S6 right, and S2 is exact or withheld', async () => {
  const data = trial('marks-251');
  const settings = { against: 'space-time', replicates: 1 };
  const { domain, points } = prepareMarks(data, parseMarksSettings(settings)).source;
  const exact = markStatistics(domain)(
    estimator(domain, points, { density: 0 }, new Workspace())(indices(251)),
  );
  const { statistics, approximation } = await run(data, settings);
  for (const name of ['S4', 'S5', 'S6']) expectClose(statistics[name].value, exact[name], 0.002);
  expect(statistics.S2).toMatchObject({ value: null, p: null });
  expect(approximation).toContain('S2 is withheld');
  expect((await run(data, { ...settings, statistic: 'S2' })).statistic).toBe(exact.S2);
});

describe('simulation', () => {
  const classes = (_t, _x, _y, random) => random.below(4);

  test('draws classes of times, places and marks from their own values, and blurs the rest', () => {
    const data = markedData(100, classes);
    const isOwn = () => {
      const { domain, points, classes } = prepareMarks(data, parseMarksSettings({ null: 'simulate' })).source;
      const drawn = separableSampler(domain, points, classes)(new Random(1, 'test'));
      const own = [...points.sites, points.marks];
      return [...drawn.sites, drawn.marks].map((values, a) =>
        values.every((value) => own[a].includes(value)),
      );
    };
    expect(isOwn()).toEqual([false, false, false, true]);
    for (const axis of ['x', 'y', 't']) data.pattern[axis] = data.pattern[axis].map(Math.round);
    expect(isOwn()).toEqual([true, true, true, true]);
  });
});

describe('shuffled groups', () => {
  test('give the estimate of the permutation that they stand for', () => {
    const n = 603;
    const { domain, points } = prepareMarks(
      markedData(n, noise),
      parseMarksSettings({ against: 'space' }),
    ).source;
    const shuffled = groupShuffler(domain, points, { replicates: 3, seed: 5 }, new Workspace());
    const estimate = estimator(domain, points, { density: 2 }, new Workspace());
    const { dealt, blocks } = dealGroups(n, 3, 5);
    for (const k of [0, 3]) {
      const order = indices(n);
      for (let i = 0; i < blocks.count * blocks.size; i++)
        order[dealt[i]] =
          dealt[
            blocks.orders[k * blocks.count + Math.floor(i / blocks.size)] * blocks.size + (i % blocks.size)
          ];
      const [fast, plain] = [shuffled(k).joint, estimate(order).onGrid.joint];
      expect(order.some((from, i) => from !== i)).toBe(k > 0);
      expect(Math.max(...fast.map((value, cell) => Math.abs(value - plain[cell])))).toBeLessThan(
        1e-5 * Math.max(...plain),
      );
    }
  });

  test('serve only runs that would be slow', () => {
    const domains = prepareMarks(markedData(10, noise), parseMarksSettings()).comparisons.map(
      ({ domain }) => domain,
    );
    expect(affordableShuffles(domains.slice(2), 100_000, 9999)).toBe(9999);
    expect(affordableShuffles(domains, 100_000, 99)).toBe(99);
    expect(affordableShuffles(domains, 1e6, 1999)).toBe(0);
  });
});

test.each([
  [80, 1e-6],
  [400, 0.005],
])('the boundary of %i residuals in time and place is the plain rate over its mean', async (n, tolerance) => {
  const window = polygonWindow([
    [
      [
        [0, 0],
        [4, 0],
        [0, 4],
      ],
    ],
  ]);
  const data = markedData(n, noise, { window });
  const { x, y, t } = data.pattern;
  const { siteKernels } = plainEstimates(data, 'space-time');
  const meanRate = n / (8 * 20);
  const plain = Array.from(
    canonicalOrder(data.pattern),
    (i) => sum(siteKernels({ x: x[i], y: y[i], t: t[i] })) / meanRate,
  );
  expectClose(
    await runSingle(runner, siteRatesTask, { data, settings: parseMarksSettings() }),
    plain,
    tolerance,
  );
});

test('the map over rounded times has one cell for each step, which holds its events', async () => {
  const data = markedData(300, (t, _x, _y, random) => random.uniform() + Number(t > 26));
  const t = data.pattern.t.map((time) => 2016 + Math.floor((time - 10) / 4));
  data.pattern = { ...data.pattern, t, period: [2016, 2020], step: findTimeStep(t.toSorted(), false) };
  const map = await mapMarks(data, parseMarksSettings({ replicates: 39 }), 'time', runner);
  expect([...map.sites.times]).toEqual([2016, 2017, 2018, 2019, 2020]);
  const spread = map.markAxis.range[1] - map.markAxis.range[0];
  const counts = map.sites.times.map(
    (_, year) => spread * mean(map.joint.subarray(40 * year, 40 * (year + 1))),
  );
  expectClose(
    counts,
    map.sites.times.map((year) => t.filter((time) => time === year).length),
    0.02,
  );
  expect(map.exceedance.subarray(4 * 40 + 25)).toContain(1);
});
