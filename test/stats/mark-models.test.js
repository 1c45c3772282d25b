import { expect, test } from 'vitest';
import { drawPattern } from '../../src/analyses/simulate/simulate';
import { mean, standardDeviation } from '../../src/stats/summary';

function patterns(model, values, runs = 300) {
  return Array.from({ length: runs }, (_, run) => {
    const { pattern, mark } = drawPattern({ model, values, seed: 5 }, run);
    return Array.from(pattern.t, (t, i) => [t, mark.values[i]]);
  });
}

function expectMean(values, expected) {
  expect(Math.abs(mean(values) - expected)).toBeLessThan(
    (3.5 * standardDeviation(values)) / Math.sqrt(values.length),
  );
}

const distances = (points) =>
  points.flatMap((a, i) => points.slice(0, i).map((b) => Math.hypot(a[0] - b[0], a[1] - b[1])));

test.each([
  ['marks-additive', Math.exp(3) * (Math.expm1(3) / 3 + Math.expm1(1))],
  ['marks-step', 100],
  ['marks-neyman-scott', 60],
  ['marks-matern-cluster', 60],
  ['marks-thomas', 60],
  ['marks-matern-1', 70 * Math.exp(-70 * Math.PI * 0.03 ** 2) * 1.005],
  ['marks-independent', 200],
])('%s gives %f events on average', (model, expected) => {
  expectMean(
    patterns(model).map((points) => points.length),
    expected,
  );
});

test('marks-additive has the printed intensity early in the period at large marks', () => {
  const counts = patterns('marks-additive').map(
    (points) => points.filter(([t, m]) => t < 0.25 && m > 0.5).length,
  );
  expectMean(counts, Math.exp(3) * ((0.5 * Math.expm1(0.75)) / 3 + 0.25 * (Math.E - Math.exp(0.5))));
});

test('marks-step has marks over 0.3 only from time 0.4 to 0.6', () => {
  const large = patterns('marks-step', {}, 20)
    .flat()
    .filter(([, m]) => m > 0.3);
  expect(large.length).toBeGreaterThan(400);
  expect(large.filter(([t]) => t < 0.4 || t > 0.6)).toEqual([]);
});

// The count of events less the integral of the conditional intensity has mean 0.
test.each([
  ['marks-hawkes', 20, 800],
  ['marks-inhibitory', 100, -800],
])('%s has the printed conditional intensity', (model, rate, strength) => {
  const side = 50;
  const excess = patterns(model, {}, 200).map((points, run) => {
    let integral = 0;
    for (let cell = 0; cell < side * side; cell++) {
      const t = (Math.floor(cell / side) + (((cell + run) * 0.618034) % 1)) / side;
      const m = ((cell % side) + (((cell + run) * 0.414214) % 1)) / side;
      let intensity = rate;
      for (const [time, mark] of points)
        if (time < t && time > t - 0.2)
          intensity += strength * Math.exp(50 * (time - t - Math.abs(m - mark)));
      integral += Math.max(0, intensity) / side ** 2;
    }
    return points.length - integral;
  });
  expectMean(excess, 0);
});

test.each([
  ['marks-neyman-scott', 'radius', 20 * 3],
  ['marks-matern-cluster', 'radius', (20 * 9) / 2],
  ['marks-thomas', 'spread', (20 * 9) / 2],
])('%s with a tiny %s has %d pairs within clusters on average', (model, size, pairs) => {
  const close = patterns(model, { [size]: 0.001 }).map(
    (points) => distances(points).filter((d) => d < 0.006).length,
  );
  expectMean(close, pairs);
});

test.each(['marks-matern-1', 'marks-matern-2', 'marks-sequential'])(
  '%s keeps its points 0.03 apart, and no more',
  (model) => {
    const least = Math.min(...patterns(model, {}, 60).map((points) => Math.min(...distances(points))));
    expect(least).toBeGreaterThanOrEqual(0.03);
    expect(least).toBeLessThan(0.032);
  },
);

test('values that define no process are refused with the bound', () => {
  expect(() => patterns('marks-hawkes', { strength: 1300 })).toThrow(/below .* 1250/);
  expect(() => patterns('marks-sequential', { events: 500, radius: 0.1 })).toThrow(/At most 57 events/);
});
