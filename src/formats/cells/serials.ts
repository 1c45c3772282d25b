import { MS_PER_DAY } from '../frame';
import type { ReadOptions } from '../options';
import { dayStart, weekStart } from './calendar';
import { DateReader } from './dates';
import { inAnyYear, PRESENT } from './eras';

export type TimeFormat = NonNullable<ReadOptions['timeFormat']>;

const EXCEL_1970 = 25_569;
const JULIAN_1970 = 2_440_587.5;
const MODIFIED_JULIAN_1970 = 40_587;
const LAST_MS = dayStart(9999, 12, 31) + MS_PER_DAY;
const FIRST_MS = dayStart(1, 1, 1);

function fromDecimalYear(value: number): number {
  const year = Math.floor(value);
  const start = dayStart(year, 1, 1);
  return start + (value - year) * (dayStart(year, 12, 31) + MS_PER_DAY - start);
}

/** Years that count backwards, as ISO's years. */
const TO_YEAR = {
  bp: (age: number) => PRESENT - age,
  ka: (age: number) => PRESENT - Math.round(1000 * age),
  bce: (year: number) => 1 - year,
};

const TO_MS = {
  year: fromDecimalYear,
  excel: (days: number) => (days - EXCEL_1970) * MS_PER_DAY,
  julian: (days: number) => (days - JULIAN_1970) * MS_PER_DAY,
  mjd: (days: number) => (days - MODIFIED_JULIAN_1970) * MS_PER_DAY,
  week: (digits: number) => weekStart(Math.floor(digits / 100), digits % 100),
  'epoch-s': (seconds: number) => seconds * 1000,
  'epoch-ms': (ms: number) => ms,
  'epoch-us': (us: number) => us / 1e3,
  'epoch-ns': (ns: number) => ns / 1e6,
};

type SerialFormat = keyof typeof TO_MS | keyof typeof TO_YEAR;

/** A date that is written as a number, in milliseconds since 1970. */
export function serialTime(format: SerialFormat, value: number): number {
  if (format === 'bp' || format === 'ka' || format === 'bce')
    return inAnyYear(Math.round(TO_YEAR[format](value)), fromDecimalYear);
  const time = Math.round(TO_MS[format](value));
  return time >= FIRST_MS && time < LAST_MS ? time : Number.NaN;
}

/** What a column's name says of its numbers: that they are dates, years, clock-and-calendar times, or a count. */
export type TimeHint = 'date' | 'year' | 'month' | 'epoch' | 'time' | 'count';

/** Whether numbers such as 20210313 or 202103130725 are dates with their separators left out. */
function areDigitDates(values: number[], hint: TimeHint): boolean {
  const reader = new DateReader();
  const named = hint === 'date' || hint === 'month';
  const shape = named
    ? /^((1[5-9]|20)\d\d(\d{3}|(\d\d){1,5})|\d{4}(19|20)\d\d)$/
    : /^(19|20)\d\d(\d\d){1,5}$/;
  const isValid = (text: string) =>
    Number.isFinite(reader.read(text)) || (named && /^(0[1-9]|1[0-2])[0-3]\d(19|20)\d\d$/.test(text));
  const fits = values.map(String).filter((text) => shape.test(text) && isValid(text));
  return fits.length >= 0.9 * values.length;
}

/** How a sample of a numeric time column is meant. Plain numbers unless both the name and the range say more. */
export function guessTimeFormat(values: number[], hint: TimeHint): TimeFormat {
  if (values.length === 0) return 'number';
  if (areDigitDates(values, hint)) return 'date';
  // The ends are trimmed, since they may be placeholders.
  const sorted = values.toSorted((a, b) => a - b);
  const trim = Math.floor(sorted.length / 10);
  const [low, high] = [sorted[trim], sorted[sorted.length - 1 - trim]];
  const within = (from: number, to: number) => low >= from && high <= to;
  const named = hint !== 'count';
  const size = Math.max(-low, high);
  for (const [i, format] of (['epoch-s', 'epoch-ms', 'epoch-us', 'epoch-ns'] as const).entries()) {
    const unit = 1000 ** i;
    const wide = hint === 'date' || hint === 'epoch' || (named && i > 0);
    if (within(6e8 * unit, 2.3e9 * unit) || (wide && size > 4e7 * unit && size < 1e10 * unit)) return format;
  }
  if (hint === 'epoch') return 'epoch-s';
  if (hint === 'year' && within(1000, 2200)) return 'year';
  const fractional = !values.every(Number.isInteger);
  if ((hint === 'date' || (hint === 'time' && fractional)) && within(1800, 2100)) return 'year';
  if (hint === 'date' ? within(25_569, 55_000) : hint === 'time' && within(32_800, 50_000)) return 'excel';
  return 'number';
}
