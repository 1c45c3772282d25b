import { InputError } from '../input-error';
import { extent } from '../pattern';
import { countBelow, indices } from '../summary';
import { BANDWIDTHS_IN_RANGE } from './domain';

type MarkScale = 'linear' | 'log' | 'rank';

/** How the unit interval, on which marks are smoothed, relates to the user's marks. */
export interface MarkAxis {
  scale: MarkScale;
  /** Ends of the axis on its scale: marks, base-10 logarithms or shares of the events. */
  range: [from: number, to: number];
  /** The marks at 0, 1 … 100 hundredths of the axis. */
  knots: Float64Array;
  /** On the log scale: how many marks are zero, and the value that stands for them. */
  zeros: { count: number; placedAt: number } | null;
}

/** One at each hundredth of the axis, for labelling it. */
const KNOTS = 101;
/** Where this share of the marks lies within one default bandwidth of the smallest, the kernel cannot tell them apart. */
const CROWDED_SHARE = 0.75;

/** Linear, unless the marks crowd at its foot. */
export function suitableScale(marks: Float64Array): MarkScale {
  const sorted = marks.toSorted();
  const [min, max] = [sorted[0], sorted[sorted.length - 1]];
  if (sorted[Math.floor(CROWDED_SHARE * sorted.length)] - min >= (max - min) / BANDWIDTHS_IN_RANGE)
    return 'linear';
  return min < 0 ? 'rank' : 'log';
}

/** Indices that sort the values; equal values keep the order that they have in `start`. */
export function sortingOrder(values: Float64Array, start = indices(values.length)): number[] {
  return Array.from(start).sort((i, j) => values[i] - values[j]);
}

/** Equal marks share the mean of their ranks. */
function midRanks(marks: Float64Array): Float64Array {
  const order = sortingOrder(marks);
  const ranks = new Float64Array(marks.length);
  for (let from = 0, to = 0; from < order.length; from = to) {
    while (to < order.length && marks[order[to]] === marks[order[from]]) to++;
    for (let k = from; k < to; k++) ranks[order[k]] = (from + to) / 2 / order.length;
  }
  return ranks;
}

function zerosOf(marks: Float64Array): MarkAxis['zeros'] {
  const negative = marks.reduce((count, mark) => count + Number(mark < 0), 0);
  if (negative > 0) {
    throw new InputError(
      `The log scale cannot take negative marks, and there are ${negative}. Choose the rank or the linear scale.`,
    );
  }
  const positive = marks.filter((mark) => mark > 0);
  const count = marks.length - positive.length;
  return count > 0 ? { count, placedAt: extent(positive)[0] / 2 } : null;
}

/** Moves finite marks, not all equal, to the unit interval. */
export function scaleMarks(marks: Float64Array, scale: MarkScale): { values: Float64Array; axis: MarkAxis } {
  const knots = (markAt: (share: number) => number) =>
    Float64Array.from({ length: KNOTS }, (_, k) => markAt(k / (KNOTS - 1)));
  if (scale === 'rank') {
    const sorted = marks.toSorted();
    const markAt = (share: number) => sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
    return { values: midRanks(marks), axis: { scale, range: [0, 1], knots: knots(markAt), zeros: null } };
  }
  const zeros = scale === 'log' ? zerosOf(marks) : null;
  const scaled = scale === 'log' ? marks.map((mark) => Math.log10(mark || (zeros?.placedAt ?? 0))) : marks;
  const [from, to] = extent(scaled);
  const onScale = (share: number) => from + share * (to - from);
  return {
    values: scaled.map((value) => (value - from) / (to - from)),
    axis: {
      scale,
      range: [from, to],
      knots: knots((s) => (scale === 'log' ? 10 ** onScale(s) : onScale(s))),
      zeros,
    },
  };
}

/** The user's mark at a share of the axis. */
export function markAt({ scale, range: [from, to], knots }: MarkAxis, share: number): number {
  if (scale === 'rank') return knots[Math.round(share * (KNOTS - 1))];
  const value = from + share * (to - from);
  return scale === 'log' ? 10 ** value : value;
}

/** Where on the axis one of the user's marks lies; on the rank scale, to within a hundredth. */
export function shareAt({ scale, range: [from, to], knots, zeros }: MarkAxis, mark: number): number {
  if (scale !== 'rank') {
    return ((scale === 'log' ? Math.log10(mark || (zeros?.placedAt ?? 0)) : mark) - from) / (to - from);
  }
  const [below, upTo] = [countBelow(knots, mark), countBelow(knots, mark, true)];
  const between = () => below - (knots[below] - mark) / (knots[below] - knots[below - 1]);
  return (upTo > below ? (below + upTo - 1) / 2 : between()) / (KNOTS - 1);
}
