import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PairCounter, pairsByDistance, pairsByLag } from '../../src/stats/knox/pair-counts';
import { knoxTable } from '../../src/stats/knox/table';
import { Random } from '../../src/stats/random';
import { indices, mean } from '../../src/stats/summary';

function plainCounts(places, times, dealt, { distances, lags }) {
  const counts = new Float64Array(distances.length * lags.length);
  for (let a = 0; a < times.length; a++) {
    for (let b = 0; b < a; b++) {
      const along = (axis) => (places[3 * dealt[a] + axis] - places[3 * dealt[b] + axis]) ** 2;
      const row = distances.findIndex((end) => along(0) + along(1) + along(2) <= end * end);
      const column = lags.findIndex((end) => times[a] - times[b] <= end);
      if (row >= 0 && column >= 0) counts[row * lags.length + column]++;
    }
  }
  return counts;
}

const ends = fc.uniqueArray(fc.constantFrom(0, 1, 2, 2.5, 5, 13, 40), { minLength: 1, maxLength: 5 });
const share = fc.constantFrom(0, 0.1, 1);

test('pairs are those of a loop over all of them, with busy addresses, tied times and pairs on the ends', () => {
  const cases = fc.record({
    seed: fc.nat(),
    n: fc.integer({ min: 2, max: 300 }),
    whole: fc.boolean(),
    solid: fc.boolean(),
    atOneAddress: fc.constantFrom(0, 0.5, 1),
    atOneTime: fc.constantFrom(0, 0.5, 1),
    distances: ends,
    lags: ends,
    shares: fc.record({ space: share, time: share }),
  });
  const holds = ({ seed, n, whole, solid, atOneAddress, atOneTime, distances, lags, shares }) => {
    const random = new Random(seed, 'test');
    const draw = () => (whole ? random.below(20) : 20 * random.uniform());
    const place = () => (random.uniform() < atOneAddress ? [7, 7, 0] : [draw(), draw(), solid ? draw() : 0]);
    const places = Float64Array.from(Array.from({ length: n }, place).flat());
    const times = new Float64Array(n).map(() => (random.uniform() < atOneTime ? 9 : draw())).sort();
    const dealt = random.shuffle(indices(n));
    const bands = { distances: distances.sort((a, b) => a - b), lags: lags.sort((a, b) => a - b) };
    const plain = (change) => plainCounts(places, times, dealt, { ...bands, ...change });
    expect(new PairCounter(places, bands, shares).count(times, dealt)).toEqual(plain());
    expect(pairsByDistance(places, distances, shares.space)).toEqual([...plain({ lags: [Infinity] })]);
    expect(pairsByLag(times, lags)).toEqual([...plain({ distances: [Infinity] })]);
  };
  fc.assert(fc.property(cases, holds), { seed: 1, numRuns: 120 });
});

test('places that differ in the last digit are told apart', () => {
  const places = new Float64Array(300).map((_, at) => (at % 6 === 0 ? 1 + Number.EPSILON : 1));
  expect(pairsByDistance(places, [0, 1], 1)).toEqual([50 * 49, 50 * 50]);
});

test('over every order of the times, the mean count is the expected one and no p is too small', () => {
  const places = Float64Array.from([0, 0, 1, 3, 4, 9].flatMap((x) => [x, 0, 0]));
  const times = Float64Array.of(0, 1, 1, 3, 6, 7);
  const bands = { distances: [0, 2], lags: [1, 3] };
  const orders = (rest) =>
    rest.length === 0
      ? [[]]
      : rest.flatMap((i, at) => orders(rest.toSpliced(at, 1)).map((order) => [i, ...order]));
  // Any set of orders will do for p, so long as each takes its turn as the data.
  const counts = orders([0, 1, 2, 3, 4, 5])
    .filter((order) => order.indexOf(0) < order.indexOf(1) && order[1] < order[2])
    .map((order) => plainCounts(places, times, order, bands));
  const margins = {
    pairs: 15,
    byDistance: pairsByDistance(places, [0, 2], 1),
    byLag: pairsByLag(times, [1, 3]),
  };
  const all = orders([0, 1, 2, 3, 4, 5]).map((order) => plainCounts(places, times, order, bands));
  const table = knoxTable(all, margins);
  expect(table[1][0].expected).toBeCloseTo(mean(all.map((each) => each[2])), 12);
  expect(table.flat().reduce((total, { observed }) => total + observed, 0)).toBe(15);

  const tables = counts.map((own, k) => knoxTable([own, ...counts.toSpliced(k, 1)], margins).flat());
  const rate = (p) => mean(tables.map((cells) => Number(p(cells) <= 0.2)));
  expect(rate((cells) => cells[3].p)).toBeLessThanOrEqual(0.2);
  const whole = rate((cells) => Math.min(...cells.map(({ adjustedP }) => adjustedP ?? 1)));
  expect(whole).toBeLessThanOrEqual(0.2);
  expect(whole).toBeGreaterThan(0);
});
