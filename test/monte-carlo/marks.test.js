// Levels of the tests of marks.
import { describe, test } from 'vitest';
import { runMarksTest } from '../../src/analyses/marks/marks-test';
import { parseMarksSettings } from '../../src/analyses/marks/settings';
import { drawPattern } from '../../src/analyses/simulate/simulate';
import { inlineRunner } from '../../src/engine/inline';
import { PLAIN_FRAME } from '../../src/formats/frame';
import { markedData } from '../helpers/plain-marks';
import { expectExactLevel, expectLevel } from '../helpers/rates';

const PATTERNS = 600;
const runner = inlineRunner();
const run = (data, settings) =>
  runMarksTest(data, parseMarksSettings({ replicates: 19, ...settings }), runner);

async function repeat(runOne) {
  const results = [];
  for (let seed = 0; seed < PATTERNS; seed++) results.push(await runOne(seed));
  return results;
}

describe('on independent marks, rounded to 0.1, at events that come in bursts', () => {
  const results = (values, settings) =>
    repeat((seed) => {
      const drawn = drawPattern({ model: 'marks-independent', values, seed: 8 }, seed);
      return run({ ...drawn, frame: PLAIN_FRAME }, { seed, ...settings });
    });

  test('S1 to S6 hold their level under permutation', async () => {
    const all = await results({ rate: 12 }, { against: 'time' });
    for (const name of ['S1', 'S2', 'S3', 'S4', 'S5', 'S6'])
      expectExactLevel(all.filter(({ statistics }) => statistics[name].p <= 0.1).length, PATTERNS, 0.1, name);
  });

  test('the residual test holds its level under permutation', async () => {
    const all = await results({ rate: 20 }, { method: 'residual' });
    expectExactLevel(all.filter(({ p }) => p <= 0.1).length, PATTERNS, 0.1);
  });
});

test('simulation holds its level on four classes of marks', async () => {
  const classes = (_t, _x, _y, random) => random.below(4);
  const all = await repeat((seed) =>
    run(markedData(100, classes, { seed }), { null: 'simulate', against: 'time', seed }),
  );
  expectLevel(all.filter(({ p }) => p <= 0.05).length, PATTERNS, 0.05);
});
