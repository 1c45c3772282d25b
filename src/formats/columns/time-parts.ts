import { monthNumber } from '../cells/calendar';
import * as names from '../cells/column-names';
import { eraSign } from '../cells/eras';
import { spread } from '../cells/kinds';
import { highest, numbersOf, type Profile } from './profile';

export type Part = keyof typeof names.TIME_PARTS;

/**
 * The columns that make up the time, largest unit first. `whole` is a number or a date in its own right; `half` is AM or PM;
 * `spare` is a date for the rows in which `whole` is blank; `era` is BC or AD.
 */
export type TimeColumns = Partial<Record<'whole' | Part | 'clock' | 'half' | 'spare' | 'era', Profile>>;

const PART_RANGES: Record<Part, [number, number]> = {
  year: [0, 9999],
  quarter: [1, 4],
  month: [0, 12],
  day: [0, 32],
  ordinal: [0, 367],
  week: [0, 53],
  hour: [0, 24],
  minute: [0, 60],
  second: [0, 61],
};

/** W07, or KW 7. */
export const LABELLED_WEEK = /^\s*[a-z]{1,7}[\s._-]*(\d\d?)\s*$/i;

const MORE_NAMES: Partial<Record<Part, (name: string) => boolean>> = {
  week: names.isWeekNumber,
  day: names.isDayOfMonth,
};

export function fitsPart(column: Profile, part: Part): boolean {
  if (part === 'month' && column.kind === 'text')
    return spread(column.cells, 5).some((cell) => monthNumber(cell) > 0);
  if (part === 'quarter') return !column.released && column.cells.every((cell) => /^\D*[1-4]\D*$/.test(cell));
  if (part === 'week' && column.kind === 'text' && !column.released)
    return column.cells.every((cell) => LABELLED_WEEK.test(cell));
  // Rounding leaves seconds beyond their range in some catalogues.
  const [least, high] = part === 'second' && !column.released ? [-9, 98] : PART_RANGES[part];
  const low = part === 'year' && !column.earlier ? -high : least;
  const isUnknown = (value: number) =>
    !column.earlier && /^(day|month)$/.test(part) && (value === 99 || value < 0);
  const values = column.kind === 'number' ? numbersOf(column).filter((value) => !isUnknown(value)) : [];
  return (
    values.length > 0 && values.filter((value) => value >= low && value <= high).length >= 0.8 * values.length
  );
}

/** The best column for a part, preferring one that shares words with `anchor` and follows it closely. */
function partNear(anchor: Profile, candidates: Profile[]): Profile | undefined {
  const words = names.wordsOf(anchor.name);
  const stage = (name: string) =>
    Number(
      !names.TIME_PARTS.minute(name) &&
        (anchor.released || !names.isWeekNumber(name)) &&
        (names.isLater(name) || names.isSecondary(name)),
    );
  const fitting = candidates.filter((column) => stage(column.name) <= stage(anchor.name));
  return highest(fitting, ({ name, index }) => {
    const shared = names.wordsOf(name).filter((word) => words.includes(word)).length;
    return 2 * shared + (index > anchor.index ? 1 / (index - anchor.index) : 0.4 / (anchor.index - index));
  });
}

function findPart(part: Part, anchor: Profile, columns: Profile[]): Profile | undefined {
  const named = ({ name }: Profile) =>
    (names.TIME_PARTS[part](name) || (!anchor.released && MORE_NAMES[part]?.(name) === true)) &&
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
export function findClock(day: Profile, columns: Profile[]): TimeColumns {
  const numeric = (column: Profile) =>
    column.kind === 'number' &&
    (names.isTimeName(column.name) || names.TIME_PARTS.hour(column.name)) &&
    !/^h$|days?\b/i.test(column.name) &&
    numbersOf(column).every((value) => value < 240_001);
  const usable = columns.filter((column) => column !== day);
  // In a language that is not known, a file's only clock goes with its only date.
  const alone =
    !day.released &&
    !names.timeHint(day.name) &&
    usable.filter(({ kind }) => kind === 'clock' || kind === 'date').length === 1;
  const text = usable.filter(
    (column) =>
      column.kind === 'clock' && (names.timeHint(column.name) || column.index === day.index + 1 || alone),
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

/** A year and a month in one column, such as 202103, with the day in another. */
export function fromMonth(whole: Profile, columns: Profile[]): TimeColumns | undefined {
  const others = columns.filter((column) => column !== whole);
  const day = findPart('day', whole, others);
  return day && { whole, day, ...findClock(day, others) };
}

export function fromYear(year: Profile, columns: Profile[]): TimeColumns {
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
  if (week || month) return week ? { year, week } : { year, month };
  const quarter = findPart('quarter', year, others);
  return quarter ? { year, quarter } : { whole: year };
}

/** Whether a column says BC or AD of each row's year. AC and DC alone are as likely to be currents. */
export function holdsEras({ kind, cells, earlier }: Profile): boolean {
  const isEra = (cell: string) => !Number.isNaN(eraSign(cell));
  return (
    !earlier &&
    kind === 'text' &&
    cells.every(isEra) &&
    cells.some((cell) => /^\s*(b\.?c|v\.? ?chr)/i.test(cell)) &&
    cells.some((cell) => cell.length > 2 || /^(ad|ce)$/i.test(cell))
  );
}

const GLUED_PARTS = {
  year: 'year|yr|yyyy|yy|jahr',
  month: 'month|mon|mo|mm|mth|monat',
  day: 'day|dy|da|dd|tag',
  hour: 'hour|hr|hh|stunde',
  minute: 'minute|min|mi',
};

/** Parts whose names share a stem and are one word each, as evyear, evmonth and evday. */
export function fromGlued(year: Profile, columns: Profile[]): TimeColumns | undefined {
  const [, before, after] =
    new RegExp(`^([a-z]*?)(?:${GLUED_PARTS.year})([a-z]*)$`, 'i').exec(year.name) ?? [];
  if (year.earlier || !(before || after) || !fitsPart(year, 'year')) return undefined;
  const [month, day, hour, minute] = (['month', 'day', 'hour', 'minute'] as const).map((part) => {
    const name = new RegExp(`^${before}(${GLUED_PARTS[part]})${after}$`, 'i');
    return columns.find((column) => name.test(column.name) && fitsPart(column, part));
  });
  if (!month || !day) return undefined;
  return { year, month, day, ...(hour && minute ? { hour, minute } : findClock(day, columns)) };
}
