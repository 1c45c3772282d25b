// The global envelope test (Myllymäki et al. 2017). In each cell the curves are ranked from the nearer end, or from one
// end for a one-sided test, and ties get their mid-rank. A curve's extreme rank R is its least. The measures order the
// curves as follows, with the most extreme first:
//
//   erl    by their sorted ranks, compared lexically
//   cont   by their least continuous rank c, which interpolates between the neighbouring values
//   area   by ⌊R⌋ − the mean over the cells of max(0, ⌊R⌋ − c)
//   rank   by R for the envelope, and as erl for p
import { extent } from '../pattern';
import { countBelow, sum } from '../summary';
import {
  type Bounds,
  boundRule,
  boundsOfCell,
  doubledRank,
  type EnvelopeOptions,
  markExceedance,
  monteCarloP,
  rankedMeasure,
} from './ordering';

export interface GlobalEnvelope extends Bounds {
  p: number;
  /** Each curve's measure, the data's first. Small is extreme. */
  measures: Float64Array;
  /** Each curve's most extreme pointwise rank. */
  extremeRanks: Float64Array;
  /** The cells in which it has that rank. */
  cellsAtExtreme: Float64Array;
  /** 1 where the data lie above the envelope, −1 below it. */
  exceedance: Int8Array;
}

/** Continuous rank from the low end, of a value that `sorted` holds at below … upTo − 1. */
function continuousRank(sorted: Float64Array, below: number, upTo: number): number {
  const last = sorted.length - 1;
  if (upTo - below > 1) return (below + upTo) / 2;
  if (below === 0) return Math.exp((sorted[0] - sorted[1]) / (sorted[last] - sorted[1]));
  if (below === last)
    return last + 1 - Math.exp((sorted[last - 1] - sorted[last]) / (sorted[last - 1] - sorted[0]));
  return below + (sorted[below] - sorted[below - 1]) / (sorted[below + 1] - sorted[below - 1]);
}

function compareLexically(a: Float64Array, b: Float64Array): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

function areaMeasure(continuous: Float64Array, extremeRank: number): number {
  const whole = Math.floor(extremeRank);
  return whole - sum(continuous.map((rank) => Math.max(0, whole - rank))) / continuous.length;
}

/** The global envelope test on whole curves, the data's first. It sorts every cell: see tail-tally.ts for fields. */
export function globalEnvelope(
  curves: ArrayLike<number>[],
  { measure, alternative, alpha }: EnvelopeOptions,
): GlobalEnvelope {
  const count = curves.length;
  const observed = Float64Array.from(curves[0]);
  const columns = Array.from(observed, (_, cell) => new Float64Array(count).map((_, k) => curves[k][cell]));
  const ranks = curves.map(() => new Float64Array(observed.length));
  const continuous =
    measure === 'area' || measure === 'cont'
      ? curves.map(() => new Float64Array(observed.length))
      : undefined;
  for (const [cell, column] of columns.entries()) {
    const rising = column.toSorted();
    // The upper tail is ranked as the lower tail of the negated values, which keeps tiny ranks apart.
    const falling = rising.map((value) => -value).reverse();
    for (let k = 0; k < count; k++) {
      const below = countBelow(rising, column[k]);
      let upTo = below + 1;
      if (rising[upTo] === column[k]) upTo = countBelow(rising, column[k], true);
      ranks[k][cell] = doubledRank(below, upTo, count, alternative) / 2;
      if (!continuous) continue;
      const low = alternative === 'greater' ? Infinity : continuousRank(rising, below, upTo);
      const high = alternative === 'less' ? Infinity : continuousRank(falling, count - upTo, count - below);
      continuous[k][cell] = Math.min(low, high);
    }
  }

  const extremeRanks = Float64Array.from(ranks, (each) => each.sort()[0]);
  const ordering = continuous
    ? Float64Array.from(
        continuous,
        (each, k) => (measure === 'cont' ? extent(each)[0] : areaMeasure(each, extremeRanks[k])) / count,
      )
    : rankedMeasure(count, (i, j) => compareLexically(ranks[i], ranks[j]));
  const measures = measure === 'rank' ? extremeRanks : ordering;
  const rule = boundRule(measure, measures, alpha);
  const pairs = columns.map((column) => boundsOfCell(column, rule));
  const bounds = {
    observed,
    lower: Float64Array.from(pairs, ([lower]) => lower),
    upper: Float64Array.from(pairs, ([, upper]) => upper),
  };
  return {
    ...bounds,
    p: monteCarloP(ordering),
    measures,
    extremeRanks,
    cellsAtExtreme: Float64Array.from(ranks, (each) => countBelow(each, each[0], true)),
    exceedance: markExceedance(bounds, alternative),
  };
}
