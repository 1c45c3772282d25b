import { expect, test } from 'vitest';
import { wrapNull } from '../../src/stats/nulls/wrap';
import { Random } from '../../src/stats/random';
import { DESIGNS, separablePattern } from '../helpers/levels';
import { run } from '../helpers/run';

test('wrapped times, like the data, have one event at each end of a period that was taken from them', () => {
  const pattern = separablePattern(DESIGNS['20 events'], new Random(1, 'wrap'));
  const model = wrapNull(pattern, { replicates: 99, seed: 1 });
  expect(model.replicates).toBe(19);
  for (let k = 1; k <= 19; k++) {
    const moved = model.move(k, pattern.t);
    expect(new Set(moved).size).toBe(20);
    expect(moved[k]).toBe(pattern.period[0]);
    expect(moved[k - 1]).toBeCloseTo(pattern.period[1], 12);
  }
});

test('wrapping moves rounded times by whole steps, and warns of a rate that varies', async () => {
  const pattern = separablePattern({ events: 200, times: 6 }, new Random(1, 'wrap'));
  expect(await run(pattern, { null: 'wrap' })).toMatchObject({ replicates: 5, smallestP: 1 / 6 });
  const steady = separablePattern({ events: 200 }, new Random(1, 'wrap'));
  const warnings = async (t) =>
    (await run({ ...steady, t }, { null: 'wrap', replicates: 19 })).warnings.join();
  expect(await warnings(steady.t)).not.toContain('far from constant');
  expect(await warnings(steady.t.map((t) => t ** 3))).toContain('far from constant');
});
