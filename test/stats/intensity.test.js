import { describe, expect, test } from 'vitest';
import { estimateIntensities } from '../../src/analyses/intensity/estimate';
import { ADAPTIVE_RULES, parseIntensityOptions } from '../../src/analyses/intensity/options';
import { estimateAtEvents } from '../../src/analyses/surface/at-events';
import { bytesOf, NumberBytes } from '../../src/exports/number-bytes';
import { windowMass } from '../../src/stats/geometry/gaussian-mass';
import { makeGrid } from '../../src/stats/grid';
import { abramsonSpace, abramsonTime } from '../../src/stats/intensity/adaptive/abramson';
import { directAtEvents } from '../../src/stats/intensity/adaptive/at-events';
import { directLadder, partitionLadder } from '../../src/stats/intensity/adaptive/ladder';
import { levelSummer } from '../../src/stats/intensity/adaptive/on-grid';
import { EXACT_EVENTS, peakOf, sumsOverOthers } from '../../src/stats/intensity/gaussian-sums';
import { gaussian, intervalMass } from '../../src/stats/normal';
import { canonicalOrder, pickEvents } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { Workspace } from '../../src/stats/simd/workspace';
import { randomPattern } from '../helpers/plain';
import { expectClose, reference } from '../helpers/reference';
import { runner } from '../helpers/run';

const estimate = (pattern, options, settings) =>
  estimateIntensities(
    pattern,
    { ...ADAPTIVE_RULES, grid: [14, 9, 6], ...settings },
    parseIntensityOptions(options),
    runner,
  );

/** The adaptive estimates at one place and time, straight from their formulas. */
function plainAdaptive({ x, y, t, window, period }, bandwidths, [u, v, s], without) {
  const sums = { space: 0, time: 0, joint: 0 };
  for (const j of t.keys()) {
    if (j === without) continue;
    const [epsilon, delta] = [bandwidths.space[j], bandwidths.time[j]];
    const [mass] = windowMass(window, epsilon, Float64Array.of(u), Float64Array.of(v));
    const near = (gaussian(u - x[j], epsilon) * gaussian(v - y[j], epsilon)) / mass;
    const soon = gaussian(s - t[j], delta) / intervalMass(s, delta, ...period);
    sums.space += near;
    sums.time += soon;
    sums.joint += near * soon;
  }
  return [sums.space, sums.time, sums.joint, (sums.joint * t.length) / (sums.space * sums.time)];
}

describe.each(['square', 'lake'])('on %s', (name) => {
  const { pattern, answers } = reference(name);

  test("estimateAtEvents gives SepTest's leave-one-out estimates", async () => {
    const bandwidth = { space: answers.estimate.bandwidthSpace, time: answers.estimate.bandwidthTime };
    const found = await estimateAtEvents(pattern, bandwidth, runner);
    for (const key of ['space', 'time', 'joint', 'S']) expectClose(found[key], answers.atEvents[key], 1e-6);
    expect(found.approximation).toBeNull();
  });
});

test("Abramson's bandwidths are kernstadapt's", () => {
  const { pattern, answers } = reference('square');
  const { adaptive } = answers;
  expectClose(abramsonSpace(pattern, answers.bandwidth.oversmooth, 5), adaptive.bandwidthSpace, 0.03);
  expectClose(abramsonTime(pattern.t, answers.bandwidth.silverman, 5), adaptive.bandwidthTime, 0.03);
});

test("the direct estimator gives dens.direct's values at its bandwidths", () => {
  const { pattern, answers } = reference('square');
  const { bandwidthSpace, bandwidthTime, period, grid: size, direct } = answers.adaptive;
  const [space, time] = [bandwidthSpace, bandwidthTime].map((sd) => directLadder(Float64Array.from(sd)));
  const grid = makeGrid(pattern.window, period, size);
  const sumLevels = levelSummer({ ...pattern, period }, { space, time }, grid, new Workspace());
  const { joint } = sumLevels([...space.levels.keys()], grid.nt, () => {});
  expectClose(joint, direct, 0.01);
});

