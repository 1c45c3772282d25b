import { InputError } from '../../stats/input-error';
import { quoted } from '../cells/cell';
import {
  isAuxiliary,
  isCategory,
  isEffort,
  isKnownName,
  isLater,
  isMagnitude,
  isMeasure,
  isSecondary,
  isSize,
  wordsOf,
} from '../cells/column-names';
import { looseNumber } from '../cells/numbers';
import type { Question } from '../dataset';
import type { Table } from '../files/table';
import { hasRulesOf, type ReadOptions } from '../options';
import { ReadError } from '../refusal';
import {
  countOffer,
  finerByValues,
  type PlaceGuess,
  placeByValues,
  timeByValues,
  withArcs,
} from './by-values';
import type { FieldMaker } from './fields';
import { judgeTime, type TimeGuess } from './judge';
import { choosePlace, type PlaceColumns, possiblePlaces } from './place';
import { highest, isCounter, isUnnamed, listColumns, namedColumn, numbersOf, type Profile } from './profile';
import { endsWarning, placeOfOtherEnd, timesOfOtherEnds } from './stages';
import {
  givenTime,
  isFragment,
  possibleTimes,
  type TimeColumns,
  timeCandidates,
  timeColumnList,
  timeFormatOf,
} from './time';

/** The part that each column plays. One that is absent could not be found. */
export interface Roles {
  place?: PlaceColumns;
  time?: TimeColumns;
  mark?: Profile;
  count?: Profile;
  warnings: string[];
  /** Other plausible readings, each also a warning. */
  doubts: Question[];
}

/** A guessed mark must be there for this share of the rows. Magnitudes are often missing for small events. */
const LEAST_FILLED = { magnitude: 0.2, size: 0.5 };

/** A kind of area or surface, by its name or by its few small whole numbers. */
function isKind(column: Profile): boolean {
  const words = wordsOf(column.name).join(' ');
  if (column.earlier || /\b(burn\w*|fire|ha|hectares|acres|km|m|sq\w*|frp)\b/.test(words)) return false;
  const values = numbersOf(column);
  const isFew =
    new Set(values).size <= Math.min(30, values.length / 3) && values.every((value) => value < 100);
  return (
    values.every(Number.isInteger) && (isCategory(column.name) || (isFew && !/size|intensity/.test(words)))
  );
}

function isTelling(column: Profile): boolean {
  const { name, filled, cells } = column;
  if (!isSize(name)) return filled >= LEAST_FILLED.magnitude;
  return filled >= LEAST_FILLED.size && !isEffort(name) && new Set(cells).size > 1 && !isKind(column);
}

function guessMark(columns: Profile[]): Profile | undefined {
  const plain = ({ name, kind }: Profile) =>
    kind === 'number' &&
    !isAuxiliary(name) &&
    !isSecondary(name) &&
    !/\b(id|code)\b/.test(wordsOf(name).join(' '));
  const score = ({ name, filled }: Profile) => {
    // "Area" alone is as often a district's number.
    const size = isSize(name) && !/^(community |police )?area$/i.test(wordsOf(name).join(' '));
    return isMagnitude(name) || /^m$/i.test(name) ? 2 + filled : size ? 1 + filled : 0;
  };
  return highest(
    columns.filter((column) => plain(column) && score(column) > 0 && (column.released || isTelling(column))),
    score,
  );
}

/** Counts are small whole numbers, and a lone latitude or a depth does not make a place. */
function couldBeCoordinate({ name, cells }: Profile): boolean {
  const values = cells.slice(0, 50).map(looseNumber);
  return (
    !isKnownName(name) &&
    !isMeasure(name) &&
    values.some((value) => !Number.isInteger(value) || Math.abs(value) > 9999)
  );
}

/** Where the names say nothing and there are few columns, they are taken as x, y, time and perhaps a mark. */
function fillByOrder(roles: Roles, free: Profile[], options: ReadOptions): void {
  const numeric = free.filter(({ kind }) => kind === 'number' || kind === 'degrees');
  const wantsPlace = !roles.place && options.coordinates !== 'none';
  const needed = 2 * Number(wantsPlace) + Number(!roles.time);
  const unnamed = numeric.every(isUnnamed);
  // Only a first column is taken for row numbers: a later one that counts upwards may well be the time.
  const left = numeric.filter((column) => !(isCounter(column) && (column.index === 0 || !unnamed)));
  if (
    needed === 0 ||
    left.length < needed ||
    !(unnamed
      ? left.length <= needed + 1 || roles.time
      : roles.time && left.length === 2 && left.every(couldBeCoordinate))
  )
    return;
  if (!roles.time) {
    const whole = left.find((column) => timeFormatOf(column) !== 'number') ?? left[needed - 1];
    roles.time = { whole };
    left.splice(left.indexOf(whole), 1);
  }
  if (wantsPlace) roles.place = { x: left[0], y: left[1] };
  const place = roles.place
    ? `x from ${quoted(roles.place.x.name)}, y from ${quoted(roles.place.y.name)} and `
    : '';
  roles.warnings.push(
    `No names tell what the columns hold, so they were taken in order: ${place}the time from ${listColumns(timeColumnList(roles.time))}. Check this (--x, --y, --time, --coordinates).`,
  );
}

/** Release 0.1 went by names and precision alone. */
function timeByName(columns: Profile[]): TimeGuess {
  const best = highest(timeCandidates(columns), ({ score }) => score);
  return best && !isFragment(best, columns) ? { time: best.time } : {};
}

