import { describe, expect, it } from 'vitest';
import { nullsFor } from '../../src/analyses/separability/methods/settings';
import { verdictSentence } from '../../src/analyses/separability/methods/wording';
import { formatP } from '../../src/exports/p-values';
import { medianBandwidth } from '../../src/stats/bandwidth/median';
import { pickEvents } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { indices } from '../../src/stats/summary';
import { boxWindow } from '../../src/stats/window';
import { randomPattern } from '../helpers/plain';
import { expectClose } from '../helpers/reference';
import { run } from '../helpers/run';

const pattern = randomPattern(150, 4, { days: 12, places: 90, drift: 0.15 });
const quick = { replicates: 99, grid: [8, 8, 4] };

describe.each(['hsic', 'envelope', 'deviation', 'chi2', 'fisher'])('runTest with %s', (method) => {
  const nulls = nullsFor(method).filter((name) => name !== 'reconstruction');

  it.each(nulls)('gives the same result whatever the row order under %s', async (name) => {
    const shuffled = { ...pattern, ...pickEvents(pattern, new Random(1, 'rows').shuffle(indices(150))) };
    expect(await run(shuffled, { ...quick, method, null: name })).toEqual(
      await run(pattern, { ...quick, method, null: name }),
    );
  });

  it.each([2 ** -30, 2 ** 30])('gives the same p when all is scaled by %d', async (scale) => {
    const [x, y, t] = [pattern.x, pattern.y, pattern.t].map((values) => values.map((value) => value * scale));
    const scaled = { x, y, t, window: boxWindow([0, scale, 0, scale]), period: [0, scale] };
    expect((await run(scaled, { ...quick, method })).p).toBe((await run(pattern, { ...quick, method })).p);
  });
});

it('support "events" leaves out the cells where next to no event is expected', async () => {
  const roomy = { ...pattern, window: boxWindow([0, 2, 0, 1]) };
  const settings = { ...quick, method: 'envelope', bandwidthSpace: 0.1, bandwidthTime: 0.2 };
  const [events, window] = await Promise.all(
    ['events', 'window'].map((support) => run(roomy, { ...settings, support })),
  );
  expect([events.envelope.cells.tested, window.envelope.cells.tested]).toEqual([5 * 8 * 4, 8 * 8 * 4]);
});

it('an automatic bandwidth is floored at what the grid can show, with a warning; a typed one is not', async () => {
  const nest = { ...pattern, x: pattern.x.map((x) => x / 1000), y: pattern.y.map((y) => y / 1000) };
  const floored = await run(nest, quick);
  expect(floored.bandwidth.space).toBeCloseTo(1 / 24, 12);
  expect(floored.warnings.join()).toMatch(/raised to 0.04167/);
  expect(await run(nest, { ...quick, bandwidthSpace: 0.001 })).toMatchObject({
    bandwidth: { space: 0.001 },
    warnings: [],
  });
});

it('medianBandwidth falls back on the positive distances, and its subsample is within 0.5%', () => {
  expect(medianBandwidth(Float64Array.of(0, 0, 0, 0, 0, 0, 4))).toEqual({
    bandwidth: Math.sqrt(8),
    mostlyTied: true,
  });
  const even = Float64Array.from({ length: 20_000 }, (_, i) => i / 20_000);
  expectClose(medianBandwidth(even).bandwidth, (1 - Math.SQRT1_2) * Math.SQRT1_2, 0.005);
});

it('χ² merges tied breaks, reduces the degrees of freedom and warns of small counts', async () => {
  const twoDays = { ...pattern, t: pattern.t.map((t) => (t < 0.9 ? 0.25 : 0.75)) };
  const { table, warnings } = await run(twoDays, { method: 'chi2', null: 'asymptotic', cells: [2, 2, 4] });
  expect(table.degreesOfFreedom).toBe(3);
  expect(table.counts.flat().reduce((total, count) => total + count)).toBe(150);
  expect(warnings.join()).toMatch(/fewer than 5/);
});

it('a null with too few replicates to reject gives no verdict', async () => {
  const result = await run(pattern, { blocks: 3 });
  expect(result).toMatchObject({ replicates: 5, smallestP: 1 / 6 });
  expect(result.warnings.join()).toMatch(/never reject.*more blocks/);
  expect(verdictSentence(result)).toBe('This test cannot tell: use more blocks.');
});

it.each([
  [{ null: 'asymptotic' }, /only χ²/],
  [{ method: 'fisher', null: 'wrap' }, /conditional on the counts/],
  [{ bandwidthSpace: 5000 }, /out of scale.*unit/],
  [{ method: 'chi2', cells: [3, 3, 1] }, /one cell of time/],
])('runTest refuses %j', async (settings, message) => {
  await expect(run(pattern, settings)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

it('formatP never rounds a p-value across the level', () => {
  expect([0.0005, 1 / 120, 0.0504, 0.05, 6.600692e-24, 1].map((p) => formatP(p))).toEqual([
    '0.0005',
    '0.0083',
    '0.0504',
    '0.05',
    '6.6e-24',
    '1',
  ]);
});
