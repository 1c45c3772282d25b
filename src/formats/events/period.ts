import { InputError } from '../../stats/input-error';
import type { Period } from '../../stats/pattern';
import { parseDay } from '../cells/calendar';
import { quoted } from '../cells/cell';
import { type DateOrder, parsePlainDate } from '../cells/dates';
import { serialTime, type TimeFormat } from '../cells/serials';
import { statesZone } from '../cells/zones';
import type { Frame } from '../dataset';
import { MS_PER_DAY } from '../frame';
import { fromLocal, toLocal } from '../local-time';
import type { ReadOptions } from '../options';
import { datedAxis } from '../time-origin';

/** The first and last millisecond of a typed instant, day, month or year; NaN where it is none or is ambiguous. */
export function typedSpan(text: string, order?: DateOrder): [first: number, last: number] {
  const first = parsePlainDate(text, order);
  const day = parseDay(text);
  if (!day) return [first, first];
  const next = new Date(first);
  if (day.coarse)
    next.setUTCMonth(next.getUTCMonth() + (/^\s*\d{4}\s*$/.test(text) ? 12 : /q/i.test(text) ? 3 : 1));
  else next.setUTCDate(next.getUTCDate() + 1);
  return [first, next.getTime() - 1];
}

/**
 * The period asked for, in the pattern's time; an open end is infinite. A number is spelled as the time column
 * spells it. An end without a clock includes the whole of its day. Without an offset, it is on the file's clock.
 */
export function givenPeriod(
  { period, dateOrder }: ReadOptions,
  format: TimeFormat,
  times: Float64Array,
  time: Frame['time'],
): Period {
  const bound = (end: 0 | 1): number => {
    const typed = period?.[end] ?? null;
    if (typed === null) return end ? Infinity : -Infinity;
    const text = String(typed);
    const number = text.trim() === '' ? Number.NaN : Number(text);
    if (format === 'number') {
      if (Number.isFinite(number)) return number;
      const dated = datedAxis({ time });
      const counted = dated?.fromDays(typedSpan(text, dateOrder)[end] / MS_PER_DAY) ?? Number.NaN;
      if (Number.isFinite(counted))
        return end && times.every(Number.isInteger) ? Math.floor(counted) : counted;
      throw new InputError(
        `The times are plain numbers, so the period (--period) must be numbers too, not ${quoted(text)}.`,
      );
    }
    const serial =
      format !== 'date' &&
      Number.isFinite(number) &&
      (/^(year|bp|ka|bce)$/.test(format) || !/^[12]\d{3}$/.test(text));
    const days = (serial ? serialTime(format, number) : typedSpan(text, dateOrder)[end]) / MS_PER_DAY;
    if (Number.isNaN(days))
      throw new InputError(
        `The times are dates, so give the period (--period) as dates such as 2021-03-13, not ${quoted(text)}.`,
      );
    if (serial || statesZone(text)) return days;
    const wholeDays = end && parseDay(text) && times.every((t) => Number.isInteger(toLocal({ time }, t)));
    return fromLocal({ time }, wholeDays ? Math.floor(days) : days);
  };
  const [start, end] = [bound(0), bound(1)];
  if (!(start < end))
    throw new InputError(
      `The period (--period) must start before it ends, but it is ${period?.join(' to ')}.`,
    );
  return [start, end];
}
