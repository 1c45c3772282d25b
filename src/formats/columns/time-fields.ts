import { dayStart, fullYear, monthNumber, ordinalDay, weekStart } from '../cells/calendar';
import { type CellReader, isMissing, mapped, plainReader, quoted } from '../cells/cell';
import { ClockReader, carriedTime, clockTime, MS_PER_HOUR, parseClock } from '../cells/clock';
import { isSundayWeek } from '../cells/column-names';
import { DateReader, FIRST_FOR_UNKNOWN } from '../cells/dates';
import { eraSign, inAnyYear } from '../cells/eras';
import { isCode, looseNumber } from '../cells/numbers';
import { serialTime, type TimeFormat } from '../cells/serials';
import { zoneOffset } from '../cells/zones';
import { MS_PER_DAY } from '../frame';
import { countsBack } from './ages';
import type { Field, FieldMaker } from './fields';
import type { Profile } from './profile';
import type { TimeColumns } from './time';
import { LABELLED_WEEK } from './time-parts';

/** The fields of the time, and the time that their values make, which start at `values[at]`. */
export interface TimeFields {
  fields: Field[];
  combine(values: Float64Array, at: number): number;
  /** Minutes by which the clock of the row last combined is ahead of UTC; NaN where it gave no time of day. */
  offset(): number;
  /** Weeks start on Sundays. */
  sundays?: boolean;
  /** Years are taken as they are, however small. */
  ancient?: boolean;
}

const HALF_DAY = MS_PER_DAY / 2;
const HALVES: Record<string, number> = { a: 0, p: HALF_DAY };
const YEAR_WEEK = /^\s*(\d{4})\D{0,6}(\d\d?)\s*$/;
const CLOCK_ROLES = ['clock', 'hour', 'minute', 'second', 'half'];

function yearAndWeek(text: string): number[] {
  return YEAR_WEEK.exec(text)?.slice(1).map(Number) ?? [Number.NaN, Number.NaN];
}

/** The CDC's weeks start on Sundays. They show in a name, or in a week 53 that the ISO calendar lacks. */
function startOnSundays({ year, week, whole }: TimeColumns): boolean {
  const { name = '', all = [] } = week ?? whole ?? {};
  const weeks = all.map((cell, row) => (year ? [year.all[row], cell].map(looseNumber) : yearAndWeek(cell)));
  const isExtra = ([y, w]: number[]) => w === 53 && weekStart(y, 53) === weekStart(y + 1, 1);
  return isSundayWeek(name) || weeks.some(isExtra);
}

function yearWeekField({ name }: Profile, sundays: boolean): Field {
  const read = (text: string) => {
    const [year, week] = yearAndWeek(text);
    return weekStart(year, week, sundays);
  };
  return { name, what: 'a year and a week', reader: plainReader(read) };
}

function wholeField(maker: FieldMaker, column: Profile, format: TimeFormat, sundays: boolean): Field {
  if (format === 'date') return maker.date(column);
  if (format === 'week') return yearWeekField(column, sundays);
  if (column.kind === 'clock') {
    const reader = plainReader((text) => parseClock(text) / MS_PER_HOUR);
    return { name: column.name, what: 'a time of day', reader };
  }
  const field = maker.number(column);
  if (format === 'number' && countsBack(column))
    return { ...field, reader: mapped(field.reader, (age) => 0 - age) };
  return format === 'number'
    ? field
    : { ...field, what: 'a date', reader: mapped(field.reader, (value) => serialTime(format, value)) };
}

/** Registers write 0, 99, −9 or nothing for a day or a month that is not known. Such a cell is read as 0. */
function withUnknowns(field: Field, part: string): Field {
  let met = false;
  const read = (text: string) => {
    const value = field.reader.read(text);
    const isUnknown = Number.isNaN(value)
      ? isMissing(text) || /^\s*(xx|unk?)\s*$/i.test(text)
      : /^(0|-1|-?99+|-9|88|98)$/.test(`${value}`);
    met ||= isUnknown;
    return isUnknown ? 0 : value;
  };
  const settle = () => {
    const warning = met
      ? `Some rows have an unknown ${part} in ${quoted(field.name)}. ${FIRST_FOR_UNKNOWN}`
      : undefined;
    return { ...field.reader.settle(), warning };
  };
  return { ...field, reader: { read, settle } };
}

/** Among years such as −464 and 365, 79 is not short for 1979. */
function isAncient(year: Profile): boolean {
  return (
    !year.earlier &&
    year.cells
      .map(looseNumber)
      .some((value) => !isCode(value) && (value < -9 || (value >= 200 && value < 1000)))
  );
}

function partField(maker: FieldMaker, role: string, column: Profile, ancient: boolean): Field {
  const { name } = column;
  if (role === 'era')
    return { name, what: 'an era', reader: plainReader((text) => (isMissing(text) ? 1 : eraSign(text))) };
  if (role === 'clock') return { name, what: 'a time of day', reader: new ClockReader(maker.strict) };
  if (role === 'quarter') {
    const reader = plainReader((text) => 3 * Number(/^\D*([1-4])\D*$/.exec(text)?.[1]) - 2);
    return { name, what: 'a quarter', reader };
  }
  if (role === 'half') {
    const reader = plainReader((text) => HALVES[text.trim()[0]?.toLowerCase()] ?? Number.NaN);
    return { name, what: 'AM or PM', reader };
  }
  if (role === 'spare') return maker.date(column);
  if (role === 'week' && column.kind === 'text')
    return { name, what: 'a week', reader: plainReader((text) => Number(LABELLED_WEEK.exec(text)?.[1])) };
  const field = maker.number(column, role !== 'year');
  if (role === 'year' && ancient) return field;
  if (role === 'year')
    return {
      ...field,
      reader: mapped(field.reader, (year) => (year >= 0 && year < 100 ? fullYear(year) : year)),
    };
  if (role !== 'month') return field;
  const named = new Map<string, number>();
  const byName = (text: string) =>
    named.get(text) ?? named.set(text, monthNumber(text)).get(text) ?? Number.NaN;
  return {
    ...field,
    what: 'a month',
    reader: mapped(field.reader, (month, text) => (Number.isNaN(month) ? byName(text) : month)),
  };
}

