import { bisectLeft, bisector, bisectRight, pairs, range } from 'd3';
import type { Dataset } from '../../../formats/dataset';
import { roundTimes } from '../../../formats/ticks';
import { clamp } from '../../../stats/numbers';
import type { Period } from '../../../stats/pattern';
import { countSteps, stepIndex, stepStamp, stepsWithin, type TimeStep } from '../../../stats/time-step';

/** With more steps to a bin than this, one more or fewer does not show. */
const MOST_STEPS_A_BIN = 10;

/** Each bin holds the same number of steps, so that rounding makes no comb. Its span is its first and last stamp. */
function stepBins(t: Float64Array, period: Period, step: TimeStep, wanted: number) {
  const [first, last] = stepsWithin(step, period);
  const stride = Math.ceil((last - first + 1) / wanted);
  const byStep = bisector((time: number) => clamp(stepIndex(step, time), first, last));
  return range(first, last + 1, stride).map((from) => {
    const to = Math.min(last, from + stride - 1);
    const span: Period = [stepStamp(step, from), stepStamp(step, to)];
    return { span, count: byStep.right(t, to) - byStep.left(t, from) };
  });
}

/** Bins end on round times, and are no more than the distinct times. */
export function histogramOf({ pattern: { t, period, step }, frame }: Pick<Dataset, 'pattern' | 'frame'>) {
  const wanted = Math.max(20, Math.min(100, t.length / 12));
  if (step && countSteps(step, period) <= MOST_STEPS_A_BIN * wanted) return stepBins(t, period, step, wanted);
  let distinct = 0;
  for (let i = 0; i < t.length && distinct < wanted; i = bisectRight(t, t[i])) distinct++;
  const inner = roundTimes(frame, period, distinct).filter((value) => value > period[0] && value < period[1]);
  return pairs([period[0], ...inner, period[1]]).map(([from, to]) => {
    const closed = to === period[1];
    const span: Period = [from, step && !closed ? to - step.size / 2 : to];
    return { span, count: (closed ? t.length : bisectLeft(t, to)) - bisectLeft(t, from) };
  });
}
