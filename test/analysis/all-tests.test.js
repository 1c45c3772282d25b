import { expect, test } from 'vitest';
import { allTests } from '../../src/analyses/all-tests/analysis';
import { agreement, rowName } from '../../src/analyses/all-tests/rows';
import { cachedTest } from '../../src/analyses/separability/chosen-test';
import { parseSettings } from '../../src/analyses/separability/methods/settings';
import { nullDistribution, residualPlot } from '../../src/analyses/separability/test-figures';
import { PLAIN_FRAME } from '../../src/formats/frame';
import { pickEvents } from '../../src/stats/pattern';
import { reference } from '../helpers/reference';
import { cacheOf, run } from '../helpers/run';

const { pattern } = reference('square');
const QUICK = { grid: [6, 6, 4], replicates: 39, seed: 5 };
const all = (events, settings) => cacheOf(events).get(allTests, parseSettings({ ...QUICK, ...settings }));

test('runAllTests gives each test the p-value that it has alone, and draws each distribution', async () => {
  const rows = await all(pattern, { null: 'pure' });
  expect(new Set(rows.map(rowName)).size).toBe(11);
  for (const { settings, result } of rows) {
    expect(result.p).toBe((await run(pattern, settings)).p);
    if (result.distribution)
      expect(JSON.stringify(nullDistribution(result, result.distribution, 300))).not.toMatch(/NaN|Infinity/);
  }
  expect(agreement(rows)).toMatch(/^Of the 9 other tests on the same replicates, \d reject at 0.05/);
});

test('runAllTests shuffles the times for the others where the headline is the asymptotic χ²', async () => {
  const [headline, ...others] = await all(pattern, { method: 'chi2', null: 'asymptotic' });
  expect(others.map(({ settings }) => settings.null)).toEqual(Array(10).fill('pure'));
  const { counts, expected } = headline.result.table;
  const residuals = counts
    .flat()
    .map((count, i) => Math.abs(count - expected.flat()[i]) / Math.sqrt(expected.flat()[i]));
  expect(residualPlot(PLAIN_FRAME, headline.result.table, 400).description).toContain(
    Math.max(...residuals).toPrecision(3),
  );
});

test('runAllTests skips the log-ratio deviation of many events, and says why', async () => {
  const many = {
    ...pattern,
    ...pickEvents(
      pattern,
      Array.from({ length: 12_000 }, (_, i) => i % 200),
    ),
  };
  const skipped = (await all(many, { bandwidthSpace: 0.2, bandwidthTime: 0.2 })).filter((row) => !row.result);
  expect(skipped.map((row) => [rowName(row), row.skipped])).toEqual([
    ['Log-ratio deviation', expect.stringContaining('every pair of the 12,000 events')],
  ]);
});

test('All tests reuses an envelope that is already computed', async () => {
  const [cache, settings] = [cacheOf(pattern), parseSettings(QUICK)];
  const { envelope } = await cache.get(cachedTest, { ...settings, method: 'envelope' });
  const rows = await cache.get(allTests, settings);
  expect(rows[1].result.envelope).toBe(envelope);
});
