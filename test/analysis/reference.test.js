import { describe, expect, it } from 'vitest';
import { parseSettings } from '../../src/analyses/separability/methods/settings';
import { estimateSurface } from '../../src/analyses/surface/estimate';
import { windowMass } from '../../src/stats/geometry/gaussian-mass';
import { intervalMass } from '../../src/stats/normal';
import { expectClose, reference } from '../helpers/reference';
import { run, runner, tested } from '../helpers/run';

describe.each(['square', 'lake'])("R's answers for %s", (name) => {
  const { pattern, answers } = reference(name);
  const { estimate, block } = answers;
  const fixed = {
    bandwidthSpace: estimate.bandwidthSpace,
    bandwidthTime: estimate.bandwidthTime,
    grid: estimate.grid,
    support: 'window',
    blocks: block.blocks,
  };

  it('gives the area and the edge masses', () => {
    expectClose(pattern.window.area, answers.area, 1e-12);
    expectClose(
      windowMass(pattern.window, fixed.bandwidthSpace, pattern.x, pattern.y),
      estimate.edgeSpace,
      1e-6,
    );
    expectClose(
      pattern.t.map((t) => intervalMass(t, fixed.bandwidthTime, ...pattern.period)),
      estimate.edgeTime,
      1e-6,
    );
  });

  it('gives the intensities and S', async () => {
    const surface = await estimateSurface(pattern, parseSettings(fixed), runner);
    expect(Array.from(surface.grid.inside, Boolean)).toEqual(estimate.inside);
    for (const field of ['space', 'time', 'joint', 'S'])
      expectClose(tested(surface[field]), estimate[field], 1e-6);
  });

  it('gives the median bandwidths, HSIC and its p over all block orders', async () => {
    const result = await run(pattern, { blocks: block.blocks });
    expectClose(
      [result.bandwidth.space, result.bandwidth.time],
      [answers.bandwidth.medianSpace, answers.bandwidth.medianTime],
      1e-6,
    );
    expectClose(result.statistic, block.hsic.statistic, 1e-6);
    expect(result.replicates).toBe(block.replicates);
    expect(result.p).toBeCloseTo(block.hsic.p, 12);
  });

  it('gives χ² with its asymptotic and block p', async () => {
    const asymptotic = await run(pattern, { method: 'chi2', null: 'asymptotic', cells: answers.chi2.cells });
    expectClose([asymptotic.statistic, asymptotic.p], [answers.chi2.statistic, answers.chi2.p], 1e-6);
    const permuted = await run(pattern, { method: 'chi2', blocks: block.blocks, cells: answers.chi2.cells });
    expect(permuted.p).toBeCloseTo(block.chi2.p, 12);
  });

  it.each([
    ['absolute', estimate.absolute],
    ['inverse', estimate.inverse],
    ['log-ratio', answers.atEvents.logRatio],
    ['integral', estimate.integralS],
  ])('gives the %s deviation', async (deviation, expected) => {
    expectClose((await run(pattern, { ...fixed, method: 'deviation', deviation })).statistic, expected, 1e-6);
  });

  it("gives the absolute deviation's block p", async () => {
    expect((await run(pattern, { ...fixed, method: 'deviation' })).p).toBeCloseTo(block.deviation.p, 12);
  });

  describe.each([
    ['joint', 'S'],
    ['space', 'Sspace'],
    ['time', 'Stime'],
  ])('the %s function', (fn, key) => {
    it.each(['erl', 'area'])('gives the %s envelope', async (measure) => {
      const { p, envelope } = await run(pattern, { ...fixed, method: 'envelope', function: fn, measure });
      const expected = block[key][measure];
      expect(p).toBeCloseTo(expected.p, 12);
      expect(envelope.cells).toEqual({
        tested: estimate[key].length,
        above: expected.above,
        below: expected.below,
      });
      expectClose(tested(envelope.observed), estimate[key], 1e-6);
      expectClose(tested(envelope.lower), expected.lower, 1e-6);
      expectClose(tested(envelope.upper), expected.upper, 1e-6);
    });
  });
});

it("gives Fisher's p for square within 0.015", async () => {
  const { pattern, answers } = reference('square');
  const { p } = await run(pattern, {
    method: 'fisher',
    null: 'pure',
    replicates: 19_999,
    cells: answers.fisher.cells,
  });
  expect(Math.abs(p - answers.fisher.p)).toBeLessThan(0.015);
});
