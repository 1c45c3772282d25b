// Level and power of the answer's tests. The studies measure them on more kinds of pattern.

import { describe, expect, test } from 'vitest';
import { testCycles } from '../../src/stats/cycles/cycles';
import { lastingTest } from '../../src/stats/lasting/lasting';
import { linkedTest } from '../../src/stats/linked/linked';
import { Workspace } from '../../src/stats/simd/workspace';
import { mean } from '../../src/stats/summary';
import { upperTailP } from '../../src/stats/tests/statistic';
import { CHANGING, columnsOf, OTHER_SEPARABLE, SEPARABLE } from '../../studies/answer-rows';
import { drawn, PLACES } from '../fixtures/trials/patterns.mjs';
import { repeatedPlaces, scan } from '../helpers/outbreaks.js';
import { dated, underCyclicRate } from '../helpers/planted';
import { expectExactLevel, expectLevel, expectPower } from '../helpers/rates';

const workspace = new Workspace();
const seeds = (count) => Array.from({ length: count }, (_, k) => 5001 + k);

describe('the test of lasting change', () => {
  const rejections = (draw, count) =>
    seeds(count).filter((seed) => {
      workspace.reset();
      const { values } = lastingTest(columnsOf(draw(seed)), { replicates: 39, seed }, workspace);
      return upperTailP(values) <= 0.05;
    }).length;
  const FIXED = { ...SEPARABLE, ...OTHER_SEPARABLE };

  test.each(['LGCP 1', 'Neyman–Scott, long', 'a last outbreak of 200, for a tenth of the period'])(
    'is not fooled by %s',
    (name) => expectLevel(rejections(FIXED[name], 600), 600, 0.05),
  );

  // docs/answer.md gives 0.956 to 0.977.
  test.each(['spread', 'outAndBack', 'swap'])('finds %s', (name) => {
    expectPower(rejections(CHANGING[name], 100), 100, 0.95);
  });
});

test('the test of any link has uniform p-values with tied times and repeated places, and stops early', () => {
  const draw = drawn(PLACES.towns, 50);
  const results = seeds(1000).map((seed) => {
    const events = draw(seed).map(([x, y, t]) => [
      Math.floor(4 * x),
      Math.floor(4 * y),
      Math.floor(6 * t * t),
    ]);
    workspace.reset();
    return linkedTest(columnsOf(events), undefined, { replicates: 199, seed }, workspace);
  });
  const rejections = (level) => results.filter(({ p }) => p <= level).length;
  expectExactLevel(rejections(0.1), 1000, 0.1);
  // Three standard errors.
  expect(Math.abs(rejections(0.5) - 500)).toBeLessThan(3 * Math.sqrt(1000 / 4));
  expect(mean(results.map(({ replicates }) => replicates))).toBeLessThan(100);
});

test('the scan gives even p-values to independent events with ties and repeated places', async () => {
  const ps = [];
  for (let seed = 1; seed <= 900; seed++)
    ps.push((await scan(repeatedPlaces(seed, 60), { seed, replicates: 7 })).p);
  // Ranks 1 to 8 average 0.5625, with a standard error of 0.0095.
  expect(Math.abs(mean(ps) - 0.5625)).toBeLessThan(0.03);
  expectExactLevel(ps.filter((p) => p <= 1 / 8).length, ps.length, 1 / 8);
});

test('clusters on a moving map, under a cyclic rate, are seldom taken for a cycle', () => {
  let alarms = 0;
  for (let seed = 1; seed <= 600; seed++) {
    const days = seed % 2 ? 35 : 1461;
    const events = underCyclicRate(drawn(PLACES.outAndBack, 100, 6)(seed), days, seed);
    const { pattern, calendar } = dated(events, days);
    alarms += Number(testCycles(pattern, calendar, { seed, replicates: 59, alpha: 0.05 }).p <= 0.05);
  }
  expectLevel(alarms, 600, 0.05);
});
