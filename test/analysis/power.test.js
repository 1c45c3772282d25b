import { describe, expect, test } from 'vitest';
import { findTest, studyOf } from '../../src/analyses/power/design';
import { PRESETS } from '../../src/analyses/power/presets';
import { checkStudy, runStudy } from '../../src/analyses/power/study';
import { runTest } from '../../src/analyses/separability/methods/run-test';
import { parseSettings } from '../../src/analyses/separability/methods/settings';
import { alarmsTask } from '../../src/analyses/simulate/alarms';
import { drawPattern } from '../../src/analyses/simulate/simulate';
import { estimateSurface } from '../../src/analyses/surface/estimate';
import { replicatesOf } from '../../src/app/learn/lessons/replicates';
import { inlineRunner } from '../../src/engine/inline';
import { wilsonInterval } from '../../src/stats/intervals';
import { expectClose } from '../helpers/reference';

const runner = inlineRunner();
const poisson = (values) => ({ model: 'poisson-burst', values: { events: 50, ...values } });
const small = { cases: [poisson()], tests: [findTest('hsic-pure')], options: { replicates: 19 }, runs: 12 };

describe('runStudy', () => {
  test('rejects where p equals alpha, and finds a large burst every time', async () => {
    const { cases } = await runStudy({ ...small, cases: [poisson({ events: 150, burst: 70 })] }, runner);
    expect(cases[0].separable).toBe(false);
    expect(cases[0].rates[0]).toMatchObject({ pValues: Array(12).fill(0.05), rejectionRate: 1 });
  });

  test('gives a test the same p-values whatever other tests, cases and runs there are', async () => {
    const alone = await runStudy(small, runner);
    const together = await runStudy(
      {
        ...small,
        cases: [poisson({ burst: 9 }), poisson()],
        tests: [findTest('chi2-block'), ...small.tests],
        runs: 17,
      },
      runner,
    );
    expect(together.cases[1].rates[1].pValues.slice(0, 12)).toEqual(alone.cases[0].rates[0].pValues);
  });

  test('counts and reports the patterns that a test refuses', async () => {
    const study = { ...small, cases: [poisson({ events: 7 })], tests: [findTest('hsic-block')], runs: 30 };
    const tooFew = Array.from({ length: 30 }, (_, run) =>
      drawPattern({ ...study.cases[0], seed: 1 }, run),
    ).filter(({ pattern }) => pattern.t.length < 7).length;
    const { cases, warnings } = await runStudy(study, runner);
    const [{ skipped, pValues }] = cases[0].rates;
    expect([skipped, pValues.length]).toEqual([tooFew, 30 - tooFew]);
    expect(warnings[0]).toContain(`${tooFew} of 30 patterns could not be tested`);
  });

  test('warns where a test can never reject', async () => {
    const { warnings } = await runStudy({ ...small, options: { replicates: 9 } }, runner);
    expect(warnings).toEqual([expect.stringContaining('p could not reach 0.05')]);
  });

  test('shows a partial result, and stops when aborted', async () => {
    const controller = new AbortController();
    const seen = [];
    const onPartial = ({ cases }) => {
      seen.push(cases[0].patterns);
      controller.abort();
    };
    await expect(
      runStudy({ ...small, runs: 400 }, runner, { onPartial, signal: controller.signal }),
    ).rejects.toThrow(/abort/i);
    expect(seen).toEqual([5]);
  });
});

test.each(PRESETS.map((preset) => [preset.id, preset]))(
  'the preset %s is a study that can run',
  (_, preset) => {
    const study = studyOf(preset);
    expect(() => checkStudy(study)).not.toThrow();
    expect(study.cases.map(({ values }) => values[preset.sweep.name])).toEqual(preset.sweep.values);
  },
);

test("wilsonInterval agrees with R's prop.test without continuity correction", () => {
  expectClose(wilsonInterval(13, 300), [0.02549645, 0.07271747], 1e-6);
  expectClose(wilsonInterval(0, 20), [0, 0.1611252], 1e-6);
});

describe("the lessons' figures", () => {
  const request = {
    ...poisson({ events: 100 }),
    seed: 1,
    bandwidth: { space: 0.15, time: 0.02 },
    times: 40,
    shown: 0,
  };

  test("follow the engine's S at the middle of the map", async () => {
    const [{ global }] = await runner.map(alarmsTask, request, [0]);
    const settings = parseSettings({ bandwidthSpace: 0.15, bandwidthTime: 0.02, grid: [1, 1, 40] });
    expectClose(
      global.observed,
      (await estimateSurface(drawPattern(request).pattern, settings, runner)).S,
      1e-9,
    );
  });

  test.each(['pure', 'block', 'shift'])('show the replicates that the %s test scored', async (model) => {
    const { pattern } = drawPattern(request);
    const settings = parseSettings({ null: model, replicates: 5 });
    const { distribution } = await runTest(pattern, settings, runner);
    const { statistic } = await runTest(replicatesOf(pattern, settings)(3), settings, runner);
    expectClose(statistic, distribution.values[2], 1e-6);
  });
});