describe.each([
  ['direct', 2e-4],
  ['partition', 1e-6],
])('the %s estimator', (estimator, tolerance) => {
  const { pattern } = reference('lake');
  const used = ({ bandwidths, groups }) =>
    groups
      ? {
          space: partitionLadder(bandwidths.space, groups[0]).sd,
          time: partitionLadder(bandwidths.time, groups[1]).sd,
        }
      : bandwidths;

  // On the finer grid, kernels are summed on a coarser lattice first.
  test.each(['14,9,6', '101,59,5'])(
    'follows its formula on a grid of %s, and is NaN outside the window',
    async (size) => {
      const found = await estimate(pattern, { estimator }, { grid: size.split(',').map(Number) });
      const { xs, ys, ts, nx, inside } = found.grid;
      const { space, time, joint, S } = found.values;
      for (let cell = 0; cell < joint.length; cell += Math.ceil(joint.length / 41)) {
        const [pixel, slice] = [cell % inside.length, Math.floor(cell / inside.length)];
        const at = [xs[pixel % nx], ys[Math.floor(pixel / nx)], ts[slice]];
        const values = [space[pixel], time[slice], joint[cell], S[cell]];
        if (inside[pixel]) expectClose(values, plainAdaptive(pattern, used(found), at), tolerance);
        else expect(values).toEqual([NaN, time[slice], NaN, NaN]);
      }
    },
  );

  test('follows its formula at the events, leaving each out', async () => {
    const found = await estimate(pattern, { estimator, at: 'events' });
    const { space, time, joint, S } = found.values;
    for (let i = 0; i < S.length; i += 12) {
      const plain = plainAdaptive(pattern, used(found), [pattern.x[i], pattern.y[i], pattern.t[i]], i);
      expectClose([space[i], time[i], joint[i], S[i]], plain, tolerance);
    }
  });

  test.each(['grid', 'events'])(
    'gives the same margins alone as with the joint estimate (%s)',
    async (at) => {
      const options = { estimator, at, groups: estimator === 'partition' ? [5, 4] : null };
      const { space, time, separable } = (await estimate(pattern, options)).values;
      const alone = (await estimate(pattern, { ...options, extent: 'separable' })).values;
      expect(Object.keys(alone)).toEqual(['space', 'time', 'separable']);
      expectClose([...alone.space, ...alone.separable], [...space, ...separable], 1e-12);
      expect((await estimate(pattern, { ...options, extent: 'temporal' })).values).toEqual({ time });
    },
  );

  test.each([1e-9, 1e9])('gives the same S in units %d times as large', async (factor) => {
    const square = reference('square').pattern;
    const scale = (values) => values.map((value) => value * factor);
    const window = {
      polygons: square.window.polygons.map((rings) => rings.map((ring) => ring.map(scale))),
      box: scale(square.window.box),
      area: factor ** 2,
    };
    const scaled = {
      x: scale(square.x),
      y: scale(square.y),
      t: scale(square.t),
      period: scale(square.period),
      window,
    };
    expectClose(
      (await estimate(scaled, { estimator })).values.S,
      (await estimate(square, { estimator })).values.S,
      1e-7,
    );
  });
});

test.each(['direct', 'partition'])(
  'beyond 12,000 events the %s estimator at the events is within 1%, and says so',
  async (estimator) => {
    const given = randomPattern(12_001, 3);
    const [x, y, t] = [given.x, given.y, given.t].map((values) =>
      values.map((value, i) => (i % 2 ? value : 0.3 + value / 10)),
    );
    const pattern = { ...given, ...pickEvents({ x, y, t }, canonicalOrder({ x, y, t })) };
    const found = await estimate(pattern, { estimator, at: 'events' });
    const [space, time] = ['space', 'time'].map((axis, k) => {
      const ladder = found.groups
        ? partitionLadder(found.bandwidths[axis], found.groups[k])
        : { sd: found.bandwidths[axis] };
      return directLadder(ladder.sd);
    });
    expect(found.approximation).toMatch(/interpolated/);
    for (let i = 0; i < t.length; i += 499) {
      const pairwise = directAtEvents(pattern, { space, time }, i, i + 1);
      const own = gaussian(0, space.sd[i]) ** 2 * gaussian(0, time.sd[i]);
      expectClose(
        [found.values.joint[i] + own, found.values.space[i], found.values.time[i]],
        [pairwise.joint[0] + own, pairwise.space[0], pairwise.time[0]],
        0.01,
      );
    }
  },
);

