// Levels of every test where nothing is awkward.
import { describe, expect, test } from 'vitest';
import { runStudy } from '../../src/analyses/power/study';
import { DEVIATIONS, MEASURES, METHODS, nullsFor } from '../../src/analyses/separability/methods/settings';
import { alarmsTask } from '../../src/analyses/simulate/alarms';
import { FUNCTIONS } from '../../src/analyses/surface/settings';
import { inlineRunner } from '../../src/engine/inline';
import { mean } from '../../src/stats/summary';
import { expectExactLevel, expectLevel } from '../helpers/rates';

const runner = inlineRunner();
const poisson = (values) => ({ model: 'poisson-burst', values });

describe('under a separable Poisson process', () => {
  const everyTest = [
    // Reconstructions and the test of lasting change are not exact, so studies measure their level.
    ...METHODS.filter((method) => method !== 'lasting').flatMap((method) =>
      nullsFor(method).flatMap((model) => (model === 'reconstruction' ? [] : [{ method, null: model }])),
    ),
    ...MEASURES.slice(1).map((measure) => ({ method: 'envelope', null: 'pure', measure })),
    ...FUNCTIONS.slice(1).map((tested) => ({ method: 'envelope', null: 'pure', function: tested })),
    ...DEVIATIONS.slice(1).map((deviation) => ({ method: 'deviation', null: 'pure', deviation })),
  ];

  // At a level of 0.3, few patterns can tell a valid test from a broken one.
  test.each(everyTest)('%j holds its level', async (options) => {
    const [runs, alpha] = [400, 0.3];
    // Wrapping assumes a constant rate in time.
    const baseline = options.null === 'wrap' ? 3 : 4;
    const { cases } = await runStudy(
      {
        cases: [poisson({ baseline, events: 40 })],
        tests: [{ id: 'test', label: 'Test', options }],
        options: {
          alpha,
          replicates: 19,
          blocks: 5,
          grid: [4, 4, 4],
          bandwidthSpace: 0.2,
          bandwidthTime: 0.2,
        },
        runs,
      },
      runner,
    );
    const [{ rejectionRate, skipped }] = cases[0].rates;
    expect(skipped).toBe(0);
    expectExactLevel(Math.round(rejectionRate * runs), runs, alpha);
  });
});

test("the lesson's figure raises pointwise alarms at 5% of times and in most patterns, and global ones in few", async () => {
  const [patterns, times] = [600, 40];
  const bandwidth = { space: 0.15, time: 0.02 };
  const request = { ...poisson({ events: 100 }), seed: 1, bandwidth, times, shown: 0 };
  const towns = await runner.map(alarmsTask, request, [...Array(patterns).keys()]);
  const alarms = (kind) => towns.map((town) => town[kind].exceedance.filter(Boolean).length);
  // About three standard errors.
  expect(Math.abs(mean(alarms('pointwise')) / times - 0.05)).toBeLessThan(0.006);
  expect(alarms('pointwise').filter(Boolean).length).toBeGreaterThan(patterns / 2);
  expectLevel(alarms('global').filter(Boolean).length, patterns, 0.05);
});
