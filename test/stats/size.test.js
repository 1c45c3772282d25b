import { expect, test } from 'vitest';
import { smoothInTime } from '../../src/stats/size/excess';
import { estimateSize } from '../../src/stats/size/size';
import { mean } from '../../src/stats/summary';
import { PLACES } from '../fixtures/trials/patterns.mjs';
import { dated, flare, independent, seasonal, seesaw, toPattern } from '../helpers/planted';

const sizeOf = (place, events, seed = 1) => estimateSize(toPattern(independent(place, events)(seed)), seed);

test.each([null, 'day'])('running sums give the plain triangular kernel, with cycle %s', (cycle) => {
  const cells = Float64Array.from([3, 0, 0, 1, 5, 0, 0, 0, 2]);
  const gap = (a, b) => (cycle ? Math.min(Math.abs(a - b), 9 - Math.abs(a - b)) : Math.abs(a - b));
  const plain = cells.map((_, a) =>
    cells.reduce((sum, count, b) => sum + count * Math.max(0, 1 - gap(a, b) / 3), 0),
  );
  const smoothed = smoothInTime({ cells, byBin: cells }, { bins: 9, cycle }, 3).cells;
  for (const [bin, value] of plain.entries()) expect(smoothed[bin]).toBeCloseTo(value, 12);
});

test('is near 0 under independence, with an interval from 0', () => {
  const sizes = [1, 2, 3, 4].map((seed) => sizeOf(PLACES.towns, 1000, seed));
  expect(mean(sizes.map(({ share }) => share))).toBeLessThan(0.02);
  expect(sizes.map(({ interval }) => interval[0])).toEqual([0, 0, 0, 0]);
});

test.each([
  ['a broad change', seesaw(0.3, 2), 0.3],
  ['a brief outbreak', flare(0.04, 0.8), 0.059],
])('the interval holds the true share of %s', (_, place, truth) => {
  const { interval } = sizeOf(place, 1500);
  expect(interval[0]).toBeGreaterThan(0);
  expect(interval[0]).toBeLessThan(truth);
  expect(interval[1]).toBeGreaterThan(truth);
});

test('sees a night-time district around the day, which time itself hides', () => {
  const { pattern, calendar } = dated(independent(seasonal('day', 365, 0.5), 1500)(1), 365);
  const { share, cycle } = estimateSize(pattern, 1, calendar);
  expect(cycle).toBe('day');
  expect(Math.abs(share - 0.179)).toBeLessThan(0.04);
  expect(estimateSize(pattern, 1).interval[0]).toBe(0);
});

test('two places that take turns in two tied times need half of the events moved', () => {
  const events = Array.from({ length: 1000 }, (_, i) => [i % 2, 0.5, i % 2]);
  expect(estimateSize(toPattern(events), 1).share).toBeCloseTo(0.5, 2);
});

test('says nothing of a handful of events', () => {
  expect(sizeOf(PLACES.flat, 6)).toMatchObject({ share: 0, interval: [0, 1] });
});

test('a dozen events never rule out a change of a quarter of them', () => {
  for (let seed = 1; seed <= 10; seed++)
    expect(sizeOf(PLACES.flat, 12, seed).interval[1]).toBeGreaterThan(0.25);
});
