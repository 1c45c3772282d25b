// Numbered times that count from a date. The pattern keeps its numbers, and only what is said of them changes.
import type { Period } from '../stats/pattern';
import { calendarStep, monthOf, monthStart, type TimeStep } from '../stats/time-step';
import type { Frame } from './dataset';
import { DURATIONS } from './unit-sizes';

/** The same axis in dates, with the ways there and back. */
export interface Dated {
  time: Frame['time'];
  toDays(t: number): number;
  fromDays(days: number): number;
}

/** `count` months after `origin`: the same day of the month, or its last. */
function monthsAfter(origin: number, count: number): number {
  const first = monthOf(origin);
  const at = (month: number) =>
    Math.min(
      monthStart(month) + origin - monthStart(first),
      monthStart(month + 1) - 1 + (origin - Math.floor(origin)),
    );
  const whole = Math.floor(count);
  return at(first + whole) + (count - whole) * (at(first + whole + 1) - at(first + whole));
}

function monthsSince(origin: number, days: number): number {
  let whole = monthOf(days) - monthOf(origin);
  while (monthsAfter(origin, whole) > days) whole--;
  const [start, end] = [monthsAfter(origin, whole), monthsAfter(origin, whole + 1)];
  return whole + (days - start) / (end - start);
}

/** Undefined unless the times are numbers with an origin. */
export function datedAxis({
  time: { name, origin, unit = 'days', step },
}: Pick<Frame, 'time'>): Dated | undefined {
  if (origin === undefined) return undefined;
  const dated = (datedStep?: TimeStep): Frame['time'] => ({ kind: 'date', name, step: datedStep });
  if (unit !== 'months' && unit !== 'years') {
    // Dividing by a whole number keeps 24 hours at exactly one day.
    const [days, per] = DURATIONS[unit] < 1 ? [1, Math.round(1 / DURATIONS[unit])] : [DURATIONS[unit], 1];
    const toDays = (t: number) => origin + (t * days) / per;
    return {
      time: dated(step && { size: (step.size * days) / per, origin: toDays(step.origin) }),
      toDays,
      fromDays: (date) => ((date - origin) * per) / days,
    };
  }
  const months = unit === 'years' ? 12 : 1;
  const whole = step && [step.size, step.origin].every((value) => Number.isInteger(value * months));
  const day = Math.floor(origin) - monthStart(monthOf(origin)) + 1;
  return {
    time: dated(
      whole ? calendarStep(step.size * months, monthOf(origin) + step.origin * months, day) : undefined,
    ),
    toDays: (t) => monthsAfter(origin, t * months),
    fromDays: (date) => monthsSince(origin, date) / months,
  };
}

export function datedPeriod({ toDays }: Dated, [start, end]: Period): Period {
  return [toDays(start), toDays(end)];
}
