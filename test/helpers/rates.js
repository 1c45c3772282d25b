// Judges a count of rejections among independent patterns, by the binomial distribution.
import { expect } from 'vitest';

/** The chance that a sound procedure fails one bound. There are some hundreds of bounds. */
const FALSE_FAILURE = 0.001;

/** P(X ≥ count) for X ~ Binomial(patterns, rate). */
function chanceOfAtLeast(count, patterns, rate) {
  let [logTerm, below] = [patterns * Math.log1p(-rate), 0];
  for (let k = 0; k < count; k++) {
    below += Math.exp(logTerm);
    logTerm += Math.log(((patterns - k) * rate) / ((k + 1) * (1 - rate)));
  }
  return 1 - below;
}

/** The largest count that is believable at this rate. */
function mostAt(rate, patterns) {
  let most = 0;
  while (chanceOfAtLeast(most + 1, patterns, rate) > FALSE_FAILURE) most++;
  return most;
}

/** The rate is at most `level`. So that the check can fail, it must have patterns enough to see twice that rate. */
export function expectLevel(rejected, patterns, level, label = 'false alarms') {
  const most = mostAt(level, patterns);
  const power = chanceOfAtLeast(most + 1, patterns, 2 * level);
  expect(power, `the chance that ${patterns} patterns show a doubled level`).toBeGreaterThan(0.9);
  expect.soft(rejected, `${label} in ${patterns}`).toBeLessThanOrEqual(most);
}

/** The rate is at least `power`. */
export function expectPower(rejected, patterns, power, label = 'rejections') {
  const least = patterns - mostAt(1 - power, patterns);
  expect.soft(rejected, `${label} in ${patterns}`).toBeGreaterThanOrEqual(least);
}

/** An exact test rejects neither more nor less often than its level. */
export function expectExactLevel(rejected, patterns, level, label) {
  expectLevel(rejected, patterns, level, label);
  expectPower(rejected, patterns, level, label);
}
