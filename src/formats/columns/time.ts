import { InputError } from '../../stats/input-error';
import { parseDay } from '../cells/calendar';
import { quoted } from '../cells/cell';
import * as names from '../cells/column-names';
import { DateReader } from '../cells/dates';
import { spread } from '../cells/kinds';
import { guessTimeFormat, type TimeFormat } from '../cells/serials';
import { MS_PER_DAY } from '../frame';
import { DATE_ORDERS } from '../options';
import { countsBack } from './ages';
import { companionsOf } from './companions';
import { highest, indexOfName, isCounter, namedColumn, numbersOf, type Profile } from './profile';
import {
  findClock,
  fitsPart,
  fromGlued,
  fromMonth,
  fromYear,
  holdsEras,
  type Part,
  type TimeColumns,
} from './time-parts';

export type { TimeColumns };

/** A way to read the time, with a score for its names and its precision. `column` is its date or year. */
export interface Candidate {
  time: TimeColumns;
  column: Profile;
  score: number;
}

/** Julian dates from 1800 to 2100. */
const JULIAN = [2_378_000, 2_489_000];
const YEAR_WEEK = /^\s*(19|20)\d\d(\D{1,6}\d|\D{0,6}[0-5]\d)\s*$/;

/** Numbers and codes that only their name, or their size alone, shows to be dates. */
function calendarOf(column: Profile): TimeFormat | undefined {
  const { name, kind, cells } = column;
  const mostly = (fits: (cell: string) => boolean) => cells.filter(fits).length > 0.9 * cells.length;
  if (names.isWeekNumber(name) && mostly((cell) => YEAR_WEEK.test(cell))) return 'week';
  if (kind !== 'number' || !(names.timeHint(name) || mostly((cell) => /\.50*$/.test(cell)))) return undefined;
  if (mostly((cell) => Number(cell) > JULIAN[0] && Number(cell) < JULIAN[1])) return 'julian';
  return names.wordsOf(name).includes('mjd') && mostly((cell) => Number(cell) > 15_000) ? 'mjd' : undefined;
}

export function timeFormatOf(column: Profile): TimeFormat {
  const calendar = countsBack(column)?.format ?? (column.released ? undefined : calendarOf(column));
  if (calendar) return calendar;
  if (column.kind !== 'number') return column.kind === 'clock' ? 'number' : 'date';
  return guessTimeFormat(numbersOf(column), names.timeHint(column.name) ?? 'count');
}

/** How well a name suits the time of the event, as opposed to that of its report or its end. */
function standing({ name, filled, released }: Profile): number {
  const later = names.isLater(name) || names.isSecondary(name) || (!released && names.isEarlier(name));
  return (
    (later ? -3.6 : names.isOfEvent(name) ? 1 : 0) -
    Number(/local/i.test(name)) / 2 +
    4 * (Math.min(filled, 0.9) - 0.9)
  );
}

/** Some dates of a column, in the order of day and month that suits most of them. */
function timesOf({ cells, kind }: Profile): number[] {
  const sample = kind === 'date' ? spread(cells, 30) : [];
  const readings = DATE_ORDERS.map((given) => {
    const reader = new DateReader('', { given });
    return sample.map((cell) => reader.read(cell)).filter(Number.isFinite);
  });
  return highest(readings, (times) => times.length) ?? [];
}

/** Whether a column of dates has times of day of its own: more than two, since midnight in summer or winter time is mere padding. */
function hasClock(column: Profile, format: TimeFormat): boolean {
  if (column.kind === 'number') {
    const day =
      format === 'julian'
        ? 0.5
        : format === 'excel' || format === 'mjd'
          ? 1
          : format === 'epoch-s'
            ? 3600
            : 3_600_000;
    return numbersOf(column).some((value) => (format === 'date' ? value >= 1e8 : value % day !== 0));
  }
  return new Set(timesOf(column).map((time) => Math.abs(time % MS_PER_DAY))).size > 2;
}

