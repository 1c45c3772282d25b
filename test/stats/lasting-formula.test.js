// The test of lasting change, written out from the headers of src/stats/lasting with plain arrays and sums over pairs.
import { describe, expect, test } from 'vitest';
import { lastingTest } from '../../src/stats/lasting/lasting';
import { normalCdf } from '../../src/stats/normal';
import { Random } from '../../src/stats/random';
import { toArray } from '../../src/stats/simd/product';
import { Workspace } from '../../src/stats/simd/workspace';
import { roughMinusLogP } from '../../src/stats/tests/statistic';
import { dot, gramSchmidt, range, total } from '../helpers/plain-vectors';

const SEED = 7;
const REPLICATES = 5;

/** Each event's weight on the clock. */
function plainWeights(t) {
  const n = t.length;
  const times = [...new Set(t)];
  const edges = times.slice(1).map((time, g) => (time + times[g]) / 2);
  edges.unshift(2 * times[0] - edges[0]);
  edges.push(2 * times.at(-1) - edges.at(-1));
  const span = edges.at(-1) - edges[0];
  const gaps = t.map((time) => edges.slice(times.indexOf(time)));
  const rates = t.map((time) => {
    const [from, to] = [Math.max(edges[0], time - span / 40), Math.min(edges.at(-1), time + span / 40)];
    const within = total(gaps, ([a, b]) => Math.max(0, Math.min(b, to) - Math.max(a, from)) / (b - a));
    return within / (to - from) / (n / span);
  });
  const cappedAt = (cap) => rates.map((rate) => Math.min(1, cap / rate));
  let cap = 1.4;
  while (total(cappedAt(cap)) < Math.min(60, n / 2)) cap *= 2;
  let [before, weights] = [n, cappedAt(cap)];
  while (total(weights) < 0.99 * before && total(cappedAt((1.4 * total(weights)) / n)) >= 60)
    [before, weights] = [total(weights), cappedAt((1.4 * total(weights)) / n)];
  return weights;
}

/** For each tick its events, their mean weight w, its share q of the clock and its middle s. */
function plainTicks(t) {
  const weights = plainWeights(t);
  const shareWhere = (holds) => total(weights, (w, i) => (holds(i) ? w : 0)) / total(weights);
  const parts = t.map((time) =>
    Math.floor(128 * (shareWhere((i) => t[i] < time) + shareWhere((i) => t[i] === time) / 2)),
  );
  return [...new Set(parts)].map((part) => {
    const events = range(t.length).filter((i) => parts[i] === part);
    const q = shareWhere((i) => parts[i] === part);
    const w = total(events, (i) => weights[i]) / events.length;
    return { events, w, q, s: shareWhere((i) => parts[i] < part) + q / 2 };
  });
}

/** φ(u_i)·φ(u_l) for the position, the outline and the districts, where no place is pooled with another. */
function plainKernels({ x, y }) {
  const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
  const squared = (i, l) => (x[i] - x[l]) ** 2 + (y[i] - y[l]) ** 2;
  const h = Math.sqrt(median(x.flatMap((_, i) => range(i).map((l) => squared(i, l)))) / 2);
  const scaled = (axis, middle) => axis.map((at) => Math.max(-3, Math.min(3, (at - middle) / h)));
  const [u, v] = [scaled(x, median(x)), scaled(y, median(y))];
  const times = (a, b) => a.map((value, i) => value * b[i]);
  const kernelOf = (terms) => {
    const columns = gramSchmidt([u.map(() => 1), ...terms]).slice(1);
    return (i, l) => total(columns, (column) => column[i] * column[l]);
  };
  return [
    kernelOf([u, v]),
    kernelOf([u, v, times(u, u), times(v, v), times(u, v)]),
    (i, l) => Math.exp(-squared(i, l) / (2 * (h / 4) ** 2)),
  ];
}

function plainL(value, mean, variance) {
  const freedom = (2 * mean ** 2) / variance;
  const z = ((value / mean) ** (1 / 3) - (1 - 2 / (9 * freedom))) / Math.sqrt(2 / (9 * freedom));
  return z < 0 ? 0.7 * Math.exp(z) : 0.7 + 0.8 * z + 0.4 * z ** 2;
}

