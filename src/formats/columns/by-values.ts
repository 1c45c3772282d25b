// Finds columns by what they hold, where their names are not known.
import { quoted } from '../cells/cell';
import * as names from '../cells/column-names';
import type { Question } from '../dataset';
import { type TimeGuess, timeOffer } from './judge';
import type { PlaceColumns } from './place';
import { isCounter, isUnnamed, listColumns, numbersOf, type Profile } from './profile';
import { type TimeColumns, timeColumnList, timeFormatOf } from './time';

export interface PlaceGuess {
  place: PlaceColumns;
  /** The values tell which column is which. */
  sure: boolean;
  warning?: string;
  doubt?: Question;
}

/** The share of a column's cells that must fit, since a few may be slips or codes. */
const MOST = 0.9;

const mostly = <T>(items: T[], fits: (item: T) => boolean) =>
  items.length > 0 && items.filter(fits).length >= MOST * items.length;
const isUnknown = ({ name }: Profile) =>
  ![
    names.isKnownName,
    names.isMeasure,
    names.isMagnitude,
    names.isSize,
    names.isAuxiliary,
    names.isIdentifier,
    names.isCases,
  ].some((test) => test(name));

function wholeWithin(column: Profile | undefined, low: number, high: number): boolean {
  const fits = (value: number) => Number.isInteger(value) && value >= low && value <= high;
  return column?.kind === 'number' && mostly(numbersOf(column), fits);
}

function neighbour(columns: Profile[], column: Profile | undefined, step = 1): Profile | undefined {
  return column && columns.find(({ index }) => index === column.index + step);
}

/** Degrees that carry N or S, and E or W. */
function fromLetters(columns: Profile[]): PlaceGuess | undefined {
  const [x, y] = [/^\s*[EW]|[EW]\s*$/i, /^\s*[NS]|[NS]\s*$/i].map((letters) =>
    columns.find(({ kind, cells }) => kind === 'degrees' && mostly(cells, (cell) => letters.test(cell))),
  );
  return x && y && { place: { x, y }, sure: true };
}

/** Two neighbours with three decimals or more, as few measurements have, that could be degrees. */
function fromDecimals(columns: Profile[]): PlaceGuess | undefined {
  const fine = columns.filter(
    (column) =>
      column.kind === 'number' &&
      isUnknown(column) &&
      column.cells.filter((cell) => /[.,]\d{3}/.test(cell)).length > column.cells.length / 2 &&
      mostly(numbersOf(column), (value) => Math.abs(value) <= 180),
  );
  const pairs = fine.filter((column) => neighbour(fine, column));
  if (pairs.length !== 1 && fine.length !== 2) return undefined;
  const [a, b] = fine.length === 2 ? fine : [pairs[0], neighbour(fine, pairs[0]) ?? pairs[0]];
  const beyond = (column: Profile) => mostly(numbersOf(column), (value) => Math.abs(value) > 90);
  const within = (column: Profile) => numbersOf(column).every((value) => Math.abs(value) <= 90);
  const [x, y] = beyond(b) ? [b, a] : [a, b];
  if (beyond(x) && within(y) && !isUnnamed(x)) {
    const text = `By their values, ${quoted(x.name)} was taken for the longitude and ${quoted(y.name)} for the latitude. They could be planar (--coordinates).`;
    const choices = [
      { label: 'read them as planar', patch: { x: a.name, y: b.name, coordinates: 'planar' as const } },
    ];
    return { place: { x, y, degrees: true }, sure: true, doubt: { text, flag: '--coordinates', choices } };
  }
  const choices = [
    [b, a],
    [a, b],
  ]
    .filter(([, latitude]) => within(latitude))
    .map(([longitude, latitude]) => ({
      label: `take ${quoted(latitude.name)} for the latitude`,
      patch: { x: longitude.name, y: latitude.name, coordinates: 'geographic' as const },
    }));
  const text = `By their values, ${listColumns([a, b])} were taken for x and y on a plane. If they are degrees, say which is the latitude (--x, --y, --coordinates).`;
  const place = { x: a, y: b };
  return choices.length > 0
    ? { place, sure: false, doubt: { text, flag: '--x', choices } }
    : { place, sure: false, warning: text };
}

/** The only two columns of numbers as large as a national grid's, side by side. */
function fromGrid(columns: Profile[]): PlaceGuess | undefined {
  const large = columns.filter(
    (column) =>
      column.kind === 'number' &&
      isUnknown(column) &&
      !isCounter(column) &&
      mostly(numbersOf(column), (value) => value > 1e5 && value < 1e7),
  );
  if (large.length !== 2 || !neighbour(large, large[0])) return undefined;
  const warning = `By their values, ${listColumns(large)} were taken for x and y on a plane. Check this (--x, --y).`;
  return { place: { x: large[0], y: large[1] }, sure: false, warning };
}

export function placeByValues(columns: Profile[]): PlaceGuess | undefined {
  return fromLetters(columns) ?? fromDecimals(columns) ?? fromGrid(columns);
}

