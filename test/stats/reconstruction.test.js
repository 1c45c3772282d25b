import { describe, expect, test } from 'vitest';
import { drawPattern } from '../../src/analyses/simulate/simulate';
import { pairQuantiles } from '../../src/stats/clustering/pairs';
import { windowMass } from '../../src/stats/geometry/gaussian-mass';
import { gaussian, intervalMass } from '../../src/stats/normal';
import { canonicalOrder, pickEvents } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { emptySpaceCentres, J_BINS, jFunction, jReachOf } from '../../src/stats/reconstruction/j-function';
import { marginOf } from '../../src/stats/reconstruction/margin';
import { proposals } from '../../src/stats/reconstruction/proposals';
import { reconstructor } from '../../src/stats/reconstruction/reconstruct';
import { D_BINS, K_BINS } from '../../src/stats/reconstruction/summaries';
import { BROADER, inverseIntensity, makeTarget } from '../../src/stats/reconstruction/target';
import { balanceWeights, scalesFromData } from '../../src/stats/reconstruction/tuning';
import { mean, sum } from '../../src/stats/summary';
import { boxWindow, containment } from '../../src/stats/window';
import { expectClose, reference } from '../helpers/reference.js';

const STOPPING = { iterations: 100_000, rejections: 100 };
const sorted = (pattern) => ({ ...pattern, ...pickEvents(pattern, canonicalOrder(pattern)) });
/** Ranges that hold many pairs whether or not the pattern clusters, so that no term is met exactly. */
function wideRanges(pattern) {
  const kReach = pairQuantiles(pattern)(Math.min(0.3, Math.sqrt(16 / pattern.t.length)));
  return { kReach, dReach: { space: kReach.space / 2, time: kReach.time / 2 } };
}
const targetOf = (pattern, scales = {}) =>
  makeTarget(pattern, { ...scalesFromData(pattern), ...wideRanges(pattern), neighbours: 3, ...scales });
const lake = sorted(reference('lake').pattern);

/** The three terms straight from their definitions: every pair, and every node of the space-time grid. */
function plainEnergy(
  target,
  { x, y, t },
  weights = t.map((_, i) => inverseIntensity(target, x[i], y[i], t[i])),
) {
  const { kReach, dReach, kFactors, neighbours } = target.ranges;
  const n = t.length;
  const binOf = (gap, reach, bins) => Math.max(0, Math.ceil((gap / reach) * bins - 1e-9) - 1);
  const bins = (i, j, reach, count) => [
    binOf(Math.hypot(x[i] - x[j], y[i] - y[j]), reach.space, count),
    binOf(Math.abs(t[i] - t[j]), reach.time, count),
  ];
  const K = new Float64Array(K_BINS ** 2);
  const D = new Float64Array(neighbours * D_BINS ** 2);
  for (let i = 0; i < n; i++) {
    const counts = new Int32Array(D_BINS ** 2);
    for (let j = 0; j < n; j++) {
      if (j === i) continue;
      const [a, b] = bins(i, j, kReach, K_BINS);
      for (let r = a; r < K_BINS; r++) {
        for (let l = b; l < K_BINS; l++)
          K[r + K_BINS * l] += (weights[i] * weights[j] * kFactors[a + K_BINS * b]) / 2;
      }
      const [c, d] = bins(i, j, dReach, D_BINS);
      for (let r = c; r < D_BINS; r++) for (let l = d; l < D_BINS; l++) counts[r + D_BINS * l]++;
    }
    for (let at = 0; at < D.length; at++) {
      if (counts[at % D_BINS ** 2] > Math.floor(at / D_BINS ** 2)) D[at] += 1 / n;
    }
  }

  const { space, time } = target;
  const [inSpace, inTime] = [marginOf(space.lattice, x, y), marginOf(time.lattice, t)];
  let [difference, size] = [0, 0];
  for (let u = 0; u < inSpace.length; u++) {
    for (let s = 0; s < inTime.length; s++) {
      if (!space.lattice.inside[u] || !time.lattice.inside[s]) continue;
      difference += (space.values[u] * time.values[s] - inSpace[u] * inTime[s]) ** 2;
      size += (space.values[u] * time.values[s]) ** 2;
    }
  }
  return [
    mean(K.map((value, cell) => (Math.sqrt(value) - Math.sqrt(target.summaries.K[cell])) ** 2)),
    mean(D.map((value, cell) => (value - target.summaries.D[cell]) ** 2)),
    difference / size,
  ];
}