/** The candidates f_m and their weights π_m, from the powers of the cosines 1, 2, …. */
function plainSpectra(powers) {
  const fitted = range(powers.length).slice(2);
  const candidates = [0.01, 0.02, 0.035, 0.05, 0.08, 0.12].flatMap((tau) =>
    [0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98].map((b) => {
      const g = powers.map((_, j) => 1 - b + b / (1 + (Math.PI * (j + 1) * tau) ** 2));
      const level = total(fitted, (j) => powers[j] / g[j]) / fitted.length;
      const whittle = -5 * total(fitted, (j) => Math.log(level * g[j]) + powers[j] / (level * g[j]));
      return { f: g.map((value) => value / total(fitted, (j) => g[j])), whittle };
    }),
  );
  return candidates.map(({ f, whittle }) => ({
    f,
    pi: 1 / total(candidates, (other) => Math.exp(other.whittle - whittle)),
  }));
}

/** T of the data, and then of each replicate. */
function plainLasting(t, kernels) {
  const n = t.length;
  const ticks = plainTicks(t);
  const vectorsOf = (curves) =>
    gramSchmidt([() => 1, ...curves].map((g) => ticks.map(({ q, s }) => Math.sqrt(q) * g(s)))).slice(1);
  const cosine = (j) => (s) => Math.cos(Math.PI * j * s);
  const J = Math.min(32, Math.floor(n / 2), ticks.length - 1);
  const K = Math.min(12, J);
  const c = vectorsOf(range(J).map((j) => cosine(j + 1)));

  // Z_j = Σ_i a_j(i) φ(u_i), where the second term of a_j takes off φ̄.
  const rootWeights = total(ticks, ({ events, w }) => events.length * Math.sqrt(w));
  const a = c.map((wave) => {
    const onMean = total(ticks, ({ events }, b) => wave[b] * Math.sqrt(events.length));
    return ticks.flatMap(({ events, w }, b) =>
      events.map(() => wave[b] / Math.sqrt(events.length) - (onMean * Math.sqrt(w)) / rootWeights),
    );
  });
  const products = kernels.map((kernel) => {
    const gram = range(n).map((i) => range(n).map((l) => kernel(i, l)));
    return a.map((own) => gram.map((row) => dot(row, own))).map((image) => a.map((own) => dot(image, own)));
  });

  const spectra = plainSpectra(products[2].map((row, j) => row[j]));
  const f = range(K).map((j) => total(spectra, (each) => each.pi * each.f[j]));
  const aspects = products.map((G, aspect) => {
    const H = f.map((_, j) => f.map((_, k) => G[j][k] / Math.sqrt(f[j] * f[k])));
    const mu = total(H, (row, j) => row[j]) / K;
    const variance = (2 * (total(H, (row) => dot(row, row)) / K - mu ** 2)) / (K + 2);
    return { H, mu, variance, weight: [1, 0.5, 1][aspect] };
  });

  const [trend, arch] = vectorsOf([cosine(1), cosine(2)]);
  const steps = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]
    .filter((at) => [true, false].every((early) => ticks.filter(({ s }) => s < at === early).length >= 2))
    .map((at) => [vectorsOf([(s) => Number(s >= at)])[0], 0.03]);
  const shapes = [[trend, 1], [arch, 0.3], ...steps].map(([g, weight]) => {
    const [d] = gramSchmidt([f.map((power, j) => dot(g, c[j]) / Math.sqrt(power))]);
    const e = spectra.map((each) => {
      const r = f.map((power, j) => each.f[j] / power);
      return total(r, (ratio, j) => d[j] ** 2 * ratio) / (total(r) / K);
    });
    return { d, e, weight, v: total(spectra, ({ pi }, m) => pi * (e[m] - 1) ** 2) };
  });

  const quadratic = (H, d) => total(H, (row, j) => d[j] * dot(row, d));
  const statistic = (powerOf) =>
    Math.log(
      total(shapes, (shape) =>
        total(
          aspects,
          ({ H, mu, variance, weight }) =>
            shape.weight * weight * Math.exp(plainL(powerOf(H, shape), mu, variance + shape.v * mu ** 2)),
        ),
      ),
    );
  const replicate = (k) => {
    const random = new Random(SEED, 'lasting', k + 1);
    const R = gramSchmidt(f.map(() => [...random.normals(new Float64Array(K))]));
    const uniform = random.uniform();
    const m = spectra.findIndex((_, last) => uniform < total(spectra.slice(0, last + 1), ({ pi }) => pi));
    const rotated = (d) => R.map((row) => dot(row, d));
    return statistic((H, { d, e }) => e[m] * quadratic(H, rotated(d)));
  };
  return [statistic((H, { d }) => quadratic(H, d)), ...range(REPLICATES).map(replicate)];
}

