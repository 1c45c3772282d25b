// The scan's ticks: the data's own steps, groups of them, or the exact times.
import type { Dataset } from '../../formats/dataset';
import { fromLocal } from '../../formats/local-time';
import { formatSpan } from '../../formats/quantities';
import { clamp } from '../../stats/numbers';
import type { Period } from '../../stats/pattern';
import { stepIndex, stepStamp, stepsWithin, type TimeStep } from '../../stats/time-step';
import type { HotspotSettings } from './settings';

/** 5 January 1970, so that weeks start on Mondays. */
const FIRST_MONDAY = 4;
/** Months differ in length: 90 days are meant as three of them. */
const MONTH_SLACK = 1.035;
/** Keeps the last event of exact times, and a time such as 0.3 in steps of 0.1, in the step that it belongs to. */
const ROUNDING = 1e-9;

export interface TimeSteps {
  tickOf(t: number): number;
  /** 1 where ticks number steps, and 0 where they are the times themselves. */
  width: number;
  /** The first tick of the study period, and the end of its last. */
  span: Period;
  /** The longest period, in ticks. */
  longest: number;
  /** The period from one tick to another, both included. */
  periodOf(first: number, last: number): Period;
  /** Where a tick starts on a drawn axis of time. */
  edgeOf(tick: number): number;
  warnings: string[];
}

type Ticks = Pick<TimeSteps, 'tickOf' | 'width' | 'periodOf' | 'edgeOf'> & { size: number };

const EXACT: Ticks = {
  tickOf: (t) => t,
  width: 0,
  size: 1,
  periodOf: (first, last) => [first, last],
  edgeOf: (t) => t,
};

function binnedTicks(size: number, origin: number, period: Period): Ticks {
  const edgeOf = (tick: number) => clamp(origin + tick * size, ...period);
  const tickOf = (t: number) => Math.floor((t - origin) / size + ROUNDING);
  return { tickOf, width: 1, size, edgeOf, periodOf: (first, last) => [edgeOf(first), edgeOf(last + 1)] };
}

function steppedTicks(step: TimeStep, group: number, origin: number, period: Period): Ticks {
  const [first, last] = stepsWithin(step, period);
  const start = (tick: number) => clamp(origin + tick * group, first, last + 1);
  return {
    tickOf: (t) => Math.floor((clamp(stepIndex(step, t), first, last) - origin) / group),
    width: 1,
    size: (group * step.size) / (step.months ? MONTH_SLACK : 1),
    periodOf: (from, to) => [stepStamp(step, start(from)), stepStamp(step, start(to + 1) - 1)],
    edgeOf: (tick) => stepStamp(step, start(tick)) - step.size / 2,
  };
}

/** Groups start at multiples of their length. For periods that must reach the end, they are counted back from it. */
export function timeStepsOf(
  { pattern: { step, period, t }, frame }: Pick<Dataset, 'pattern' | 'frame'>,
  { timeStep, maxDuration, ongoing }: HotspotSettings,
): TimeSteps {
  const zero = frame.time.kind === 'date' ? fromLocal(frame, FIRST_MONDAY) : 0;
  const warnings: string[] = [];
  let ticks = EXACT;
  if (step) {
    const group = Math.max(1, Math.round((timeStep ?? 0) / step.size));
    ticks = steppedTicks(
      step,
      group,
      ongoing ? stepIndex(step, t[t.length - 1]) + 1 : stepIndex(step, zero),
      period,
    );
    const lengthOf = (steps: number) => formatSpan(frame, [stepStamp(step, 0), stepStamp(step, steps - 1)]);
    if (timeStep && Math.abs((group * step.size) / timeStep - 1) > MONTH_SLACK - 1)
      warnings.push(`The times come in steps of ${lengthOf(1)}, so the time step is ${lengthOf(group)}.`);
  } else if (timeStep)
    ticks = binnedTicks(timeStep, ongoing ? t[t.length - 1] + 2 * ROUNDING * timeStep : zero, period);

  // Shuffling never puts an event outside these times, so an empty margin of the study period changes nothing.
  const observed = ticks.tickOf(t[t.length - 1]) - ticks.tickOf(t[0]) + ticks.width;
  const span: Period = [ticks.tickOf(period[0]), ticks.tickOf(period[1]) + ticks.width];
  return {
    ...ticks,
    span,
    longest: maxDuration ? maxDuration / ticks.size : observed / 2,
    warnings,
  };
}
