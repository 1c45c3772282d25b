import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openJob } from '../../src/analyses/separability/methods/job';
import { parseSettings } from '../../src/analyses/separability/methods/settings';
import { binnedGrouping, exactGrouping } from '../../src/stats/grouping';
import { Workspace } from '../../src/stats/simd/workspace';
import { mean } from '../../src/stats/summary';
import { gramFactor } from '../../src/stats/tests/gram-factor';
import { COARSE_DIGITS, EXACT_DIGITS, latticeFor } from '../../src/stats/tests/hsic/features';
import { hsicFromSums } from '../../src/stats/tests/hsic/from-sums';
import { hsic } from '../../src/stats/tests/hsic/hsic';
import { latticeSums } from '../../src/stats/tests/hsic/lattice';
import { lowRankHsic } from '../../src/stats/tests/hsic/low-rank';
import { pairSums } from '../../src/stats/tests/hsic/pairs';
import { plainHsic, randomPattern, replicatesOf } from '../helpers/plain';
import { expectClose } from '../helpers/reference';

const workspace = new Workspace();
const jobOf = (pattern, settings) => openJob({ pattern, settings: parseSettings(settings) });
const summed = (sums, model) => hsicFromSums(sums, model, workspace)(0, model.replicates + 1, () => {});
const latticeValues = ({ pattern, model }, bandwidth, digits) =>
  summed(latticeSums(pattern, bandwidth, latticeFor(digits), workspace), model);

function lowRankValues(grouping, bandwidth, model) {
  const space = gramFactor(grouping.places, bandwidth.space, Infinity, workspace).features;
  const time = gramFactor(grouping.times, bandwidth.time, Infinity, workspace).features;
  return lowRankHsic(grouping, { space, time }, model, workspace)(0, model.replicates + 1, () => {});
}

describe.each([
  ['distinct events', {}],
  ['tied times', { days: 6, drift: 0.2 }],
  ['repeated places', { places: 11 }],
])('HSIC on %s', (_name, shape) => {
  const given = randomPattern(103, 1, shape);
  describe.each([
    [0.3, 0.2],
    [0.02, 0.01],
    [0.02, 2],
    [3, 0.02],
  ])('at bandwidths %d and %d', (space, time) => {
    it.each(['pure', 'block', 'shift'])('equals the double sum by all three paths under %s', (name) => {
      const job = jobOf(given, { null: name, blocks: 5, replicates: 59 });
      const expected = replicatesOf(job).map((replicate) => plainHsic(replicate, { space, time }));
      expectClose(lowRankValues(exactGrouping(job.pattern), { space, time }, job.model), expected, 1e-8);
      expectClose(summed(pairSums(job.pattern, { space, time }, workspace), job.model), expected, 1e-8);
      expectClose(latticeValues(job, { space, time }, EXACT_DIGITS), expected, 1e-8);
    });
  });
});

it('HSIC at a high rank is within 1e-6 of the double sum', () => {
  const job = jobOf(randomPattern(1200, 5), { replicates: 3 });
  const bandwidth = { space: 0.08, time: 0.1 };
  const expected = replicatesOf(job).map((replicate) => plainHsic(replicate, bandwidth));
  expectClose(lowRankValues(exactGrouping(job.pattern), bandwidth, job.model), expected, 1e-6);
});