/** A known hour places an event in its day, so minutes or seconds that are blank or coded count as none. */
function looseTime(hour: number, minute: number, second: number): number {
  return carriedTime(hour, minute >= 0 && minute <= 60 ? minute : 0, second > -9 && second < 98 ? second : 0);
}

const offsetOf = (reader: CellReader) => (reader instanceof DateReader ? reader.offset : 0);

/** The first column's time, or where it has none the second's. */
function withSpare(fields: Field[]): TimeFields {
  let chosen = 0;
  return {
    fields: fields.map((field) => ({ ...field, optional: true })),
    combine: (values, at) => {
      chosen = Number(Number.isNaN(values[at]));
      return values[at + chosen] / MS_PER_DAY;
    },
    offset: () => offsetOf(fields[chosen].reader),
  };
}

export function timeFields(maker: FieldMaker, time: TimeColumns, format: TimeFormat): TimeFields {
  const { strict } = maker;
  const sundays = !strict && (time.week !== undefined || format === 'week') && startOnSundays(time);
  const parts = Object.entries(time).filter(([, column]) => column !== undefined);
  const ancient = time.year !== undefined && (time.era !== undefined || isAncient(time.year));
  const fields = parts.map(([role, column]): Field => {
    if (role === 'whole') return wholeField(maker, column, format, sundays);
    const field = partField(maker, role, column, ancient);
    if (!maker.earlier && (role === 'day' || role === 'month')) return withUnknowns(field, role);
    return { ...field, optional: !strict && CLOCK_ROLES.includes(role) };
  });
  if (parts.length === 1) {
    const unit = format === 'number' ? 1 : MS_PER_DAY;
    const { reader } = fields[0];
    return { fields, combine: (values, at) => values[at] / unit, offset: () => offsetOf(reader), sundays };
  }
  if (time.spare) return withSpare(fields);
  const [era, whole, year, month, day, ordinal, week, clock, hour, minute, second, half] = [
    'era',
    'whole',
    'year',
    'month',
    'day',
    'ordinal',
    'week',
    ...CLOCK_ROLES,
  ].map((wanted) => parts.findIndex(([role]) => role.replace('quarter', 'month') === wanted));
  const known = (part: number) => (part === 0 && !maker.earlier ? 1 : part);
  const dayOf = (v: Float64Array, at: number) => {
    if (whole >= 0 && day >= 0) {
      const first = new Date(v[at + whole]);
      return dayStart(first.getUTCFullYear(), first.getUTCMonth() + 1, known(v[at + day]));
    }
    // Beside a clock, a date's own time of day is padding: midnight, or noon, or midnight in some zone.
    if (whole >= 0) return Math.ceil(v[at + whole] / MS_PER_DAY - 0.5) * MS_PER_DAY;
    if (ordinal >= 0) return ordinalDay(v[at + year], v[at + ordinal]);
    if (week >= 0) return weekStart(v[at + year], v[at + week], sundays);
    const date = day < 0 || v[at + month] === 0 ? 1 : known(v[at + day]);
    const inYear = (each: number) =>
      dayStart(each, month < 0 ? 1 : known(v[at + month]), Math.floor(date)) +
      Math.round((date % 1) * MS_PER_DAY);
    if (!ancient) return inYear(v[at + year]);
    return inAnyYear(era >= 0 && v[at + era] < 0 ? 1 - Math.abs(v[at + year]) : v[at + year], inYear);
  };
  const fromParts = strict ? clockTime : looseTime;
  const timeOfDay = (v: Float64Array, at: number) => {
    if (clock < 0 && hour < 0) return 0;
    const ms =
      clock >= 0 ? v[at + clock] : fromParts(v[at + hour], v[at + minute], second < 0 ? 0 : v[at + second]);
    return half < 0 ? ms : (ms % HALF_DAY) + v[at + half];
  };
  const clockReader = fields[clock]?.reader;
  let offset = 0;
  const combine = (values: Float64Array, at: number) => {
    const ms = timeOfDay(values, at);
    const unknown = !strict && Number.isNaN(ms);
    const wall = dayOf(values, at) + (unknown ? 0 : ms);
    offset = unknown ? Number.NaN : 0;
    if (unknown || !(clockReader instanceof ClockReader)) return wall / MS_PER_DAY;
    // An offset is in the clock's value already, but a named zone's depends on the day.
    const named = clockReader.zone ? zoneOffset(clockReader.zone, wall) : 0;
    offset = clockReader.offset + named;
    return (wall - 60_000 * named) / MS_PER_DAY;
  };
  return { fields, combine, offset: () => offset, sundays, ancient };
}

/** The times of the sampled rows, NaN where there is none. */
export function sampledTimes(
  maker: FieldMaker,
  time: TimeColumns,
  format: TimeFormat,
  most: number,
): number[] {
  const { fields, combine } = timeFields(maker, time, format);
  const columns = Object.values(time).flatMap((column) => (column ? [column.all.slice(0, most)] : []));
  for (const [f, { reader }] of fields.entries()) {
    for (const cell of columns[f]) reader.read(cell);
    reader.settle();
  }
  const values = new Float64Array(fields.length);
  return columns[0].map((_, row) => {
    for (const [f, { reader }] of fields.entries()) values[f] = reader.read(columns[f][row]);
    return combine(values, 0);
  });
}