function candidateFrom(column: Profile, companions: () => Profile[]): Omit<Candidate, 'column'> | undefined {
  if (!column.released && calendarOf(column) === 'week') return { time: { whole: column }, score: 9 };
  const back = countsBack(column);
  if (back) return { time: { whole: column }, score: back.sure ? 9 : 2 };
  const glued =
    column.kind === 'number' && /year|yr|yy|jahr/i.test(column.name) && !names.timeHint(column.name)
      ? fromGlued(column, companions())
      : undefined;
  if (glued) return { time: glued, score: 10 + 1.5 * Number(Boolean(glued.clock ?? glued.hour)) };
  const hint = !column.released && names.isYearMonth(column.name) ? 'month' : names.timeHint(column.name);
  if (column.kind === 'empty' && hint) return { time: { whole: column }, score: -9 };
  if (column.kind !== 'date' && !(column.kind === 'number' && (hint || names.isOfEvent(column.name))))
    return undefined;
  const format = timeFormatOf(column);
  if (!hint && (format === 'number' || names.isIdentifier(column.name))) return undefined;
  if (hint === 'year' && column.kind === 'number' && format !== 'date' && fitsPart(column, 'year')) {
    const time = fromYear(column, companions());
    const era = companions().find(holdsEras);
    if (era) return { time: { year: column, ...(!time.whole && time), era }, score: 9 };
    const fractional = !numbersOf(column).every(Number.isInteger);
    const score =
      time.day || time.ordinal
        ? 10 + 1.5 * Number(Boolean(time.clock ?? time.hour))
        : time.whole && !fractional
          ? 4
          : 8;
    return { time, score };
  }
  if (format === 'number') {
    if (names.isIdentifier(column.name)) return undefined;
    return {
      time: { whole: column },
      score: /^(t|time)$/i.test(column.name)
        ? 8.5
        : hint === 'month' || names.TIME_PARTS.hour(column.name)
          ? 3
          : 6,
    };
  }
  const coarse = format === 'year' || spread(column.cells, 5).every((cell) => parseDay(cell)?.coarse);
  const ofMonths = coarse && !column.released && format === 'date' && column.cells[0].trim().length > 4;
  const withDay = ofMonths ? fromMonth(column, companions()) : undefined;
  if (withDay) return { time: withDay, score: 10 + 1.5 * Number(Boolean(withDay.clock ?? withDay.hour)) };
  const timed = !coarse && hasClock(column, format);
  const clock = coarse || timed ? {} : findClock(column, companions());
  const score =
    (coarse ? 7 : 10) + 1.5 * Number(timed || Object.values(clock).some(Boolean)) + (hint ? 0.5 : -2);
  return { time: { whole: column, ...clock }, score };
}

/** Ages such as 3500 BP. */
const isDatedAge = ({ name, kind, earlier }: Profile) =>
  !earlier && kind === 'date' && names.wordsOf(name).includes('age');

/** Every way in which the columns could give the time. */
export function timeCandidates(columns: Profile[]): Candidate[] {
  const usable = columns.filter(
    (column) =>
      !names.isBookkeeping(column.name) &&
      (!names.isAuxiliary(column.name) || countsBack(column) || isDatedAge(column)) &&
      !names.isWeekday(column.name) &&
      (column.released || !names.isHandling(column.name)) &&
      !(column.earlier ? names.isMistakenForUpdate : names.isBirth)(column.name),
  );
  return usable.flatMap((column) => {
    const candidate = candidateFrom(column, () => companionsOf(column, usable, columns));
    return candidate ? [{ ...candidate, column, score: candidate.score + standing(column) }] : [];
  });
}

/** Days of the month, beside months but without a year, are no time line. */
export function isFragment({ score, time, column }: Candidate, columns: Profile[]): boolean {
  const isPart = (part: Part) => (each: Profile) => names.TIME_PARTS[part](each.name) && fitsPart(each, part);
  return score < 7 && time.whole !== undefined && isPart('day')(column) && columns.some(isPart('month'));
}

/** Columns that could be the time, for the user to choose from. */
export function possibleTimes(columns: Profile[]): Profile[] {
  const plain = (column: Profile) =>
    column.kind === 'number' &&
    !isCounter(column) &&
    !names.isMagnitude(column.name) &&
    !names.isSize(column.name);
  return [...columns.filter(({ kind }) => kind === 'date' || kind === 'clock'), ...columns.filter(plain)];
}

/** The roles of the columns that the user gave: by their names where those are plain, and else by their order. */
export function givenTime(all: Profile[], given: string[]): TimeColumns {
  const known = all.map(({ name }) => name);
  const listed = given.flatMap((name) => (indexOfName(known, name) < 0 ? name.split(/\s*[,+]\s*/) : [name]));
  const columns = [...new Set(listed.map((name) => namedColumn(all, name)))];
  if (columns.length === 1) return { whole: columns[0] };
  const named = columns.map((column) => candidateFrom(column, () => columns)?.time ?? {});
  const guessed = named.find((time) => timeColumnList(time).length === columns.length);
  if (guessed) return guessed;
  const [first, second] = columns;
  if (columns.length === 2 && columns.every(({ kind, released }) => kind === 'date' && !released))
    return { whole: first, spare: second };
  const dated = first.kind === 'date' || !fitsPart(first, 'year');
  const byMonth = second.kind !== 'number' || fitsPart(second, 'month');
  const byWeek =
    !second.released &&
    columns.length === 2 &&
    !names.isKnownName(second.name) &&
    numbersOf(second).every((value) => value <= 53);
  const day: (keyof TimeColumns)[] = dated
    ? ['whole']
    : byMonth
      ? ['year', 'month', 'day']
      : ['year', byWeek ? 'week' : 'ordinal'];
  const roles = [...day, ...(columns.length === day.length + 1 ? ['clock'] : ['hour', 'minute', 'second'])];
  if (columns.length > roles.length) {
    throw new InputError(
      `${quoted(columns[roles.length].name)} is one time column too many. Give a date and a clock, or year, month, day, hour, minute and second.`,
    );
  }
  return Object.fromEntries(columns.map((column, i) => [roles[i], column]));
}

export function timeColumnList(time: TimeColumns): Profile[] {
  return Object.values(time).filter((column) => column !== undefined);
}
