// What a test statistic is, how it is evaluated under any null, and how its values become a p-value.
import { type NullModel, type PermutationNull, replicatePattern, UNMOVED } from '../nulls/null-model';
import type { Pattern } from '../pattern';

/** A statistic's values on replicates from … to − 1, where replicate 0 is the data. */
export type Evaluate = (from: number, to: number, report: (done: number) => void) => Float64Array;

export interface Evaluator {
  evaluate: Evaluate;
  approximation?: string | null;
}

/** A scalar test statistic. Given a pattern in null order, it tabulates what permutations leave unchanged. */
export type Statistic = (pattern: Pattern, model: PermutationNull) => Evaluator;

export function eachReplicate(value: (k: number) => number): Evaluate {
  return (from, to, report) =>
    Float64Array.from({ length: to - from }, (_, i) => {
      report(i / (to - from));
      return value(from + i);
    });
}

/** Combines any statistic with any null. `scoped` frees the memory that one replicate took. */
export function evaluatorFor(
  statistic: Statistic,
  pattern: Pattern,
  model: NullModel,
  scoped: <T>(compute: () => T) => T,
): Evaluator {
  if (model.kind === 'permutation') return statistic(pattern, model);
  const evaluator: Evaluator = {
    evaluate: eachReplicate((k) =>
      scoped(() => {
        const { evaluate, approximation } = statistic(replicatePattern(pattern, model, k), UNMOVED);
        if (k === 0) evaluator.approximation = approximation;
        return evaluate(0, 1, () => {})[0];
      }),
    ),
  };
  return evaluator;
}

/** Statistics that differ by less than this, relatively, are equal but for rounding. */
export const TIE_TOLERANCE = 1e-10;

/** (1 + replicates at least as large as the data's value) / (1 + replicates); the data come first. */
export function upperTailP(values: Float64Array): number {
  const least = values[0] - TIE_TOLERANCE * Math.abs(values[0]);
  return values.filter((value) => value >= least).length / values.length;
}

export function twoSidedP(values: Float64Array): number {
  return Math.min(1, 2 * Math.min(upperTailP(values), upperTailP(values.map((value) => -value))));
}

/** The p of the largest value. Orders that the statistic cannot tell apart tie with it, and raise it. */
export function leastUpperTailP(values: Float64Array): number {
  return upperTailP(values.toSorted().reverse());
}

/**
 * Roughly −log p for a sum of squares with this mean and variance, and 0 unless both are positive. It only puts
 * statistics on one scale, so its error can cost power, but their p-value comes from replicates.
 *
 * The sum is taken for a multiple of χ² on ν = 2 mean² / variance degrees of freedom. Wilson and Hilferty's cube root
 * then gives it a normal score z, and −log(1 − Φ(z)) is approximated by
 *
 *   0.7 + 0.8 z + 0.4 z²  for z ≥ 0,      0.7 exp(z)  for z < 0.
 *
 * The first two coefficients round the exact value and slope at 0, which are log 2 and √(2/π). The third lies between
 * the exact ones at 0 and at infinity, 1/π and 1/2. The result is within 0.13 of −log(1 − Φ(z)) up to z = 4, and too
 * small beyond.
 */
export function roughMinusLogP(value: number, mean: number, variance: number): number {
  if (!(mean > 0 && variance > 0)) return 0;
  // 2 / 9ν: the cube root's variance, and also how far its mean lies below 1.
  const rootVariance = variance / (9 * mean * mean);
  const z = (Math.cbrt(value / mean) - 1 + rootVariance) / Math.sqrt(rootVariance);
  return z < 0 ? 0.7 * Math.exp(z) : 0.7 + 0.8 * z + 0.4 * z * z;
}
