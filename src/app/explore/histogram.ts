import { bisectLeft, bisectRight, pairs } from 'd3';
import type { Dataset } from '../../formats/dataset';
import { roundTimes } from '../../formats/ticks';

/** Bins end on round times, and are no more than the distinct times, so that dates by the day make no comb. */
export function histogramOf({ pattern: { t, period }, frame }: Pick<Dataset, 'pattern' | 'frame'>) {
  const wanted = Math.max(20, Math.min(100, t.length / 12));
  let distinct = 0;
  for (let i = 0; i < t.length && distinct < wanted; i = bisectRight(t, t[i])) distinct++;
  const inner = roundTimes(frame, period, distinct).filter((value) => value > period[0] && value < period[1]);
  return pairs([period[0], ...inner, period[1]]).map((span) => ({
    span,
    count: (span[1] === period[1] ? t.length : bisectLeft(t, span[1])) - bisectLeft(t, span[0]),
  }));
}
