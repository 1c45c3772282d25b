import { InputError } from '../../stats/input-error';
import { monthNumber, parseDay } from '../cells/calendar';
import { quoted } from '../cells/cell';
import { DateReader } from '../cells/dates';
import { spread } from '../cells/kinds';
import { looseNumber } from '../cells/numbers';
import { guessTimeFormat, type TimeFormat } from '../cells/serials';
import { MS_PER_DAY } from '../frame';
import { DATE_ORDERS } from '../options';
import * as names from './names';
import { highest, indexOfName, isCounter, namedColumn, type Profile } from './profile';

type Part = keyof typeof names.TIME_PARTS;

/** The columns that make up the time, largest unit first. `whole` is a number or a date in its own right; `half` is AM or PM. */
export type TimeColumns = Partial<Record<'whole' | Part | 'clock' | 'half', Profile>>;

const PART_RANGES: Record<Part, [number, number]> = {
  year: [0, 9999],
  month: [0, 12],
  day: [0, 32],
  ordinal: [0, 367],
  week: [0, 53],
  hour: [0, 24],
  minute: [0, 60],
  second: [0, 61],
};

const numbersOf = ({ cells }: Profile) => spread(cells, 200).map(looseNumber).filter(Number.isFinite);

export function timeFormatOf(column: Profile): TimeFormat {
  if (column.kind !== 'number') return column.kind === 'clock' ? 'number' : 'date';
  return guessTimeFormat(numbersOf(column), names.timeHint(column.name) ?? 'count');
}

function fitsPart(column: Profile, part: Part): boolean {
  if (part === 'month' && column.kind === 'text')
    return spread(column.cells, 5).some((cell) => monthNumber(cell) > 0);
  const [low, high] = PART_RANGES[part];
  const values = column.kind === 'number' ? numbersOf(column) : [];
  return (
    values.length > 0 && values.filter((value) => value >= low && value <= high).length >= 0.8 * values.length
  );
}

/** How well a name suits the time of the event, as opposed to that of its report or its end. */
function standing({ name, filled }: Profile): number {
  const later = names.isLater(name) || names.isSecondary(name);
  return (
    (later ? -3.6 : names.isOfEvent(name) ? 1 : 0) -
    Number(/local/i.test(name)) / 2 +
    4 * (Math.min(filled, 0.9) - 0.9)
  );
}

/** The best column for a part, preferring one that shares words with `anchor` and follows it closely. */
function partNear(anchor: Profile, candidates: Profile[]): Profile | undefined {
  const words = names.wordsOf(anchor.name);
  const stage = (name: string) =>
    Number(!names.TIME_PARTS.minute(name) && (names.isLater(name) || names.isSecondary(name)));
  const fitting = candidates.filter(
    (column) => column.filled >= anchor.filled / 2 && stage(column.name) <= stage(anchor.name),
  );
  return highest(fitting, ({ name, index }) => {
    const shared = names.wordsOf(name).filter((word) => words.includes(word)).length;
    return 2 * shared + (index > anchor.index ? 1 / (index - anchor.index) : 0.4 / (anchor.index - index));
  });
}

function findPart(part: Part, anchor: Profile, columns: Profile[]): Profile | undefined {
  const named = ({ name }: Profile) =>
    names.TIME_PARTS[part](name) &&
    !names.isWeekday(name) &&
    !(part === 'day' && names.TIME_PARTS.ordinal(name));
  // A lone letter could be anything, M for magnitude above all, unless it follows the part before it.
  const placed = ({ name, index }: Profile) =>
    !/^[a-z]\b/i.test(name) || index === anchor.index + 1 || part === 'day';
  return partNear(
    anchor,
    columns.filter(
      (column) => column !== anchor && named(column) && placed(column) && fitsPart(column, part),
    ),
  );
}

/** The time of day that goes with a date: one column, or hours, minutes and seconds. */
function findClock(day: Profile, columns: Profile[]): TimeColumns {
  const numeric = (column: Profile) =>
    column.kind === 'number' &&
    (names.isTimeName(column.name) || names.TIME_PARTS.hour(column.name)) &&
    !/^h$|days?\b/i.test(column.name) &&
    numbersOf(column).every((value) => value < 240_001);
  const usable = columns.filter((column) => column !== day);
  const text = usable.filter(
    (column) => column.kind === 'clock' && (names.timeHint(column.name) || column.index === day.index + 1),
  );
  const clock = partNear(day, text);
  const hour = clock ? undefined : findPart('hour', day, usable);
  const minute = hour && findPart('minute', hour, usable);
  const time =
    hour && minute
      ? { hour, minute, second: findPart('second', minute, usable) }
      : { clock: clock ?? partNear(day, usable.filter(numeric)) };
  const halves = usable.filter(
    ({ kind, cells }) => kind === 'text' && cells.every((cell) => /^\s*[ap]\.?m\.?\s*$/i.test(cell)),
  );
  return { ...time, half: (minute ?? time.clock) && partNear(day, halves) };
}

