// From an ordering of curves to a p-value and the curves that an envelope leaves out (Myllymäki et al. 2017).
// Curve 0 is the data, and a small measure is extreme.
import { indices, orderStatistic } from '../summary';

export type Measure = 'erl' | 'area' | 'cont' | 'rank';
export type Alternative = 'two-sided' | 'greater' | 'less';

export interface EnvelopeOptions {
  measure: Measure;
  alternative: Alternative;
  alpha: number;
}

/** Position, from 0 and from the extreme end, of the most extreme curve that stays in the envelope. */
export function criticalPosition(curves: number, alpha: number): number {
  return curves - Math.max(1, Math.floor((1 - alpha) * curves + 1e-9));
}

function criticalValue(measures: Float64Array, alpha: number): number {
  return orderStatistic(measures.slice(), criticalPosition(measures.length, alpha));
}

/** Ties count against rejection. */
export function monteCarloP(measures: Float64Array): number {
  return measures.filter((measure) => measure <= measures[0]).length / measures.length;
}

/** Each curve's mid-rank under `compare`, over the number of curves: the ERL measure, given the lexical order. */
export function rankedMeasure(curves: number, compare: (i: number, j: number) => number): Float64Array {
  const order = indices(curves).sort(compare);
  const measures = new Float64Array(curves);
  for (let from = 0, to = 1; from < curves; from = to++) {
    while (to < curves && compare(order[from], order[to]) === 0) to++;
    for (let i = from; i < to; i++) measures[order[i]] = (from + 1 + to) / 2 / curves;
  }
  return measures;
}

/** Twice the mid-rank from the extreme end, of a value with `below` curves under it and `upTo` at most it. */
export function doubledRank(below: number, upTo: number, curves: number, alternative: Alternative): number {
  const rising = below + 1 + upTo;
  const falling = 2 * (curves + 1) - rising;
  return alternative === 'less' ? rising : alternative === 'greater' ? falling : Math.min(rising, falling);
}

/** How far in from each end, counted from 0, the bounds of the rank envelope lie. */
function rankDepths(criticalRank: number): { lower: number; upper: number } {
  return { lower: Math.floor(criticalRank) - 1, upper: Math.ceil(criticalRank) - 1 };
}

/** What the bounds of a cell are: the range of the curves that are not `excluded`, or order statistics. */
export type BoundRule = { excluded: Uint8Array } | { depths: { lower: number; upper: number } };

export function boundRule(measure: Measure, measures: Float64Array, alpha: number): BoundRule {
  const critical = criticalValue(measures, alpha);
  return measure === 'rank'
    ? { depths: rankDepths(critical) }
    : { excluded: Uint8Array.from(measures, (value) => Number(value < critical)) };
}

export function boundsOfCell(values: Float64Array, rule: BoundRule): [lower: number, upper: number] {
  if ('depths' in rule) {
    const copy = values.slice();
    return [
      orderStatistic(copy, rule.depths.lower),
      orderStatistic(copy, values.length - 1 - rule.depths.upper),
    ];
  }
  let lower = Infinity;
  let upper = -Infinity;
  for (let k = 0; k < values.length; k++) {
    if (rule.excluded[k]) continue;
    if (values[k] < lower) lower = values[k];
    if (values[k] > upper) upper = values[k];
  }
  return [lower, upper];
}

export interface Bounds {
  observed: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** Opens the side that a one-sided test ignores, and marks the data: 1 above, −1 below. NaN cells stay so. */
export function markExceedance({ observed, lower, upper }: Bounds, alternative: Alternative): Int8Array {
  const exceedance = new Int8Array(observed.length);
  for (let cell = 0; cell < observed.length; cell++) {
    if (Number.isNaN(observed[cell])) continue;
    if (alternative === 'greater') lower[cell] = -Infinity;
    if (alternative === 'less') upper[cell] = Infinity;
    exceedance[cell] = Number(observed[cell] > upper[cell]) - Number(observed[cell] < lower[cell]);
  }
  return exceedance;
}
