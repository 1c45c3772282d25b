import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nullOrder } from '../../src/stats/nulls/null-model';
import { blockNull, pureNull, shiftNull } from '../../src/stats/nulls/permutations';
import { wrapNull } from '../../src/stats/nulls/wrap';
import { canonicalOrder, pickEvents } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { indices } from '../../src/stats/summary';
import { twoSidedP, upperTailP } from '../../src/stats/tests/statistic';
import { randomPattern } from '../helpers/plain';

function permutations(make, n, options) {
  const model = make(n, { seed: 1, blocks: 3, ...options });
  return Array.from({ length: model.replicates + 1 }, (_, k) => {
    const out = new Int32Array(n);
    model.assign(k, indices(n), out);
    return Array.from(out);
  });
}

describe.each([
  ['pure', pureNull],
  ['block', blockNull],
  ['shift', shiftNull],
])('the %s null', (_name, make) => {
  it('starts with the data, then gives permutations that do not depend on how many are asked for', () => {
    const [few, many] = [20, 60].map((replicates) => permutations(make, 101, { replicates, blocks: 7 }));
    expect(few[0]).toEqual(Array.from(indices(101)));
    expect(many.slice(0, 21)).toEqual(few);
    expect(new Set(many.map(String)).size).toBe(61);
    for (const each of many) expect(each.toSorted((a, b) => a - b)).toEqual(few[0]);
  });
});

it('blockNull uses all orders where they fit, and leaves the last n mod J events alone', () => {
  expect(permutations(blockNull, 7, { replicates: 99 }).map((each) => each.join(''))).toEqual([
    '0123456',
    '0145236',
    '2301456',
    '2345016',
    '4501236',
    '4523016',
  ]);
});

it('shiftNull has at most n − 1 rotations', () => {
  expect(permutations(shiftNull, 4, { replicates: 99 }).map((each) => each.join(''))).toEqual([
    '0123',
    '1230',
    '2301',
    '3012',
  ]);
});

it('pureNull draws the 24 orders of four events equally often', () => {
  const counts = new Map();
  for (const each of permutations(pureNull, 4, { replicates: 12_000 }).slice(1))
    counts.set(String(each), (counts.get(String(each)) ?? 0) + 1);
  expect(counts.size).toBe(24);
  // The 99.9% point of χ² on 23 degrees of freedom.
  expect([...counts.values()].reduce((total, count) => total + (count - 500) ** 2 / 500, 0)).toBeLessThan(
    49.7,
  );
});

it('wrapNull keeps the gaps around the circle of the period', () => {
  const moved = wrapNull(
    { t: Float64Array.of(10, 13, 19), period: [10, 20] },
    { replicates: 5, seed: 1 },
  ).move(3, Float64Array.of(10, 13, 19));
  expect(moved.every((t) => t >= 10 && t < 20)).toBe(true);
  expect((moved[1] - moved[0] + 10) % 10).toBeCloseTo(3, 12);
  expect((moved[2] - moved[0] + 10) % 10).toBeCloseTo(9, 12);
});

it('nullOrder sorts by time whatever the row order, and leaves tied times in no order of place', () => {
  const pattern = randomPattern(400, 1, { days: 4 });
  const shuffled = { ...pattern, ...pickEvents(pattern, new Random(1, 'rows').shuffle(indices(400))) };
  const ordered = nullOrder(pattern, 5);
  expect(nullOrder(shuffled, 5)).toEqual(ordered);
  expect(ordered.t).toEqual(pattern.t.toSorted());
  const rises = ordered.x.filter((x, i) => x > ordered.x[i - 1]).length;
  expect(Math.abs(rises - 200)).toBeLessThan(25);
});

it('canonicalOrder equals a plain sort', () => {
  const value = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -1e9, max: 1e9 }));
  const property = fc.property(
    fc.array(fc.tuple(value, value, value), { maxLength: 200, size: 'max' }),
    (rows) => {
      const [t, x, y] = [0, 1, 2].map((c) => Float64Array.from(rows, (row) => row[c]));
      expect(Array.from(canonicalOrder({ x, y, t }), (i) => rows[i])).toEqual(
        rows.toSorted((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]),
      );
    },
  );
  fc.assert(property, { seed: 1 });
});

it('pureNull gives the shuffles of Random.shuffle', () => {
  const shuffles = permutations(pureNull, 500, { replicates: 3, seed: 7 }).slice(1);
  expect(shuffles).toEqual([1, 2, 3].map((k) => Array.from(new Random(7, 'pure', k).shuffle(indices(500)))));
});

it('a p-value counts the data, and values equal but for rounding as ties', () => {
  expect(upperTailP(Float64Array.of(0.1 + 0.2, 0.3, 0.29, 0.5))).toBe(3 / 4);
  expect(twoSidedP(Float64Array.of(-5, 1, 2, 3, 4, 5, 6, 7))).toBe(2 / 8);
});