function fromYear(year: Profile, columns: Profile[]): TimeColumns {
  if (!numbersOf(year).every(Number.isInteger)) return { whole: year };
  const month = findPart('month', year, columns);
  const others = columns.filter((column) => column !== year && column !== month);
  const day = month && findPart('day', month, others);
  if (day) return { year, month, day, ...findClock(day, others) };
  const ordinal =
    findPart('ordinal', year, others) ??
    (month ? undefined : others.find((column) => /^day$/i.test(column.name) && fitsPart(column, 'ordinal')));
  if (ordinal) return { year, ordinal, ...findClock(ordinal, others) };
  const week = findPart('week', year, others);
  return week ? { year, week } : month ? { year, month } : { whole: year };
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
    const day = format === 'excel' ? 1 : format === 'epoch-s' ? 3600 : 3_600_000;
    return numbersOf(column).some((value) => (format === 'date' ? value >= 1e8 : value % day !== 0));
  }
  return new Set(timesOf(column).map((time) => Math.abs(time % MS_PER_DAY))).size > 2;
}

function candidateFrom(
  column: Profile,
  columns: Profile[],
): { time: TimeColumns; score: number } | undefined {
  const hint = names.timeHint(column.name);
  if (column.kind === 'empty' && hint) return { time: { whole: column }, score: -9 };
  if (column.kind !== 'date' && !(column.kind === 'number' && (hint || names.isOfEvent(column.name))))
    return undefined;
  const format = timeFormatOf(column);
  if (!hint && (format === 'number' || names.isIdentifier(column.name))) return undefined;
  if (hint === 'year' && column.kind === 'number' && format !== 'date' && fitsPart(column, 'year')) {
    const time = fromYear(column, columns);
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
  const timed = !coarse && hasClock(column, format);
  const clock = coarse || timed ? {} : findClock(column, columns);
  const score =
    (coarse ? 7 : 10) + 1.5 * Number(timed || Object.values(clock).some(Boolean)) + (hint ? 0.5 : -2);
  return { time: { whole: column, ...clock }, score };
}

/** The likeliest time among the columns, and any other that is as likely. */
export function guessTime(all: Profile[]): { time: TimeColumns; rival?: Profile } | undefined {
  const columns = all.filter(
    ({ name }) => !names.isBookkeeping(name) && !names.isAuxiliary(name) && !names.isWeekday(name),
  );
  const candidates = columns.flatMap((column) => {
    const candidate = candidateFrom(column, columns);
    return candidate ? [{ ...candidate, column, score: candidate.score + standing(column) }] : [];
  });
  const best = highest(candidates, ({ score }) => score);
  if (!best) return undefined;
  // Days of the month or hours of the day, without their month or day, are no time line.
  const isPart = (part: Part) => (column: Profile) =>
    names.TIME_PARTS[part](column.name) && fitsPart(column, part);
  if (best.score < 7 && best.time.whole && isPart('day')(best.column) && columns.some(isPart('month')))
    return undefined;
  const rival = candidates.find(({ column, score }) => {
    if (column === best.column || standing(column) < standing(best.column) || score < best.score - 1.5)
      return false;
    const gap = Math.abs(timesOf(column)[0] - timesOf(best.column)[0]);
    return Number.isNaN(gap) ? score === best.score : gap > 2 * MS_PER_DAY;
  });
  return { time: best.time, rival: rival?.column };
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
  const guessed = guessTime(columns)?.time;
  if (guessed && timeColumnList(guessed).length === columns.length) return guessed;
  const [first, second] = columns;
  const dated = first.kind === 'date' || !fitsPart(first, 'year');
  const byMonth = second.kind !== 'number' || fitsPart(second, 'month');
  const day: (keyof TimeColumns)[] = dated
    ? ['whole']
    : byMonth
      ? ['year', 'month', 'day']
      : ['year', 'ordinal'];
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
