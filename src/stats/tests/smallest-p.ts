// One p-value from several tests that share their replicates: the single-step minimum-p rule of Westfall and Young
// (1993). With pₐ(k) the p-value that replicate k would have in test a, and the data as k = 0,
//
//   adjusted pₐ = the share of all k with min_b p_b(k) ≤ pₐ(0),
//
// and the least of these is the p-value of the whole. It is exact wherever the tests are, however they are correlated.
// Replicates with the same rank in different tests are ordered by their standard scores: see `extremeness`.
import { countBelow, mean, standardDeviation } from '../summary';
import { TIE_TOLERANCE, upperTailP } from './statistic';

/**
 * Large where a replicate is extreme: how many values lie below its own, plus less than 1 for its standard score.
 * That breaks ties between the tests, whose several largest values would otherwise hold p above 1 / count.
 */
function extremeness(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  const [centre, spread] = [mean(values), standardDeviation(values)];
  return values.map((value) => {
    const below = countBelow(sorted, value - TIE_TOLERANCE * Math.abs(value));
    // Values that are equal but for rounding take the score of the least of them.
    return below + 0.5 + Math.atan((sorted[below] - centre) / spread || 0) / 4;
  });
}

/** Each test has the data's value first, and then the replicates'. Large values reject. */
export function adjustedPs(tests: Float64Array[]): number[] {
  const scores = tests.map(extremeness);
  const best = scores[0].map((_, k) => Math.max(...scores.map((score) => score[k])));
  // The data count once in any case, as the first value.
  return scores.map((score) => upperTailP(best.with(0, score[0])));
}
