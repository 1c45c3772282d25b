import { describe, expect, it } from 'vitest';
import { openJob } from '../../src/analyses/separability/methods/job';
import { parseSettings } from '../../src/analyses/separability/methods/settings';
import { estimateSurface } from '../../src/analyses/surface/estimate';
import { globalEnvelope } from '../../src/stats/envelope/global';
import { makeGrid } from '../../src/stats/grid';
import { binnedGrouping } from '../../src/stats/grouping';
import { pick } from '../../src/stats/pattern';
import { plainEstimator, plainField, plainHsic, randomPattern, replicatesOf } from '../helpers/plain';
import { expectClose } from '../helpers/reference';
import { run, runner, tested } from '../helpers/run';

const allValues = ({ distribution }) => [distribution.observed, ...distribution.values];
const total = (values) => values.reduce((sum, value) => sum + value, 0);

const NULLS = [
  ['pure', {}],
  ['block', {}],
  ['shift', {}],
  ['wrap', {}],
  ['reconstruction', { patterns: Array.from({ length: 39 }, (_, k) => randomPattern(60 + k, 100 + k)) }],
];

describe.each(NULLS)('under the %s null', (name, options) => {
  // Few late events and a narrow kernel: the sparse product has to fall back on full sums.
  const given = randomPattern(64, 2, { drift: 0.5, late: 3 });
  describe.each([
    [0.2, 0.15],
    [0.025, 0.02],
  ])('at bandwidths %d and %d', (space, time) => {
    const settings = {
      null: name,
      replicates: 39,
      blocks: 5,
      bandwidthSpace: space,
      bandwidthTime: time,
      grid: [7, 5, 3],
      support: 'window',
      alpha: 0.1,
    };
    const replicates = replicatesOf(
      openJob({ pattern: given, settings: parseSettings(settings), ...options }),
    );
    const cells = [...Array(105).keys()];
    const fields = async () => {
      const { grid } = await estimateSurface(given, parseSettings(settings), runner);
      return replicates.map((replicate) => plainField(replicate, { space, time }, grid, cells));
    };

    it('HSIC equals the double sum', async () => {
      expectClose(
        allValues(await run(given, settings, options)),
        replicates.map((each) => plainHsic(each, { space, time })),
        1e-8,
      );
    });

    it('the envelope equals that of plain sums', async () => {
      const curves = (await fields()).map((field) => field.map(({ S }) => S));
      const { envelope, p } = await run(
        given,
        { ...settings, method: 'envelope', measure: space > 0.1 ? 'erl' : 'rank' },
        options,
      );
      const plain = globalEnvelope(curves, {
        measure: space > 0.1 ? 'erl' : 'rank',
        alternative: 'two-sided',
        alpha: 0.1,
      });
      expectClose(tested(envelope.observed), plain.observed, 1e-8);
      // With the narrow kernel, values that one event dominates tie or not by rounding, which moves mid-ranks.
      if (space < 0.1) return;
      expect(p).toBe(plain.p);
      for (const key of ['lower', 'upper']) expectClose(tested(envelope[key]), plain[key], 1e-8);
    });

    it('the deviations equal plain sums', async () => {
      const plain = await fields();
      const terms = {
        absolute: (c) => Math.abs(c.joint - c.separable),
        inverse: (c) => Math.abs(1 / c.joint - 1 / c.separable),
        integral: (c) => c.S,
      };
      for (const [deviation, term] of Object.entries(terms)) {
        const result = await run(given, { ...settings, method: 'deviation', deviation }, options);
        expectClose(
          allValues(result),
          plain.map((field) => total(field.map(term)) / cells.length),
          1e-8,
        );
      }
      const logRatios = replicates.map((each) => {
        const estimate = plainEstimator(each, { space, time });
        return total(Array.from(each.t, (t, i) => Math.log(estimate(each.x[i], each.y[i], t, i).S)));
      });
      expectClose(
        allValues(await run(given, { ...settings, method: 'deviation', deviation: 'log-ratio' }, options)),
        logRatios,
        1e-8,
      );
    });
  });
});

describe('binning', () => {
  const bandwidth = { space: 0.35, time: 0.2 };
  const fixed = { bandwidthSpace: bandwidth.space, bandwidthTime: bandwidth.time };

  it.each([32, 16, 8])(
    'to 1/f of the bandwidth moves S by under 1/f² of its value, for f = %d',
    (fineness) => {
      const given = randomPattern(20_000, 3, { drift: 0.1 });
      const { places, times } = binnedGrouping(given, bandwidth, fineness);
      const moved = {
        x: pick(places.x, places.of),
        y: pick(places.y, places.of),
        t: pick(times.x, times.of),
      };
      const grid = makeGrid(given.window, given.period, [3, 3, 3]);
      const [exact, binned] = [given, { ...given, ...moved }].map((pattern) =>
        plainField(pattern, bandwidth, grid, [...Array(27).keys()]).map(({ S }) => S),
      );
      expectClose(binned, exact, 1 / fineness ** 2);
    },
  );

  it.each(['block', 'shift'])('is announced under %s, and moves S by under 0.0001', async (name) => {
    const large = randomPattern(210_000, 3, { drift: 0.03 });
    const { envelope, approximation } = await run(large, {
      ...fixed,
      method: 'envelope',
      null: name,
      replicates: 9,
      grid: [2, 2, 3],
    });
    expect(approximation).toMatch(/binned to 1\/64/);
    expectClose(
      envelope.observed,
      plainField(large, bandwidth, envelope.grid, [...Array(12).keys()]).map(({ S }) => S),
      0.0001,
    );
  });
});

it('the log-ratio deviation of many events, from factors, equals its formula, lone events included', async () => {
  const given = randomPattern(2001, 7, { drift: 0.2 });
  for (const axis of ['x', 'y'])
    given[axis] = given[axis].map((value, i) => (i < 3 ? 1 - i / 50 : value / 3));
  const bandwidth = { space: 0.1, time: 0.2 };
  const settings = {
    method: 'deviation',
    deviation: 'log-ratio',
    null: 'pure',
    replicates: 1,
    bandwidthSpace: 0.1,
    bandwidthTime: 0.2,
  };
  const expected = replicatesOf(openJob({ pattern: given, settings: parseSettings(settings) })).map(
    (each) => {
      const estimate = plainEstimator(each, bandwidth);
      return total(Array.from(each.t, (t, i) => Math.log(estimate(each.x[i], each.y[i], t, i).S)));
    },
  );
  expectClose(allValues(await run(given, settings)), expected, 1e-6);
});

it('the log-ratio deviation bins more distinct times than it can tabulate, and says so', async () => {
  const result = await run(randomPattern(4200, 8), {
    method: 'deviation',
    deviation: 'log-ratio',
    replicates: 1,
  });
  expect(result.approximation).toMatch(/binned to 1\/64/);
});
