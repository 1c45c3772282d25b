import { describe, expect, test } from 'vitest';
import { findFamilies } from '../../src/stats/everyday/clustering';
import { Neighbourhoods, radiiFor } from '../../src/stats/everyday/neighbourhoods';
import { backgroundRatio } from '../../src/stats/findings/significance';
import { Random } from '../../src/stats/random';
import { asDataset } from '../../studies/answer-rows';
import * as generators from '../fixtures/trials/city.mjs';

const city = { ...generators };
const patternOf = (generator, seed, options) =>
  asDataset(generator(seed, options).map(({ x, y, t }) => [x, y, generator.dateOnly ? Math.floor(t) : t]))
    .pattern;

describe.each(['households', 'nearRepeat', 'weeklyCentroids'])('the neighbours in %s', (name) => {
  const events = patternOf(city[name], 1, { n: 600, mean: 0.4 });
  const { x, y, t } = events;
  const near = new Neighbourhoods(events, radiiFor(events));
  const square = (i, j) => (x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2;

  test('are those that a loop over all pairs finds', () => {
    const random = new Random(1, 'runs');
    for (let trial = 0; trial < 200; trial++) {
      const i = random.below(t.length);
      const [from, to] = [random.below(t.length), random.below(t.length + 1)].sort((a, b) => a - b);
      const within = (radius, end) =>
        [...t.keys()].filter((j) => j !== i && j >= from && j < end && square(i, j) <= radius ** 2);
      const counts = near.count(i, from, to, t.length, new Float64Array(near.radii.length));
      expect([...counts]).toEqual(near.radii.map((radius) => within(radius, to).length));
      const earlier = within(near.radii.at(-1), i).map((j) => square(i, j));
      const nearest = near.nearestBefore(i, from, t.length);
      expect(nearest < 0 ? Infinity : square(i, nearest)).toBe(Math.min(...earlier));
    }
  });
});

describe('everyday clustering', () => {
  // A case infects 0.36 housemates, nine in ten of them within 6.7 days.
  test('has the reach and the share of households', () => {
    const { distance, duration, share } = findFamilies(patternOf(city.households, 1), 1, 1).clustering;
    expect(distance).toBe(0);
    expect(Math.abs(duration - 6.7)).toBeLessThan(1);
    expect(Math.abs(share - 0.36 / 1.36)).toBeLessThan(0.03);
  });

  // Nine in ten come within 215 m, and nine in ten within 16 days.
  test('has the reach and the share of near repeats', () => {
    const { distance, duration, share } = findFamilies(patternOf(city.nearRepeat, 1), 1, 1).clustering;
    expect(Math.abs(distance - 0.215)).toBeLessThan(0.08);
    expect(Math.abs(duration - 16)).toBeLessThan(5);
    expect(Math.abs(share - 0.15)).toBeLessThan(0.03);
  });

  test('leaves one row of each incident', () => {
    const pattern = patternOf(city.multiRow, 1);
    const { follows, growth, clustering } = findFamilies(pattern, 1, 1);
    const incidents = new Set(pattern.t).size;
    expect(clustering).toMatchObject({ distance: 0, duration: 0 });
    expect(Math.abs(follows.filter((flag) => !flag).length - incidents)).toBeLessThan(0.01 * incidents);
    expect(Math.abs(growth - 0.3)).toBeLessThan(0.08);
  });

  test.each([
    'stableCity',
    'outbreak',
    'river',
    'wave',
    'nightlife',
    'newVenue',
    'suburbGrows',
    'summerSpot',
  ])('is not seen in %s', (name) => expect(findFamilies(patternOf(city[name], 1), 1, 1)).toBeNull());
});

test("the ratio for a window's background is the largest over a fine grid, and Poisson's without clustering", () => {
  const chances = [1, 0.02, 0.6, 0.3, 1, 0.001, 0.9];
  for (const mean of [0.05, 2, 9]) {
    const at = (theta) =>
      chances.reduce((sum, h) => sum + Math.log(1 + (theta - 1) * h), 0) - (theta - 1) * mean;
    const plain = Math.max(...Array.from({ length: 4000 }, (_, k) => at(Math.exp(k / 200 - 10))));
    expect(backgroundRatio(chances, mean)).toBeCloseTo(plain, 4);
  }
  expect(backgroundRatio([1, 1, 1], 0.5)).toBeCloseTo(3 * Math.log(6) - 2.5, 9);
});
