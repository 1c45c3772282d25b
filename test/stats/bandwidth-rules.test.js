import { describe, expect, test } from 'vitest';
import { diggleBandwidth } from '../../src/stats/bandwidth/diggle';
import { kFunction } from '../../src/stats/bandwidth/k-function';
import { oversmoothBandwidth, silvermanBandwidth } from '../../src/stats/bandwidth/rules-of-thumb';
import { findRoot, sheatherJonesPlugIn, sheatherJonesSolve } from '../../src/stats/bandwidth/sheather-jones';
import { pickEvents } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { boxWindow, containment } from '../../src/stats/window';
import { expectClose, reference } from '../helpers/reference';

const TIME_RULES = { silvermanBandwidth, sheatherJonesPlugIn, sheatherJonesSolve };
const draw = (n, next) => Float64Array.from({ length: n }, next);
const inUnitSquare = (x, y) => ({ x, y, t: x, window: boxWindow([0, 1, 0, 1]), period: [0, 1] });

describe.each(['square', 'lake'])('on %s', (name) => {
  const { pattern, answers } = reference(name);

  test("every rule gives R's bandwidth", () => {
    expectClose(diggleBandwidth(pattern).bandwidth, answers.bandwidth.diggle, 1e-9);
    expectClose(oversmoothBandwidth(pattern), answers.bandwidth.oversmooth, 1e-9);
    expectClose(silvermanBandwidth(pattern.t), answers.bandwidth.silverman, 1e-9);
    expectClose(sheatherJonesPlugIn(pattern.t), answers.bandwidth.sjPlugIn, 1e-9);
    expectClose(sheatherJonesSolve(pattern.t), answers.bandwidth.sjSolve, 1e-9);
  });

  test('kFunction weighs each pair by the share of its circle in the window', () => {
    const { x, y } = pickEvents(pattern, [...Array(60).keys()]);
    const reach = (pattern.window.box[3] - pattern.window.box[2]) / 4;
    const contains = containment(pattern.window);
    const angles = draw(1000, (_, k) => (k * Math.PI) / 500);
    let sum = 0;
    for (const i of x.keys()) {
      for (const j of x.keys()) {
        const d = Math.hypot(x[i] - x[j], y[i] - y[j]);
        if (i === j || d >= reach) continue;
        sum += 1000 / angles.filter((a) => contains(x[i] + d * Math.cos(a), y[i] + d * Math.sin(a))).length;
      }
    }
    const { K } = kFunction({ ...pattern, x, y }, reach / 500, 500);
    expectClose(K[500], (sum * pattern.window.area) / (60 * 59), 1e-3);
  });
});

test('kFunction gives a corner event a quarter of its circle and an edge event a half', () => {
  const { K } = kFunction(inUnitSquare(Float64Array.of(0, 0.1), Float64Array.of(0, 0)), 0.1001 / 500, 500);
  expectClose(K[500], (4 + 2) / 2, 1e-2);
});

test('diggleBandwidth gives the minimum of its curve, and R’s values where places repeat', () => {
  const { pattern } = reference('square');
  const repeated = pickEvents(pattern, [...Array(200).keys(), ...Array(30).keys()]);
  const { bandwidth, curve, caveats } = diggleBandwidth({ ...pattern, ...repeated });
  expect(curve.bandwidths[curve.criterion.indexOf(Math.min(...curve.criterion))]).toBe(bandwidth);
  expectClose([bandwidth, curve.criterion[0], curve.criterion[98]], [0.0611546, 4286.8694, -0.5603408], 1e-3);
  expect(caveats).toEqual([]);
});

test('diggleBandwidth says that it collapses where every place repeats', () => {
  const { pattern } = reference('square');
  const thrice = pickEvents(
    pattern,
    draw(600, (_, i) => i % 200),
  );
  expect(diggleBandwidth({ ...pattern, ...thrice }).caveats).toEqual([
    expect.stringMatching(/places repeat/),
  ]);
});

test('kFunction of a thinned nest stays near the true one', () => {
  const random = new Random(1, 'nest');
  const [x, y] = [0, 1].map(() => draw(12_000, () => 0.5 + 0.01 * random.normal()));
  const { K, fewest } = kFunction(inUnitSquare(x, y), 0.008, 12);
  expect(fewest).toBeLessThan(9000);
  const bins = [1, 2, 4, 12];
  const truth = bins.map((r) => 1 - Math.exp(-((r * 0.8) ** 2) / 4));
  expectClose(
    bins.map((r) => K[r]),
    truth,
    0.03,
  );
});

describe.each(Object.entries(TIME_RULES))('%s', (_, rule) => {
  const { t } = reference('lake').pattern;

  test.each([1e-9, 1e9])('scales with times multiplied by %d', (factor) => {
    expectClose(rule(t.map((time) => time * factor)), rule(t) * factor, 1e-6);
  });

  test('does not depend on how far off a stray time is', () => {
    expectClose(rule(Float64Array.of(...t, 1e9)), rule(Float64Array.of(...t, 2000)), 0.01);
  });

  test('is positive where the quartiles coincide, and 0 where all times do', () => {
    expect(rule(draw(100, (_, i) => (i < 90 ? 3 : i)))).toBeGreaterThan(0);
    expect(rule(Float64Array.of(1, 2))).toBeGreaterThan(0);
    expect(rule(draw(10, () => 3))).toBe(0);
  });
});

test('findRoot finds a root to its tolerance', () => {
  expectClose(
    findRoot((x) => x ** 9 - 2, 0, 5, 1e-12),
    2 ** (1 / 9),
    1e-11,
  );
});
