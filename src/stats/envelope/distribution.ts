// What to draw of an envelope test: one number a curve, which sets the data apart exactly as far as p does.
import { orderStatistic } from '../summary';
import { criticalPosition, type EnvelopeOptions } from './ordering';

/** One value a curve, the data's first. Exact for the data and for the curves that leave the envelope. */
export interface CurveSummary {
  extremeRanks: Float64Array;
  /** The cells in which a curve has its extreme rank. */
  cellsAtExtreme: Float64Array;
  measures: Float64Array;
}

/** Replicates that are too central to have been ranked in full get Infinity. */
export function envelopeDistribution(
  { extremeRanks: ranks, cellsAtExtreme, measures }: CurveSummary,
  { measure, alpha }: EnvelopeOptions,
): { label: string; observed: number; values: Float64Array } {
  const curves = ranks.length;
  const upTo = (limit: number, label: string, all: Float64Array) => ({
    label,
    observed: all[0],
    values: all.map((value, k) => (ranks[k] <= limit ? value : Infinity)).slice(1),
  });
  const limit = Math.max(ranks[0], orderStatistic(ranks.slice(), criticalPosition(curves, alpha)));
  if (measure === 'area' || measure === 'cont') {
    const label = `${measure === 'area' ? 'Area' : 'Continuous'} rank (small is extreme)`;
    return upTo(
      limit,
      label,
      measures.map((value) => value * curves),
    );
  }
  // Over many cells, most curves are the most extreme somewhere. What then tells them apart is in how many.
  const sharesTheLead = ranks.every((rank) => rank >= ranks[0]) && ranks.includes(ranks[0], 1);
  return sharesTheLead
    ? upTo(ranks[0], `Cells at rank ${ranks[0]} (many is extreme)`, cellsAtExtreme)
    : upTo(limit, 'Extreme rank (small is extreme)', ranks);
}
