// Rounded times. A time such as 2018 is the stamp of a step, and stands for the whole of it.
// Steps are numbered by whole numbers. A period holds the steps whose stamps lie in it, both ends included.

import { MS_PER_DAY, offClock, onClock, type Zone } from './zone';

export type Period = [start: number, end: number];

const DAYS_PER_MONTH = 365.2425 / 12;
/** In steps: a stamp may miss its place by this much through rounding. */
const SLACK = 1e-4;

/** Stamps at origin + k · size. */
interface EvenStep {
  size: number;
  origin: number;
  months?: undefined;
}

/** Months, quarters or years, of times that are days since 1970. */
interface CalendarStep {
  /** The mean length. */
  size: number;
  months: number;
  /** The month of stamp 0, counted from January 1970. */
  origin: number;
  /** The stamps' day of the month, from 1; 31 is the last day of any month. */
  day: number;
}

/** Days and longer steps are counted on the clock of `zone`, where there is one. */
export type TimeStep = (EvenStep | CalendarStep) & { zone?: Zone };

export const inWholeDays = ({ months, size }: TimeStep) => months !== undefined || Number.isInteger(size);

export function calendarStep(months: number, origin: number, day = 1): TimeStep {
  return { size: months * DAYS_PER_MONTH, months, origin, day };
}

/** Months since January 1970. */
export function monthOf(t: number): number {
  const date = new Date(Math.round(t * MS_PER_DAY));
  return 12 * (date.getUTCFullYear() - 1970) + date.getUTCMonth();
}

export const monthStart = (month: number) => Date.UTC(1970, month) / MS_PER_DAY;

/** A year stamped 1 July or 31 December still starts in January. */
function firstMonth({ origin, months }: CalendarStep): number {
  const unit = Math.min(months, 12);
  return unit * Math.floor(origin / unit);
}

/** The number of the step that holds `t`. Compare these, not times: stamps carry rounding errors. */
export function stepIndex(step: TimeStep, t: number): number {
  const local = onClock(step.zone, t);
  if (step.months === undefined) return Math.floor((local - step.origin) / step.size + SLACK);
  return Math.floor((monthOf(local) - firstMonth(step)) / step.months);
}

/** The time that the events of step `index` carry. */
export function stepStamp(step: TimeStep, index: number): number {
  if (step.months === undefined) return offClock(step.zone, step.origin + index * step.size);
  const month = step.origin + index * step.months;
  return offClock(step.zone, Math.min(monthStart(month) + step.day, monthStart(month + 1)) - 1);
}

/** What step `index` stands for: from its start up to, but without, the start of the next. */
export function stepInterval(step: TimeStep, index: number): Period {
  const start = (k: number) =>
    step.months === undefined
      ? stepStamp(step, k)
      : offClock(step.zone, monthStart(firstMonth(step) + k * step.months));
  return [start(index), start(index + 1)];
}

export function isStamp(step: TimeStep, t: number): boolean {
  return Math.abs(t - stepStamp(step, stepIndex(step, t))) <= SLACK * Math.min(step.size, 1);
}

function firstStepFrom(step: TimeStep, t: number): number {
  const index = stepIndex(step, t);
  return isStamp(step, t) || stepStamp(step, index) > t ? index : index + 1;
}

export function nearestStep(step: TimeStep, t: number): number {
  const next = firstStepFrom(step, t);
  return stepStamp(step, next) - t < t - stepStamp(step, next - 1) ? next : next - 1;
}

/** The first and last step of a period. One that holds no stamp gets the nearest step. */
export function stepsWithin(step: TimeStep, [start, end]: Period): [first: number, last: number] {
  const first = firstStepFrom(step, start);
  const last = firstStepFrom(step, end) - (isStamp(step, end) ? 0 : 1);
  if (first <= last) return [first, last];
  const nearest = nearestStep(step, (start + end) / 2);
  return [nearest, nearest];
}

export function countSteps(step: TimeStep, period: Period): number {
  const [first, last] = stepsWithin(step, period);
  return last - first + 1;
}

/** The whole time that a period stands for: 2018 to 2019 runs up to 1 January 2020. */
export function coveredPeriod(step: TimeStep | undefined, period: Period): Period {
  if (!step) return period;
  const [first, last] = stepsWithin(step, period);
  return [stepInterval(step, first)[0], stepInterval(step, last)[1]];
}

/** A period as it lies on an axis of stamps: with half a step of room before its first and after its last. */
export function paddedPeriod(step: TimeStep | undefined, period: Period): Period {
  if (!step) return period;
  const [first, last] = stepsWithin(step, period);
  return [stepStamp(step, first) - step.size / 2, stepStamp(step, last) + step.size / 2];
}