describe('reconstructor', () => {
  const span = lake.period[1] - lake.period[0];
  const rounded = {
    ...lake,
    t: lake.t.map((t) => lake.period[0] + (Math.round(((t - lake.period[0]) / span) * 40) * span) / 40),
  };
  const { kReach } = wideRanges(lake);

  test.each([
    ['a window with a hole', lake, {}],
    ['rounded times', sorted(rounded), {}],
    [
      'D reaching beyond K',
      lake,
      { dReach: { space: 1.5 * kReach.space, time: kReach.time / 3 }, neighbours: 5 },
    ],
    [
      'cells that wrap round',
      lake,
      { kReach: { space: kReach.space, time: span / 90 }, dReach: { space: kReach.space, time: span / 100 } },
    ],
  ])('keeps the energy equal to a full recomputation: %s', (_name, pattern, scales) => {
    const target = targetOf(pattern, scales);
    const weights = balanceWeights(target, STOPPING, 1);
    for (const iterations of [0, 50, 100_000]) {
      const { events, trace } = reconstructor(target)(
        { weights, ...STOPPING, iterations },
        new Random(1, 'test'),
      );
      expectClose(trace.at(-1).terms, plainEnergy(target, events), 1e-6);
    }
  });

  test('never raises the energy, ends with the terms alike, and stays in the window and period', () => {
    const target = targetOf(lake);
    const weights = balanceWeights(target, STOPPING, 1);
    const { events, trace } = reconstructor(target)({ weights, ...STOPPING }, new Random(2, 'test'));
    const energies = trace.map(({ terms }) => terms.reduce((sum, term, i) => sum + weights[i] * term, 0));
    expect(energies).toEqual(energies.toSorted((a, b) => b - a));
    expect(energies.at(-1)).toBeLessThan(energies[0] / 10);
    const shares = trace.at(-1).terms.map((term, i) => term * weights[i]);
    expect(Math.max(...shares) / Math.min(...shares)).toBeLessThan(10);
    const contains = containment(lake.window);
    expect(events.x.every((x, i) => contains(x, events.y[i]))).toBe(true);
    expect(events.t.every((t) => t >= lake.period[0] && t <= lake.period[1])).toBe(true);
    expect(events.x.filter((x) => lake.x.includes(x))).toHaveLength(0);
  });

  test('stops at the limit of proposals, or sooner on fewer refusals in a row', () => {
    const target = targetOf(lake);
    const weights = balanceWeights(target, STOPPING, 1);
    const used = (stopping) =>
      reconstructor(target)({ weights, ...STOPPING, ...stopping }, new Random(3, 'test')).trace.at(-1)
        .iteration;
    expect(used({ iterations: 123 })).toBe(123);
    expect(used({ rejections: 10 })).toBeLessThan(used({}) / 2);
  });

  test('proposes only observed times where the times are rounded', () => {
    const pattern = sorted(rounded);
    const propose = proposals(pattern, scalesFromData(pattern).bandwidth);
    const random = new Random(4, 'test');
    for (let k = 0; k < 200; k++) expect(pattern.t).toContain(propose(random).t);
  });
});