test('partitionLadder gives each group its middle quantile, and one group the median', () => {
  const sd = Float64Array.of(5, 1, 4, 2, 3);
  expect([...partitionLadder(sd, 2).sd]).toEqual([4, 2, 4, 2, 4]);
  expect([...partitionLadder(sd, 1).sd]).toEqual([3, 3, 3, 3, 3]);
});

test('abramsonTime trims the factor of a stray event', () => {
  const t = Float64Array.from({ length: 500 }, (_, i) => (i === 0 ? 1000 : i / 500));
  expect(abramsonTime(t, 2, 5)[0]).toBe(10);
});

test('an adaptive estimate warns of kernels that the grid cannot show', async () => {
  const { pattern } = reference('square');
  const { warnings } = await estimate(pattern, { estimator: 'direct' }, { bandwidthSpace: 0.01 });
  expect(warnings).toEqual([expect.stringMatching(/narrower than the grid/)]);
});

test('estimateAtEvents gives S = NaN, not a number, to an event with no neighbour in space', async () => {
  const { pattern } = reference('square');
  const pair = { ...pattern, ...pickEvents(pattern, [0, 1]) };
  expect([...(await estimateAtEvents(pair, { space: 1e-3, time: 1 }, runner)).S]).toEqual([NaN, NaN]);
});

describe('sumsOverOthers on its lattice', () => {
  const random = new Random(1, 'sums');
  const n = EXACT_EVENTS + 1500;
  // A tight nest with repeats, in a thin background.
  const draw = () =>
    Float64Array.from({ length: n }, (_, i) =>
      i % 3 ? random.uniform() : 0.3 + Math.round(9 * random.normal()) / 900,
    );
  const coordinates = [draw(), draw(), draw()];
  const weights = draw().map((value) => 1 + value);

  test.each([1, 2, 3].flatMap((dimensions) => [0.3, 0.03, 0.003].map((sd) => [dimensions, sd])))(
    'errs by under 1 in 200 in %d dimensions at bandwidth %d',
    (dimensions, sd) => {
      const axes = coordinates.slice(0, dimensions).map((values) => ({ values, sd }));
      const sums = sumsOverOthers(axes, weights);
      const [found, exact] = [[], []];
      for (let i = 0; i < n; i += 41) {
        const term = (j) =>
          axes.reduce((product, { values }) => product * gaussian(values[i] - values[j], sd), weights[j]);
        exact.push(weights.reduce((sum, _, j) => sum + term(j), 0));
        found.push(sums[i] + weights[i] * peakOf(axes));
      }
      expectClose(found, exact, 0.005);
      expect(Math.min(...sums)).toBeGreaterThanOrEqual(0);
    },
  );
});

test('NumberBytes writes any number as JSON to nine digits', () => {
  const random = new Random(1, 'numbers');
  const powers = Array.from({ length: 620 }, (_, k) => Number(`1e${k - 315}`));
  const values = [
    0,
    -2.5,
    ...powers.flatMap((power) => [1, 1 - 1e-16, 1 - 4e-10, 1 - 1e-9, random.uniform()].map((f) => f * power)),
  ];
  const out = new NumberBytes(bytesOf('null'));
  const written = [NaN, Infinity, ...values].map((value) => {
    out.number(value);
    return JSON.parse(new TextDecoder().decode(out.take()));
  });
  expect(written.slice(0, 2)).toEqual([null, null]);
  expectClose(written.slice(2), values, 6e-9);
});
