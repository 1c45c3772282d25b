import { expect, test, vi } from 'vitest';
import { cachedTest } from '../../src/analyses/separability/chosen-test';
import { parseSettings } from '../../src/analyses/separability/methods/settings';
import { reference } from '../helpers/reference.js';
import { cacheOf } from '../helpers/run.js';

const { pattern } = reference('square');

/** A computation that ends when the test says so. */
function held(id = 'held') {
  const runs = [];
  const run = (settings, context) =>
    new Promise((finish, fail) => runs.push({ settings, context, finish, fail }));
  return { computation: { id, run }, runs };
}
const aTurn = () => new Promise((resolve) => setTimeout(resolve, 5));

test('equal settings share one run and one result, whatever the order of their fields', async () => {
  const [cache, run] = [cacheOf(pattern), vi.fn(async () => ({}))];
  const results = await Promise.all(
    [
      { a: 1, b: [2] },
      { b: [2], a: 1 },
      { a: 2, b: [2] },
    ].map((settings) => cache.get({ id: 'x', run }, settings)),
  );
  expect(run).toHaveBeenCalledTimes(2);
  expect(results[1]).toBe(results[0]);
  expect(cache.peek({ id: 'x' }, { a: 1, b: [2] })).toBe(results[0]);
  expect(cache.peek({ id: 'y' }, { a: 1, b: [2] })).toBeUndefined();
});

test('a setting that a test ignores costs no run, and the result quotes it', async () => {
  const [cache, settings] = [cacheOf(pattern), parseSettings({ replicates: 19 })];
  const first = await cache.get(cachedTest, settings);
  const second = cache.peek(cachedTest, { ...settings, measure: 'area' });
  expect(second.distribution).toBe(first.distribution);
  expect([first.settings.measure, second.settings.measure]).toEqual(['erl', 'area']);
  expect(cache.peek(cachedTest, { ...settings, seed: 2 })).toBeUndefined();
});

test('a run goes on while anyone waits for it, and a latecomer gets what there is so far', async () => {
  const [cache, { computation, runs }, leaving] = [cacheOf(pattern), held(), new AbortController()];
  const left = cache.get(computation, {}, { signal: leaving.signal });
  await aTurn();
  runs[0].context.publish('half');
  leaving.abort();
  const onPartial = vi.fn();
  const stayed = cache.get(computation, {}, { onPartial });
  await expect(left).rejects.toThrow(/abort/);
  await aTurn();
  expect([runs.length, runs[0].context.options.signal.aborted, onPartial.mock.calls]).toEqual([
    1,
    false,
    [['half']],
  ]);
  runs[0].finish('whole');
  expect(await stayed).toBe('whole');
});

test('a run that nobody waits for is stopped, with the parts that it began', async () => {
  const [cache, inner, leaving] = [cacheOf(pattern), held(), new AbortController()];
  const outer = { id: 'outer', run: (settings, { get }) => get(inner.computation, settings) };
  const left = cache.get(outer, {}, { signal: leaving.signal });
  await aTurn();
  leaving.abort();
  await expect(left).rejects.toThrow(/abort/);
  await vi.waitFor(() => expect(inner.runs[0].context.options.signal.aborted).toBe(true));
  inner.runs[0].finish('too late');
  await aTurn();
  expect(cache.peek(inner.computation, {})).toBeUndefined();
});

test('a failure is not kept', async () => {
  const [cache, run] = [
    cacheOf(pattern),
    vi.fn().mockRejectedValueOnce(new Error('once')).mockResolvedValue(1),
  ];
  await expect(cache.get({ id: 'x', run }, {})).rejects.toThrow('once');
  expect(await cache.get({ id: 'x', run }, {})).toBe(1);
});

test('large results give way, the least recently used first, and small ones stay', async () => {
  const cache = cacheOf(pattern);
  const sized = { id: 'sized', run: async ({ bytes }) => ({ values: new Uint8Array(bytes) }) };
  const asked = [10, 100e6, 101e6, 100e6, 102e6].map((bytes) => ({ bytes }));
  for (const settings of asked) await cache.get(sized, settings);
  expect(asked.map((settings) => !!cache.peek(sized, settings))).toEqual([true, true, false, true, true]);
});