/** The time among the columns that go with the place. A time that the rows only inherit gives way to their own. */
function guessTime(
  free: Profile[],
  place: PlaceColumns | undefined,
  table: Table,
  maker: FieldMaker,
): TimeGuess {
  if (maker.earlier) return judgeTime(free, maker);
  const others = place ? timesOfOtherEnds(place, possiblePlaces(maker.columns, table), free) : [];
  const spare = free.find(({ name }) => name === table.inherited);
  const own = free.filter((column) => !others.includes(column) && column !== spare);
  const guess = judgeTime(own, maker);
  const [first, ...parts] = timeColumnList(guess.time ?? {});
  if (spare) {
    const isOwn = (first?.kind === 'date' || parts.length > 1) && !isLater(first.name) && first.filled > 0.5;
    if (!isOwn) return { time: { whole: spare } };
    return parts.length === 0 && first.filled < 1 ? { ...guess, time: { whole: first, spare } } : guess;
  }
  // Parts that every row has beat a date that most rows lack, whatever they are called.
  const byValues = first && first.filled < 0.5 ? timeByValues(own) : undefined;
  return byValues?.time && timeColumnList(byValues.time)[0].filled > 2 * first.filled ? byValues : guess;
}

export function chooseRoles(
  columns: Profile[],
  table: Table,
  options: ReadOptions,
  maker: FieldMaker,
): Roles {
  const byValues = options.reader !== '0.1';
  const roles: Roles = { place: choosePlace(columns, table, options), warnings: [], doubts: [] };
  const free = () => {
    const { place, mark, count, time = {} } = roles;
    const taken = [place?.x, place?.y, ...(place?.arcs?.flat() ?? []), mark, count, ...timeColumnList(time)];
    return columns.filter((column) => !taken.includes(column));
  };
  const adopt = ({ place, time, warning, doubt }: Partial<PlaceGuess> & TimeGuess = {}) => {
    roles.place ??= place;
    roles.time ??= time;
    if (warning) roles.warnings.push(warning);
    if (doubt) roles.doubts.push(doubt);
  };
  const guessPlace = () =>
    roles.place || !byValues || options.coordinates === 'none' ? undefined : placeByValues(free());
  if (options.mark) roles.mark = namedColumn(columns, options.mark);
  if (options.count) roles.count = namedColumn(columns, options.count);
  if (options.time?.length) roles.time = givenTime(columns, options.time);
  if (roles.place && byValues && options.coordinates !== 'planar')
    roles.place = withArcs(roles.place, free());
  if (!roles.time) adopt(byValues ? guessTime(free(), roles.place, table, maker) : timeByName(free()));
  if (roles.place && roles.time && hasRulesOf('0.3', options)) {
    const [time] = timeColumnList(roles.time);
    const places = possiblePlaces(columns, table);
    const own = (options.x ?? options.y) ? undefined : placeOfOtherEnd(time, roles.place, places);
    if (own && own.x.filled >= roles.place.x.filled / 2) roles.place = own;
    adopt({ warning: endsWarning(time, roles.place, places) });
  }
  if (roles.time && guessPlace()?.sure) adopt(guessPlace());
  if (options.mark === undefined) roles.mark = guessMark(free());
  const inOrder = () => {
    if (!roles.mark || roles.place || !roles.time || free().length > 1) fillByOrder(roles, free(), options);
  };
  // Names in another language are better judged by their values than by their order.
  if (roles.time && table.named) adopt(guessPlace());
  inOrder();
  if (byValues) {
    if (!roles.time) adopt(timeByValues(free()));
    adopt(guessPlace());
    inOrder();
    if (roles.time && !options.time?.length) adopt({ doubt: finerByValues(roles.time, free()) });
    if (!roles.count) adopt({ doubt: countOffer(free()) });
  }
  if (
    !roles.place &&
    options.coordinates !== 'none' &&
    free().filter(({ kind }) => kind === 'number').length > 1
  ) {
    roles.warnings.push(
      'No columns of coordinates were found, so only the marks can be tested. If there are some, choose them (--x, --y).',
    );
  }
  return roles;
}

/** The time's columns, once it is sure that the roles make a dataset. */
export function requireRoles({ place, time, mark, count }: Roles, columns: Profile[]): TimeColumns {
  const among = `The columns are ${listColumns(columns)}.`;
  if (!time) {
    const others = possibleTimes(
      columns.filter((column) => column !== place?.x && column !== place?.y && column !== mark),
    );
    const message = `No column was found with the time of each event; ids, row numbers and update stamps are not times. ${among}`;
    if (!place || others.length === 0 || others.length > 4) {
      throw new InputError(
        `${message} ${place ? 'Add or choose a time column (--time).' : 'Choose the x, y and time columns (--x, --y, --time).'}`,
      );
    }
    const choices = others.map(({ name }) => ({ label: name, patch: { time: [name] } }));
    throw new ReadError({
      message,
      question: { text: 'Which column is the time?', flag: '--time', choices },
    });
  }
  if (!place && !mark)
    throw new InputError(
      `No columns of coordinates were found. ${among} Choose the x and y columns (--x, --y), or a mark (--mark) to test times and marks alone.`,
    );
  if (mark && mark.kind !== 'number' && mark.kind !== 'empty') {
    throw new InputError(
      `The mark must be a number, but ${quoted(mark.name)} holds values such as ${quoted(mark.cells[0])}. Choose another column (--mark).`,
    );
  }
  if (count && count.kind !== 'number') {
    throw new InputError(
      `The count must be a whole number, but ${quoted(count.name)} holds values such as ${quoted(count.cells[0] ?? '')}. Choose another column (--count).`,
    );
  }
  const twice = timeColumnList(time).find((column) => column === place?.x || column === place?.y);
  if (twice)
    throw new InputError(
      `${quoted(twice.name)} is chosen as both a coordinate and the time. Choose another column for one of them.`,
    );
  return time;
}
