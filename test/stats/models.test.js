import { describe, expect, test } from 'vitest';
import { cellAt, cellCentres, makeGrid } from '../../src/stats/grid';
import { poissonCount, uniformPlaces } from '../../src/stats/models/core/sampling';
import { correlateInSpace, correlateInTime } from '../../src/stats/models/gaussian-field';
import { findModel, MODELS, resolveValues } from '../../src/stats/models/models';
import { intervalMass } from '../../src/stats/normal';
import { Random } from '../../src/stats/random';
import { boxWindow, containment, polygonWindow } from '../../src/stats/window';

const SQUARE = boxWindow([0, 1, 0, 1]);
const ring = (x0, x1, y0, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
/** Its hole covers the burst's default centre. */
const HOLED = polygonWindow([[ring(100, 300, -50, 50), ring(140, 180, -30, 0)]]);

function patterns(name, given, runs, window = SQUARE, period = [0, 1]) {
  const model = findModel(name);
  const values = resolveValues(model, given);
  return Array.from({ length: runs }, (_, k) =>
    model.simulate(values, window, period, new Random(1, name, k)),
  );
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
const countIn = ({ x, y, t }, holds) => t.filter((_, i) => holds(x[i], y[i], t[i])).length;

/** The mean of independent draws must lie within four standard errors, and be precise enough to matter. */
function expectMean(draws, theory, precision = 0.1) {
  const mean = sum(draws) / draws.length;
  const error = Math.sqrt(sum(draws.map((draw) => (draw - mean) ** 2)) / (draws.length - 1) / draws.length);
  expect(Math.abs(mean - theory), `mean ${mean}, theory ${theory}`).toBeLessThan(4 * error);
  expect(error).toBeLessThan(precision * Math.abs(theory));
}

function expectCount(simulations, holds, theory) {
  expectMean(
    simulations.map(({ events }) => countIn(events, holds)),
    theory,
  );
}

/** The midpoint rule over a box. */
function integral(f, [x0, x1, y0, y1, t0, t1] = [0, 1, 0, 1, 0, 1], n = 40) {
  let total = 0;
  const [xs, ys, ts] = [cellCentres(x0, x1, n), cellCentres(y0, y1, n), cellCentres(t0, t1, n)];
  for (const x of xs) for (const y of ys) for (const t of ts) total += f(x, y, t);
  return (total * (x1 - x0) * (y1 - y0) * (t1 - t0)) / n ** 3;
}

/** A stationary pattern's ordered pairs within r along x and y and within `lag`, against ∫ρ²g with edge loss. */
function expectPairs(simulations, intensity, g, r, lag) {
  const pairs = simulations.map(({ events: { x, y, t } }) => {
    let count = 0;
    for (let i = 0; i < t.length; i++) {
      for (let j = 0; j < i; j++) {
        if (Math.abs(x[i] - x[j]) < r && Math.abs(y[i] - y[j]) < r && Math.abs(t[i] - t[j]) < lag) count += 2;
      }
    }
    return count;
  });
  const overlap = (x, y, t) => g(x, y, t) * (1 - x) * (1 - y) * (1 - t);
  expectMean(pairs, 8 * intensity ** 2 * integral(overlap, [0, r, 0, r, 0, lag], 24));
}

describe('sampling', () => {
  test.each([0.3, 7, 250])('poissonCount(%d) has that mean and variance', (mean) => {
    const random = new Random(1, 'count');
    const counts = Array.from({ length: 20_000 }, () => poissonCount(mean, random));
    expectMean(counts, mean);
    expectMean(
      counts.map((count) => (count - mean) ** 2),
      mean,
    );
  });

  test('uniformPlaces fills a window evenly and avoids its hole', () => {
    const [draw, random] = [uniformPlaces(HOLED), new Random(1, 'places')];
    const places = Array.from({ length: 20_000 }, () => draw(random));
    expect(places.filter(([x, y]) => x > 140 && x < 180 && y > -30 && y < 0)).toEqual([]);
    expectMean(
      places.map(([x]) => Number(x < 200)),
      8800 / 18_800,
    );
  });
});

describe.each(MODELS.map((model) => [model.name, model]))('%s', (name, model) => {
  test('stays in a window with a hole and in the period, and repeats with the seed', () => {
    // A formula alone is in the window's own units.
    const given = name === 'custom' ? { formula: 't/1e4' } : {};
    const [[first], [again]] = [1, 2].map(() => patterns(name, given, 1, HOLED, [10, 30]));
    const contains = containment(HOLED);
    expect(first.events.t.length).toBeGreaterThanOrEqual(20);
    expect(countIn(first.events, (x, y, t) => !contains(x, y) || t < 10 || t > 30)).toBe(0);
    expect(again.events).toEqual(first.events);
  });

  test('has defaults within its sliders, and sliders within its ranges', () => {
    for (const { range, slider = range, default: value } of model.parameters.filter((p) => p.range)) {
      const ordered = [range[0], slider[0], value, slider[1], range[1]];
      expect(ordered).toEqual(ordered.toSorted((a, b) => a - b));
    }
  });
});

test.each([
  ['poisson-burst', { burst: 100, baseline: 4 }],
  ['poisson-drift', { drift: 0.6 }],
  ['lgcp', { interaction: 1, drift: 1 }],
  ['neyman-scott', { spread: 0.1, duration: 0.1 }],
])('the field of %s is the rate of its events, in the units of the window', (name, given) => {
  const grid = makeGrid(HOLED, [10, 30], [20, 20, 20]);
  const ratios = patterns(name, given, 40, HOLED, [10, 30]).map(({ events, field }) => {
    const rate = field(grid);
    const early = (x, _, t) => x < 200 && t < 18;
    const cells = rate.filter((_, cell) => early(grid.xs[cell % 20], 0, grid.ts[Math.floor(cell / 400)]));
    expect(rate[cellAt(grid, 160, -15, 20)]).toBeNaN();
    return countIn(events, early) / (sum(cells.filter(Number.isFinite)) * grid.dx * grid.dy * grid.dt);
  });
  expectMean(ratios, 1);
});

describe('poisson-burst', () => {
  // ν as printed in Table 1 of Ghorbani et al. (2021), for γ = 100.
  test.each([
    [1, 600, false, false],
    [2, 607, false, true],
    [3, 613, true, false],
    [4, 620, true, true],
  ])('baseline %d has the counts of the printed intensity', (baseline, nu, inSpace, inTime) => {
    const simulations = patterns('poisson-burst', { baseline, burst: 100 }, 100);
    const background = (peaked, to) => (peaked ? intervalMass(0.5, 0.2, 0, to) : to);
    const burst = (centre, to) => intervalMass(centre, 0.05, 0, to);
    for (const [x1, y1, t1] of [
      [1, 1, 1],
      [0.35, 1, 1],
      [1, 0.28, 1],
      [1, 1, 0.25],
      [0.35, 0.35, 0.25],
    ]) {
      const theory =
        (nu - 100) * background(inSpace, x1) * background(inSpace, y1) * background(inTime, t1) +
        100 * burst(0.3, x1) * burst(0.3, y1) * burst(0.2, t1);
      expectCount(simulations, (x, y, t) => x < x1 && y < y1 && t < t1, theory);
    }
  });

  test('has a Poisson count with the asked mean, even where the burst is centred in a hole', () => {
    const counts = patterns('poisson-burst', { events: 40, burst: 10, burstWidth: 0.01 }, 400, HOLED).map(
      ({ events }) => events.t.length,
    );
    expectMean(counts, 40);
    expectMean(
      counts.map((count) => (count - 40) ** 2),
      40,
    );
  });
});

test('poisson-drift has the counts of its moving bell', () => {
  const shape = (x, y, t) => Math.exp(-((x - 0.2 - 0.6 * t) ** 2 + (y - 0.5) ** 2 + (t - 0.5) ** 2) / 0.08);
  const theory = (600 * integral(shape, [0, 0.5, 0, 1, 0, 0.4])) / integral(shape);
  expectCount(patterns('poisson-drift', { drift: 0.6 }, 60), (x, _, t) => x < 0.5 && t < 0.4, theory);
});

describe('lgcp', () => {
  test.each([
    ['gaussian', (d) => Math.exp((-d * d) / 0.3)],
    ['exponential', (d) => Math.exp(-d / 0.3)],
  ])('the %s field has exactly the printed covariance', (covariance, inSpace) => {
    const side = 4;
    const cells = side ** 3;
    const columns = Array.from({ length: cells }, (_, k) =>
      correlateInTime(
        correlateInSpace(new Float64Array(cells).fill(1, k, k + 1), side, covariance, 0.3),
        side,
        0.2,
      ),
    );
    const at = (cell) => [cell % side, Math.floor(cell / side) % side, Math.floor(cell / side ** 2)];
    for (let a = 0; a < cells; a++) {
      for (let b = 0; b <= a; b++) {
        const [dx, dy, dt] = at(a).map((index, axis) => Math.abs(index - at(b)[axis]) / side);
        const theory = inSpace(Math.hypot(dx, dy)) * Math.exp(-dt / 0.2);
        expect(sum(columns.map((column) => column[a] * column[b]))).toBeCloseTo(theory, 8);
      }
    }
  });

  test('has the intensity exp(m + σ²/2), even on coarse cells', () => {
    const simulations = patterns('lgcp', { beta0: 4, drift: 3, interaction: 0.5, cells: 4 }, 1500);
    const rho = (x, _, t) => Math.exp(4 + 0.25 * (x - t) + 3 * x * t + 0.75 / 2);
    expectCount(simulations, () => true, integral(rho));
    expectCount(simulations, (x, _, t) => x > 0.9 && t > 0.9, integral(rho, [0.9, 1, 0, 1, 0.9, 1]));
    expectCount(simulations, (_, __, t) => t < 0.3, integral(rho, [0, 1, 0, 1, 0, 0.3]));
  });

  test('has the pair correlation exp(C)', () => {
    const given = { beta0: 5, beta1: 0, sdSpace: 0.3, sdTime: 0.4, interaction: 0.6, cells: 8 };
    const [inSpace, inTime] = [Math.exp(-(0.125 ** 2) / 0.06), Math.exp(-0.125 / 0.05)];
    const simulations = patterns('lgcp', given, 800);
    const cellMean = Math.exp(5 + (0.09 + 0.16 + 0.36) / 2) / 512;
    for (const [step, last, covariance] of [
      [1, (cell) => cell % 8 === 7, 0.09 * inSpace + 0.16 + 0.36 * inSpace],
      [64, (cell) => cell >= 448, 0.09 + 0.16 * inTime + 0.36 * inTime],
    ]) {
      const grid = makeGrid(SQUARE, [0, 1], [8, 8, 8]);
      const products = simulations.map(({ events: { x, y, t } }) => {
        const counts = new Float64Array(512);
        for (let i = 0; i < t.length; i++) counts[cellAt(grid, x[i], y[i], t[i])]++;
        return sum(counts.map((count, cell) => (last(cell) ? 0 : count * counts[cell + step]))) / 448;
      });
      expectMean(products, cellMean ** 2 * Math.exp(covariance), 0.03);
    }
  });

  test('refuses values that would give too many events', () => {
    expect(() => patterns('lgcp', { beta0: 15, drift: 10 }, 1)).toThrow(/over 5000000 events. Lower beta0/);
  });
});

describe('neyman-scott', () => {
  test('has the mean count and pair correlation of a Thomas process, up to the edges', () => {
    const simulations = patterns('neyman-scott', { trend: 0, spread: 0.05, duration: 0.03 }, 300);
    expectCount(simulations, () => true, 250);
    expectCount(simulations, (x) => x < 0.04, 10);
    const density = (lag, sd) => Math.exp((-lag * lag) / (4 * sd * sd)) / (2 * sd * Math.sqrt(Math.PI));
    const g = (x, y, t) => 1 + (density(x, 0.05) * density(y, 0.05) * density(t, 0.03)) / 50;
    expectPairs(simulations, 250, g, 0.06, 0.04);
  });

  test("follows the parents' inhomogeneous rate", () => {
    const simulations = patterns('neyman-scott', { trend: 2, drift: 4, spread: 0.005, duration: 0.005 }, 400);
    const shape = (x, _, t) => Math.exp(2 * (x - t) + 4 * (x - 0.5) * (t - 0.5));
    for (const [x0, t0] of [
      [0, 0.5],
      [0.5, 0],
      [0.5, 0.5],
    ]) {
      const theory = (250 * integral(shape, [x0, x0 + 0.5, 0, 1, t0, t0 + 0.5])) / integral(shape);
      expectCount(simulations, (x, _, t) => x >= x0 && x < x0 + 0.5 && t >= t0 && t < t0 + 0.5, theory);
    }
  });
});

describe('dpp', () => {
  /** z·K₁(z), from K₁'s integral form. */
  const whittle = (z) =>
    z * 0.1 * sum(cellCentres(0, 10, 100).map((s) => Math.exp(-z * Math.cosh(s)) * Math.cosh(s)));
  const TAU = 2 * Math.PI;

  // Each correlation function is the Fourier transform of the spectral density, at ranges of 1.
  test.each([
    [1, 0.16, 0.15, 0.1, (d, lag) => Math.exp(-d * d - lag)],
    [2, 0.4, 0.2, 0.05, (d, lag) => whittle(TAU * d) * (1 + TAU * lag) * Math.exp(-TAU * lag)],
    [3, 0.4, 0.2, 0.05, (d, lag) => Math.exp(-TAU * Math.hypot(d, lag))],
  ])(
    'spectrum %d has the mean count and pair correlation 1 − R²',
    (spectrum, rangeSpace, rangeTime, r, R) => {
      const given = { spectrum, rangeSpace, rangeTime, peak: 40, intensity: 'constant' };
      const simulations = patterns('dpp', given, 500);
      expectCount(simulations, () => true, 40);
      const g = (x, y, t) => 1 - R(Math.hypot(x, y) / rangeSpace, t / rangeTime) ** 2;
      expectPairs(simulations, 40, g, r, r / 2);
    },
  );

  test.each([
    ['separable', (x, y, t) => 20 * t * (1 + Math.cos(x + y))],
    ['waves', (x, y, t) => 20 * (1 + Math.cos(5 * (x + y + t)))],
  ])('thins to the %s intensity', (intensity, rho) => {
    const simulations = patterns('dpp', { intensity, peak: 40 }, 150);
    expectCount(simulations, () => true, integral(rho));
    expectCount(
      simulations,
      (x, y, t) => x < 0.4 && y < 0.4 && t > 0.7,
      integral(rho, [0, 0.4, 0, 0.4, 0.7, 1]),
    );
  });

  test('refuses a range for which no process exists, and gives the bound (2πρα_t)^(−1/2)', () => {
    const dpp = findModel('dpp');
    expect(() => resolveValues(dpp, { rangeSpace: 0.073 })).toThrow(/at most 0\.0728,/);
    expect(resolveValues(dpp, { rangeSpace: 0.0728 }).rangeSpace).toBe(0.0728);
  });
});

test.each([
  ['poisson-burst', { burst: 'many' }, /burst must be a number from 0 to 5000000, not "many"/],
  ['poisson-burst', { burst: '' }, /burst must be a number/],
  ['poisson-burst', { burst: 700 }, /Lower burst or raise events/],
  ['poisson-burst', { baseline: 5 }, /baseline must be one of 1, 2, 3, 4/],
  ['lgcp', { cells: 10.5 }, /cells must be a whole number/],
  ['lgcp', { gamma: 1 }, /no parameter "gamma". It has drift, interaction/],
])('resolveValues refuses %s with %o', (name, given, message) => {
  expect(() => resolveValues(findModel(name), given)).toThrow(message);
});

test.each([
  ['poisson-burst', {}, true],
  ['poisson-burst', { burst: 25 }, false],
  ['poisson-drift', { drift: 0.1 }, false],
  ['lgcp', { interaction: 1 }, true],
  ['lgcp', { drift: 0.5 }, false],
  ['neyman-scott', {}, true],
  ['neyman-scott', { drift: 1 }, false],
  ['dpp', { spectrum: 3 }, true],
  ['dpp', { intensity: 'waves' }, false],
])('%s with %o is separable: %s', (name, given, separable) => {
  const model = findModel(name);
  expect(model.truth(resolveValues(model, given)).separable).toBe(separable);
});