/** trace(KHLH) / n². At wide bandwidths the three terms of the printed formula cancel, and lose the digits in question. */
function centredHsic({ x, y, t }, { space, time }) {
  const L = Array.from(t, (own) => t.map((other) => Math.expm1(-((own - other) ** 2) / (2 * time ** 2))));
  const means = L.map(mean);
  const overall = mean(means);
  let total = 0;
  for (const [i, row] of L.entries()) {
    for (let j = 0; j < row.length; j++) {
      const k = Math.expm1(-((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2) / (2 * space ** 2));
      total += k * (row[j] - means[i] - means[j] + overall);
    }
  }
  return total / t.length ** 2;
}

describe.each([
  ['distinct events', {}],
  ['tied times', { days: 150, drift: 0.2 }],
  ['crowded places', { places: 40 }],
])('with enough %s for the shortcuts of shuffling', (_name, shape) => {
  it.each([
    [0.35, 0.2],
    [0.3, 0.03],
    [3, 2],
  ])('HSIC at bandwidths %d and %d equals the double sum', (space, time) => {
    const { pattern, model } = jobOf(randomPattern(611, 4, shape), { null: 'pure', replicates: 99 });
    const plain = replicatesOf({ pattern, model: { ...model, replicates: 2 } });
    const values = lowRankValues(exactGrouping(pattern), { space, time }, model).subarray(0, 3);
    expectClose(
      values,
      plain.map((replicate) => centredHsic(replicate, { space, time })),
      1e-8,
    );
  });
});

it.each([0.7, 0.3, 0.08])('a rough HSIC at bandwidth %d is right to 0.1%, and says so', (space) => {
  const { pattern, model } = jobOf(randomPattern(4000, 6, { drift: 0.02 }), { replicates: 199 });
  const [exact, rough] = [false, true].map((isRough) => {
    const { evaluate, approximation } = hsic({ space, time: space / 2 }, workspace, isRough)(pattern, model);
    return { approximation, values: evaluate(0, 200, () => {}) };
  });
  expectClose(rough.values, exact.values, 1e-3);
  expect(rough.approximation).toMatch(/about 4 decimals/);
  expect(exact.approximation).toBeFalsy();
});

it('the lattice equals the sum over pairs for any count of events and blocks, in any unit', () => {
  const cases = fc.record({
    n: fc.integer({ min: 9, max: 120 }),
    blocks: fc.integer({ min: 2, max: 8 }),
    space: fc.constantFrom(1e-5, 0.01, 0.2),
    time: fc.constantFrom(1e-5, 0.01, 0.2),
    unit: fc.constantFrom(1e-9, 1, 1e9),
  });
  const agrees = ({ n, blocks, space, time, unit }) => {
    const given = randomPattern(n, n, { days: n % 2 ? 9 : 0 });
    const [x, y, t] = [given.x, given.y, given.t].map((values) => values.map((value) => (value - 3) * unit));
    const job = jobOf({ x, y, t }, { blocks, replicates: 139 });
    const bandwidth = { space: space * unit, time: time * unit };
    const expected = summed(pairSums(job.pattern, bandwidth, workspace), job.model);
    expectClose(latticeValues(job, bandwidth, EXACT_DIGITS), expected, 1e-8);
  };
  fc.assert(fc.property(cases, agrees), { seed: 1, numRuns: 25 });
});

/** Nine events in ten lie within a hundredth of the window's side and of the period. */
function nest(n) {
  const pattern = randomPattern(n, 2, { drift: 0.1 });
  const shrink = (values) => values.map((value, i) => (i % 10 ? 0.5 + value / 100 : value));
  return { ...pattern, x: shrink(pattern.x), y: shrink(pattern.y), t: shrink(pattern.t) };
}

describe('HSIC on a nest', () => {
  const bandwidth = { space: 0.004, time: 0.002 };

  it('is exact under blocks, where neither kernel has a low rank', () => {
    const { pattern, model } = jobOf(nest(2500), { blocks: 5 });
    const { evaluate, approximation } = hsic(bandwidth, workspace)(pattern, model);
    const plain = replicatesOf({ pattern, model: { ...model, replicates: 2 } });
    const expected = plain.map((replicate) => plainHsic(replicate, bandwidth));
    expectClose(
      evaluate(0, 3, () => {}),
      expected,
      1e-8,
    );
    expect(approximation).toBeUndefined();
  });

  it('says so where many shuffles need a coarse lattice', () => {
    const { pattern, model } = jobOf(nest(12_000), { null: 'pure', replicates: 9999 });
    const { approximation } = hsic({ space: 0.004, time: 0.0002 }, workspace)(pattern, model);
    expect(approximation).toMatch(/kernels were computed to about \d decimals/);
  });
});

describe.each([
  ['a nest', nest(900), { space: 0.004, time: 0.002 }],
  ['a drift', randomPattern(900, 3, { drift: 0.2 }), { space: 0.3, time: 0.2 }],
])('on %s, a lattice of d decimals', (_name, given, bandwidth) => {
  // Three axes, each with an error of 10^−d, in a square.
  it.each(COARSE_DIGITS)('moves HSIC by under 6 · 10^−d of its value, for d = %d', (digits) => {
    const job = jobOf(given, { null: 'pure', replicates: 19 });
    const exact = summed(pairSums(job.pattern, bandwidth, workspace), job.model);
    const coarse = latticeValues(job, bandwidth, digits);
    const worst = Math.max(...exact.map((value, k) => Math.abs(coarse[k] / value - 1)));
    expect(worst).toBeLessThan(6 * 10 ** -digits);
  });
});

describe('binning', () => {
  const given = randomPattern(20_000, 3, { drift: 0.03 });
  const bandwidth = { space: 0.35, time: 0.2 };

  // Binning moves an event by about 0.4/f bandwidths, and HSIC, a square, by up to twice that share.
  it.each([64, 16, 8])(
    'to 1/f of the bandwidth moves HSIC by under 1/f of its value, for f = %d',
    (fineness) => {
      const { pattern, model } = jobOf(given, { replicates: 19 });
      const [exact, binned] = [exactGrouping(pattern), binnedGrouping(pattern, bandwidth, fineness)].map(
        (grouping) => lowRankValues(grouping, bandwidth, model),
      );
      expect(Math.max(...exact.map((value, k) => Math.abs(value - binned[k])))).toBeLessThan(
        exact[0] / fineness,
      );
    },
  );
});
