import { expect, test } from 'vitest';
import { windowMass } from '../../src/stats/geometry/gaussian-mass';
import { gridFor, kernelOnGrid, modelsAtEvents, surfacesOn } from '../../src/stats/mixture/intensity';
import { EVEN_SHARE, fitKernelEstimates } from '../../src/stats/mixture/kernel-estimates';
import { fitMixture } from '../../src/stats/mixture/mixture';
import { gaussian } from '../../src/stats/normal';
import { Workspace } from '../../src/stats/simd/workspace';
import { mean, sum } from '../../src/stats/summary';
import { dealFolds } from '../../src/stats/time-axes';
import { drawn, PLACES } from '../fixtures/trials/patterns.mjs';
import { cityInCube, kRatio } from '../helpers/k-function';
import { alternating, dated, independent, seasonal, seesaw, toPattern } from '../helpers/planted';
import { expectClose } from '../helpers/reference';

function fit(events) {
  const pattern = toPattern(events);
  return { pattern, mixture: fitMixture(pattern, 1) };
}

test.each([
  ['a separable pattern', PLACES.towns, 1, 'one map'],
  ['slow alternation', alternating(4), 2, 'maps'],
  ['quick alternation', alternating(40), 2, 'maps'],
])('%s has its number of maps', (_, place, count, use) => {
  expect(fit(independent(place, 600)(1)).mixture).toMatchObject({ count, use, flattered: false });
});

test('three maps are told from two', () => {
  expect(fit(independent(alternating(6, 3), 600)(1)).mixture.count).toBe(3);
});

test('the gain from passing clusters is marked as flattered', () => {
  const { mixture } = fit(drawn(PLACES.flat, 40, 10, 0.005)(1));
  expect(mixture.count).toBeGreaterThan(1);
  expect(mixture.flattered).toBe(true);
});

test('the kernel estimates’ held-out densities are those of the plain formulas', () => {
  const pattern = toPattern(independent(PLACES.spread, 200)(1));
  const { x, y, t, window } = pattern;
  const foldOf = dealFolds(200, 5, 1, 'test');
  const { events, oneMap, joint } = fitKernelEstimates(pattern, foldOf, 1);
  const plain = (i, forAll, inTime) => {
    const h = forAll / 0.8 ** (1 / 6);
    const mass = windowMass(window, h, x, y);
    const weights = t.map((time, j) => (foldOf[j] === foldOf[i] ? 0 : inTime(time - t[i])));
    const total = sum(
      weights.map((weight, j) => (weight * gaussian(x[j] - x[i], h) * gaussian(y[j] - y[i], h)) / mass[j]),
    );
    return ((1 - EVEN_SHARE) * total) / sum(weights) + EVEN_SHARE;
  };
  for (const [row, i] of events.subarray(0, 20).entries()) {
    expectClose(
      oneMap.densities[row],
      plain(i, oneMap.bandwidth, () => 1),
      0.01,
    );
    const { space, time } = joint.bandwidth;
    expectClose(
      joint.densities[row],
      plain(i, space, (lag) => gaussian(lag, time)),
      0.01,
    );
  }
});

test('the fitted intensity is near the true one, on the grid and at the events', () => {
  const fitted = fit(independent(seesaw(0.3, 2), 2000)(1));
  const truth = (x, t) => 2000 * (x < 0.5 === t < 0.5 ? 1.6 : 0.4);
  const { x, t } = fitted.pattern;
  const { maps, oneMap } = modelsAtEvents(fitted);
  const error = (values) => mean(values.map((value, i) => Math.abs(Math.log(value / truth(x[i], t[i])))));
  expect(error(maps)).toBeLessThan(error(oneMap) / 2);
  // Campbell's formula: the inverse intensities add up to the volume.
  expect(Math.abs(sum(maps.map((value) => 1 / value)) - 1)).toBeLessThan(0.1);

  const workspace = new Workspace();
  const surfaces = surfacesOn(fitted, gridFor(fitted.pattern, 32, 16), workspace);
  const { dx, dy, dt, xs, nx } = surfaces.grid;
  for (const map of surfaces.maps) expect(sum(map) * dx * dy).toBeCloseTo(1, 9);
  expect(sum(surfaces.curves.map(sum)) * dt).toBeCloseTo(2000, 6);
  expectClose(sum(kernelOnGrid(fitted, surfaces, workspace)) * dx * dy * dt, 2000, 0.001);
  const west = surfaces.maps.map((map) => sum(map.filter((_, pixel) => xs[pixel % nx] < 0.5)) * dx * dy);
  expect(Math.abs(west[0] - 0.8)).toBeLessThan(0.06);
  expect(Math.abs(west[1] - 0.2)).toBeLessThan(0.06);
});

test('independent events in a city have a K-function near Poisson’s, at short range too', () => {
  const fits = [21, 22, 23, 24, 25, 26, 27, 28].map((seed) => fit(cityInCube(seed, 1000)));
  const intensities = fits.map((fitted) => modelsAtEvents(fitted).maps);
  for (const distance of [0.025, 0.05, 0.1]) {
    const ratios = fits.map(({ pattern }, k) => kRatio(pattern, intensities[k], distance, 0.25));
    expect(Math.abs(mean(ratios) - 1), `within ${distance}`).toBeLessThan(0.15);
  }
});

test('a night-time district gets a map whose curve repeats with the day', () => {
  const { pattern, calendar } = dated(independent(seasonal('day', 365, 0.5), 1000)(1), 365);
  const mixture = fitMixture(pattern, 1, calendar);
  expect(mixture).toMatchObject({ count: 2, use: 'maps', blend: { cycle: 'day' } });
  const { byPart } = surfacesOn({ pattern, mixture }, gridFor(pattern, 16, 8), new Workspace());
  const [night] = byPart.filter((curve) => curve[1] > curve[12]);
  expect(night[1]).toBeGreaterThan(4 * night[12]);
  expectClose(mean(byPart[0]) + mean(byPart[1]), 1000 / 365, 0.001);
});

test.each([
  ['five events', independent(PLACES.flat, 5)(1)],
  ['one place', independent(() => [0.5, 0.5], 60)(1)],
  ['two times', independent(seesaw(0.5, 2), 100)(1).map(([x, y, t]) => [x, y, Math.round(t)])],
])('%s give positive intensities', (_, events) => {
  const fitted = fit(events);
  expect(Math.min(...modelsAtEvents(fitted).maps)).toBeGreaterThan(0);
  const { maps, curves } = surfacesOn(fitted, gridFor(fitted.pattern, 16, 8), new Workspace());
  expect([...maps, ...curves].every((values) => values.every(Number.isFinite))).toBe(true);
});
