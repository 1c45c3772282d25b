// Level and power of the findings among everyday clusters. studies/findings.js measures more kinds, and larger files.
import { test } from 'vitest';
import { answerFor, CASES, scoreClaims } from '../../studies/claims';
import { households, multiRow } from '../fixtures/trials/city.mjs';
import { expectLevel, expectPower } from '../helpers/rates';

async function countOf(patterns, holds) {
  let count = 0;
  for (let seed = 7001; seed < 7001 + patterns; seed++) count += Number(await holds(seed));
  return count;
}

test('small clusters on a fixed map seldom give a finding', async () => {
  const small = [households, multiRow].map((generator) =>
    Object.assign((seed) => generator(seed, { n: 300 }), generator),
  );
  const alarms = await countOf(
    240,
    async (seed) => (await answerFor(small[seed % 2], seed, { replicates: 39 })).findings.length > 0,
  );
  expectLevel(alarms, 240, 0.1);
});

test('an outbreak among households is the first finding', async () => {
  const [generator, truths] = CASES['households with an outbreak of 20'];
  const found = await countOf(
    30,
    async (seed) =>
      scoreClaims(await answerFor(generator, seed, { replicates: 39 }), truths, generator)['found first'],
  );
  expectPower(found, 30, 0.95);
});