/** Events at so many addresses, one of them far off. With `drift`, later events favour the east. */
function eventsAt(addresses, n, timeOf, drift = 0) {
  const random = new Random(n, 'lasting formula');
  const places = range(addresses)
    .map((k) => [k === 0 ? 9 : random.uniform(), random.uniform()])
    .sort((a, b) => a[0] - b[0]);
  const t = range(n)
    .map((i) => timeOf(random.uniform(), i))
    .sort((a, b) => a - b);
  const chosen = t.map((_, i) => places[Math.floor(addresses * random.uniform() ** (1 - (drift * i) / n))]);
  return { x: chosen.map(([x]) => x), y: chosen.map(([, y]) => y), t };
}

function run({ x, y, t }, workspace = new Workspace()) {
  const events = { x: Float64Array.from(x), y: Float64Array.from(y), t: Float64Array.from(t) };
  return lastingTest(events, { replicates: REPLICATES, seed: SEED }, workspace);
}

function expectSame(values, plain) {
  expect(values).toHaveLength(plain.length);
  for (const [k, value] of plain.entries()) expect(values[k]).toBeCloseTo(value, 7);
}

describe('the statistic and its replicates are those of the plain formula', () => {
  const flood = (u, i) => (i % 2 ? u : 0.6 + 0.03 * u);

  // With few addresses, the 75 features of the districts hold their whole kernel.
  test.each([
    ['a fixed map', eventsAt(30, 140, (u) => u)],
    ['a drifting map', eventsAt(30, 160, (u) => u, 0.8)],
    ['a flood of events, which the clock weighs down', eventsAt(25, 200, flood, 0.5)],
    ['a stray date, which raises the cap', eventsAt(25, 150, (u, i) => (i ? u : -300))],
    [
      'seven distinct times, which leave few cosines and steps',
      eventsAt(20, 90, (u) => Math.floor(7 * u), 0.5),
    ],
    ['21 events, which leave ten cosines', eventsAt(15, 21, (u) => u)],
  ])('for %s', (_, events) => {
    expectSame(run(events).values, plainLasting(events.t, plainKernels(events)));
  });

  test('given the features, where places are pooled and the districts are cut short', () => {
    const events = eventsAt(200, 410, flood, 0.3);
    const workspace = new Workspace();
    const { values, seen } = run(events, workspace);
    const { cells, features, columns } = seen.places;
    expect(Math.max(...cells.count)).toBeGreaterThan(1);
    expect(columns.districts[1] - columns.districts[0]).toBe(75);
    const table = [...toArray(workspace, features)];
    const kernels = [columns.position, columns.outline, columns.districts].map((span) => {
      const rows = Array.from(cells.of, (cell) =>
        table.slice(...span.map((j) => cell * features.columns + j)),
      );
      return (i, l) => dot(rows[i], rows[l]);
    });
    expectSame(values, plainLasting(events.t, kernels));
  });
});

describe('the test is refused', () => {
  test('under 20 events', () => {
    expect(run(eventsAt(15, 19, (u) => u))).toBe('events');
    expect(run(eventsAt(15, 20, (u) => u))).toHaveProperty('values');
  });

  test('under five ticks', () => {
    expect(run(eventsAt(15, 100, (_, i) => i % 4))).toBe('times');
    expect(run(eventsAt(15, 100, (_, i) => i % 5))).toHaveProperty('values');
  });

  test('where one tick holds over 35% of the clock', () => {
    // The first time is far enough from the rest that its events keep their full weight.
    const withFirst = (count) => eventsAt(15, 100, (_, i) => (i < count ? 0 : 2 + (i % 5)));
    const shares = [34, 36].map((count) => plainTicks(withFirst(count).t)[0].q);
    expect(shares).toEqual([0.34, 0.36]);
    expect(run(withFirst(34))).toHaveProperty('values');
    expect(run(withFirst(36))).toBe('times');
  });

  test('where all the events share a place', () => {
    expect(run(eventsAt(1, 50, (u) => u))).toBe('places');
  });
});

test('the rough −log p is within 0.13 of the normal tail’s up to a score of 4, and below it beyond', () => {
  // χ² on 8 degrees of freedom, whose cube root has a variance of 1/36.
  const error = (z) => roughMinusLogP(8 * (35 / 36 + z / 6) ** 3, 8, 16) + Math.log(normalCdf(-z));
  for (let z = -5; z <= 4; z += 0.125) expect(Math.abs(error(z))).toBeLessThan(0.13);
  for (let z = 4; z <= 20; z++) expect(error(z)).toBeLessThan(0);
});