/** Whole degrees, with the minutes and perhaps the seconds of arc that stand in columns of their own. */
export function withArcs(place: PlaceColumns, columns: Profile[]): PlaceColumns {
  const { x, y } = place;
  if (x === y || !wholeWithin(x, -360, 360) || !wholeWithin(y, -90, 90)) return place;
  const others = columns.filter((column) => column !== x && column !== y && column.kind === 'number');
  const arcs = [x, y].map((degrees, axis) => {
    const [isOfAxis, isOfOther] = axis
      ? [names.isLatitude, names.isLongitude]
      : [names.isLongitude, names.isLatitude];
    const find = (part: 'minute' | 'second', after: Profile) =>
      others.find((column) => {
        const { name, index } = column;
        const named =
          names.TIME_PARTS[part](name) || (part === 'minute' ? /min|'$|′/i : /se[ckg]|"$|″/i).test(name);
        const stem = name.replace(/(min|se[ckg])[a-z]*$|[ms]$/i, '');
        const ofAxis = isOfAxis(stem);
        const placed = index === after.index + 1 && !isOfOther(stem) && (named || (ofAxis && stem !== name));
        return (
          column !== after &&
          (placed || (named && ofAxis)) &&
          mostly(numbersOf(column), (value) => Math.abs(value) <= 60)
        );
      });
    const minutes = find('minute', degrees);
    const seconds = minutes && wholeWithin(minutes, -60, 60) ? find('second', minutes) : undefined;
    return [minutes, seconds].filter((column) => column !== undefined);
  });
  // lat_min beside lat_max is a bound.
  const bounded = columns.some(({ name }) => names.isLatitude(name) && /max/i.test(name));
  return arcs.every(({ length }) => length > 0) && !bounded ? { ...place, arcs, degrees: true } : place;
}

/** A year, a month and a day side by side in either order, and any hour, minute and second after them. */
function partsByValues(columns: Profile[]): TimeColumns | undefined {
  const passes = (column: Profile | undefined, limit: number) =>
    column !== undefined && numbersOf(column).some((value) => value > limit);
  for (const year of columns.filter((column) => wholeWithin(column, 1800, 2100))) {
    for (const steps of [
      [1, 2],
      [-1, -2],
      [-2, -1],
    ]) {
      const [month, day] = steps.map((step) => neighbour(columns, year, step));
      if (!wholeWithin(month, 1, 12) || !wholeWithin(day, 1, 31) || !passes(day, 12)) continue;
      const last = steps[0] > 0 ? day : year;
      const [hour, minute, second] = [1, 2, 3].map((step) => neighbour(columns, last, step));
      if (hour?.kind === 'clock') return { year, month, day, clock: hour };
      if (!(wholeWithin(hour, 0, 24) && passes(hour, 12) && wholeWithin(minute, 0, 60) && passes(minute, 31)))
        return { year, month, day };
      const seconds =
        second?.kind === 'number' && isUnknown(second) && passes(second, 45) && !passes(second, 61);
      return {
        year,
        month,
        day,
        hour,
        minute,
        second: seconds && Math.min(...numbersOf(second)) < 15 ? second : undefined,
      };
    }
  }
  return undefined;
}

/** Dates in parts, or as numbers such as 20210313. Seconds since 1970 look too much like ids. */
export function timeByValues(free: Profile[]): TimeGuess & { warning?: string } {
  const columns = free.filter(({ name }) => !names.isBookkeeping(name) && !names.isIdentifier(name));
  const wholes = columns.filter(
    (column) =>
      column.kind === 'number' &&
      isUnknown(column) &&
      !isCounter(column) &&
      ['date', 'julian', 'epoch-ms'].includes(timeFormatOf(column)),
  );
  const clock = columns.find(({ kind }) => kind === 'clock');
  const time = partsByValues(columns) ?? (wholes.length === 1 ? { whole: wholes[0], clock } : undefined);
  if (!time) return {};
  const warning = `No name tells the time, so it was taken from ${listColumns(timeColumnList(time))}, by the values. Check this (--time).`;
  return { time, warning };
}

/** Beside a year, a column that could be its week or its month; beside a month, one that could be its day. */
export function finerByValues(time: TimeColumns, free: Profile[]): Question | undefined {
  const [year, month, ...more] = timeColumnList(time);
  if (more.length > 0 || month !== time.month || !wholeWithin(year, 1800, 2100)) return undefined;
  const next = neighbour(free, month ?? year) ?? neighbour(free, month, -1);
  if (!next || !isUnknown(next) || !wholeWithin(next, 1, month ? 31 : 53)) return undefined;
  const last = Math.max(...numbersOf(next));
  const part = month ? last > 24 && 'day' : last > 40 ? 'week' : last > 9 && last <= 12 && 'month';
  const text = `The times are whole ${month ? 'months' : 'years'}, but ${quoted(next.name)} could be the ${part} (--time).`;
  return part ? timeOffer(text, { year, month, [part]: next }) : undefined;
}

/** A column that may say how many events each row stands for. */
export function countOffer(free: Profile[]): Question | undefined {
  const column = free.find(
    (each) =>
      names.isCases(each.name) &&
      wholeWithin(each, 0, 100_000) &&
      numbersOf(each).some((value) => value !== 1) &&
      new Set(each.cells).size < each.cells.length,
  );
  if (!column) return undefined;
  const text = `Each row was read as one event, but ${quoted(column.name)} could be the number that it stands for (--count).`;
  return {
    text,
    flag: '--count',
    choices: [{ label: `count the events in ${quoted(column.name)}`, patch: { count: column.name } }],
  };
}
