// Levels on tied times, repeated places and few events. studies/levels.js measures them on more patterns.
import { expect, test } from 'vitest';
import { DESIGNS, falseAlarms, TESTS } from '../helpers/levels';
import { expectLevel } from '../helpers/rates';

const PATTERNS = 600;
const { '30 distinct times': _, ...HARDEST } = DESIGNS;

test.each(Object.entries(HARDEST))('no method or null rejects too often with %s', async (_name, design) => {
  // With 19 replicates, p = 0.05 can be reached.
  const counts = await falseAlarms(design, TESTS, { runs: PATTERNS, seed: 1, replicates: 19 });
  for (const [i, { rejected, refused }] of counts.entries()) {
    const label = `${TESTS[i].method} under ${TESTS[i].null}`;
    expectLevel(rejected, PATTERNS - refused, 0.05, label);
    expect(refused, label).toBeLessThanOrEqual(PATTERNS / 10);
  }
});

test('wrapping holds its level on 20 events, whose period is taken from them', async () => {
  const options = { runs: 2000, seed: 2, replicates: 39 };
  const [{ rejected }] = await falseAlarms(DESIGNS['20 events'], [{ method: 'hsic', null: 'wrap' }], options);
  expectLevel(rejected, options.runs, 0.05);
});