describe('makeTarget', () => {
  test('gives K near 2πr²t for a Poisson pattern', () => {
    const random = new Random(5, 'test');
    const [x, y, t] = [0, 1, 2].map(() => Float64Array.from({ length: 4000 }, () => random.uniform()));
    const pattern = sorted({ x, y, t, window: boxWindow([0, 1, 0, 1]), period: [0, 1] });
    const { K } = targetOf(pattern, { kReach: { space: 0.2, time: 0.1 } }).summaries;
    expectClose(K.at(-1), 2 * Math.PI * 0.2 ** 2 * 0.1, 0.05);
    expectClose(K[3 + K_BINS * 3], 2 * Math.PI * 0.1 ** 2 * 0.05, 0.05);
  });

  test("divides the data's K by the joint estimate where asked to", () => {
    const target = targetOf(lake, { kIntensity: 'joint' });
    const { x, y, t, window, period } = lake;
    const [space, time] = [BROADER * target.bandwidth.space, BROADER * target.bandwidth.time];
    const masses = windowMass(window, space, x, y).map(
      (mass, j) => mass * intervalMass(t[j], time, ...period),
    );
    const kernel = (i, j) =>
      (gaussian(x[i] - x[j], space) * gaussian(y[i] - y[j], space) * gaussian(t[i] - t[j], time)) / masses[j];
    const weights = t.map(
      (_, i) => 1 / Math.max(target.leastIntensity, sum(t.map((_, j) => (i === j ? 0 : kernel(i, j))))),
    );
    const [misfitOfPlainK] = plainEnergy(target, lake, weights);
    expect(misfitOfPlainK).toBeLessThan(1e-10 * mean(target.summaries.K));
    expect(plainEnergy(target, lake)[0]).toBeGreaterThan(1e-4 * mean(target.summaries.K));
  });

  test('weighs pairs by the edge-corrected separable estimate', () => {
    const target = targetOf(lake);
    const { x, y, t, window, period } = lake;
    const [space, time] = [BROADER * target.bandwidth.space, BROADER * target.bandwidth.time];
    const masses = windowMass(window, space, x, y);
    const ratios = t.map((_, i) => {
      const inSpace = mean(
        x.map((_, j) => (gaussian(x[i] - x[j], space) * gaussian(y[i] - y[j], space)) / masses[j]),
      );
      const inTime = mean(
        t.map((other) => gaussian(t[i] - other, time) / intervalMass(other, time, ...period)),
      );
      return (
        inverseIntensity(target, x[i], y[i], t[i]) *
        Math.max(target.leastIntensity, t.length * inSpace * inTime)
      );
    });
    // Values between nodes a bandwidth apart are interpolated, which flattens peaks a little.
    expectClose(mean(ratios), 1, 0.08);
  });
});

describe('jFunction', () => {
  const retention = (x) => 0.3 + 0.6 * x;
  const drawn = (model, values) => drawPattern({ model, values, seed: 3 }).pattern;

  test('equals the plain formula with the border left out', () => {
    const pattern = drawn('neyman-scott');
    const events = Array.from(pattern.t, (t, i) => [pattern.x[i], pattern.y[i], t]);
    const meanProduct = (centres, r, lag) =>
      mean(
        centres
          .filter(([x, y, t]) => Math.min(x, y, 1 - x, 1 - y) >= r && Math.min(t, 1 - t) >= lag)
          .map((c) =>
            events
              .filter(
                (e) => e !== c && Math.abs(e[2] - c[2]) <= lag && Math.hypot(e[0] - c[0], e[1] - c[1]) <= r,
              )
              .reduce((product, e) => product * (1 - retention(...e)), 1),
          ),
      );
    const J = jFunction(pattern, { space: 0.12, time: 0.06 }, retention)(pattern);
    const plain = J.map((_, cell) => {
      const reach = [
        (0.12 * (1 + (cell % J_BINS))) / J_BINS,
        (0.06 * (1 + Math.floor(cell / J_BINS))) / J_BINS,
      ];
      return meanProduct(events, ...reach) / meanProduct(emptySpaceCentres(pattern), ...reach);
    });
    expectClose(J, plain, 1e-12);
    expect(J.at(-1)).toBeLessThan(0.6);
  });

  test('is near 1 for a Poisson pattern', () => {
    const pattern = drawn('poisson-burst', { burst: 0, events: 4000 });
    const J = jFunction(pattern, jReachOf(pattern), () => 0.5)(pattern);
    expectClose(
      J,
      J.map(() => 1),
      0.08,
    );
  });
});
