import { fold } from '../cells/cell';
import { parseClock } from '../cells/clock';
import * as names from '../cells/column-names';
import { looseNumber } from '../cells/numbers';
import type { Profile } from './profile';

const { TIME_PARTS } = names;
const TIME_WORD = new RegExp(
  fold(
    'date|time|stamp|datum|uhr|zeit(punkt)?|tijd(stip)?|tid$|年月日|日付|日期|日時|日|時刻|時間|时间|일자|일시|시각|시간',
  ),
  'g',
);
const FILLER =
  /^(the|utc|gmt|local|mil(itary)?|approx.*|aprox.*|exact|est(imated)?|standard|gps|hrs|del|della|der|fecha|data|dato|horario|orario|clock|hhmm(ss)?|yyyy.*)$/;
/** Days of the month stay at 7 or below by chance in fewer rows than this. */
const FEWEST_ROWS = 8;

/** What a name says beyond the kind of time: "onset" for date_onset, "unfall" for Unfallzeit, nothing for Time (UTC). */
export function qualifiers(name: string): string[] {
  return names
    .wordsOf(name)
    .filter((word) => !FILLER.test(word) && !Object.values(TIME_PARTS).some((isPart) => isPart(word)))
    .map((word) => word.replace(TIME_WORD, ''))
    .filter((word) => word.length > (/^[a-z]/.test(word) ? 2 : 1));
}

function sharedCount(a: string[], b: string[]): number {
  return a.filter((one) => b.some((other) => one.startsWith(other.slice(0, 5)) || other.startsWith(one)))
    .length;
}

const distinctCount = ({ cells }: Profile) => new Set(cells.map((cell) => cell.trim())).size;

/** Whether a column that is named as a day or a week holds days of the week: by its name, or as it never passes 7. */
export function holdsWeekdays(column: Profile, columns: Profile[]): boolean {
  const [day, week] = [TIME_PARTS.day(column.name), names.isWeekNumber(column.name)];
  if (!day && !week) return false;
  if (column.kind !== 'number' || column.cells.some((cell) => looseNumber(cell) > 7)) return false;
  const months = columns.some((other) => TIME_PARTS.month(other.name) && distinctCount(other) > 1);
  return (day && week) || (months && column.cells.length >= FEWEST_ROWS && distinctCount(column) > 3);
}

function roleOf({ name, kind }: Profile): string | undefined {
  if (kind === 'clock') return 'clock';
  const part = Object.entries(TIME_PARTS).find(([, isPart]) => isPart(name))?.[0];
  return part ?? (kind === 'number' && names.isTimeName(name) ? 'clock' : undefined);
}

/** How well a clock goes with a date, by their names, their places and the rows in which they are blank. */
function affinity(clock: Profile, date: Profile): number {
  const [own, dates] = [qualifiers(clock.name), qualifiers(date.name)];
  const shared = sharedCount(own, dates);
  const byName =
    own.length + dates.length === 0 ? 2 : 4 * shared - (own.length + dates.length - 2 * shared) / 2;
  const blank = ({ all }: Profile, row: number) => all[row].trim() === '';
  const sameGaps = clock.filled < 0.95 && clock.all.every((_, row) => blank(clock, row) === blank(date, row));
  return byName + 1.5 * Number(clock.index === date.index + 1) + 2 * Number(sameGaps);
}

/** Whether the clock only repeats the time of day of a column of whole stamps. */
function repeats(clock: Profile, stamps: Profile): boolean {
  const rows = clock.all.slice(0, 30).flatMap((cell, row) => (parseClock(cell) > 0 ? [row] : []));
  return rows.length > 3 && rows.every((row) => stamps.all[row].includes(clock.all[row].trim().slice(0, 5)));
}

/** Whether a clock's name ties it to something other than `anchor`: a later stage, or another of the columns. */
export function isNamedElsewhere(clock: Profile, anchor: Profile, columns: Profile[]): boolean {
  const own = qualifiers(clock.name);
  const shares = (other: Profile) =>
    other !== clock && other !== anchor && sharedCount(own, qualifiers(other.name)) > 0;
  return names.isOtherStage(clock.name) || columns.some(shares);
}

function belongsElsewhere(clock: Profile, anchor: Profile, columns: Profile[]): boolean {
  const [own, anchors] = [qualifiers(clock.name), qualifiers(anchor.name)];
  const unshared = anchors.length > 0 && own.length > 0 && sharedCount(own, anchors) === 0;
  // A year's name, such as FIRE_YEAR, says little of the clock that goes with it.
  const foreign =
    names.timeHint(anchor.name) === 'date' && !names.isOfEvent(clock.name) && !names.isSighting(clock.name);
  if (unshared && (foreign || names.isOtherStage(clock.name))) return true;
  return columns.some((date) => {
    const isDate = date.kind === 'date' || (date.kind === 'number' && names.timeHint(date.name) === 'date');
    if (!isDate || date === clock || qualifiers(date.name).join() === anchors.join()) return false;
    if (!date.cells.some((cell) => /\d:\d[1-9]/.test(cell)))
      return affinity(clock, date) > affinity(clock, anchor);
    const sameDays = anchor.all.slice(0, 30).every((cell, row) => date.all[row].includes(cell.trim()));
    return !sameDays && repeats(clock, date);
  });
}

/** Those of the `usable` columns that may complete the date or year in `anchor`. Any of `columns` may claim a clock. */
export function companionsOf(anchor: Profile, usable: Profile[], columns: Profile[]): Profile[] {
  const isFilled = ({ filled }: Profile) => filled >= anchor.filled / 2;
  if (anchor.released) return usable.filter(isFilled);
  const anchors = qualifiers(anchor.name);
  // ARR_HOUR gives way to HOUR.
  const isOutranked = (column: Profile, role: string) => {
    const own = qualifiers(column.name);
    const isPlain = (other: Profile) =>
      other.filled > 0 &&
      qualifiers(other.name).length === 0 &&
      roleOf(other) === role &&
      other.name.length > 1;
    return own.length > 0 && sharedCount(own, anchors) === 0 && usable.some(isPlain);
  };
  return usable.filter((column) => {
    const role = roleOf(column);
    if (column === anchor || role === undefined) return true;
    if (isOutranked(column, role)) return false;
    const ofClock = ['clock', 'hour', 'minute', 'second'].includes(role);
    return ofClock ? !belongsElsewhere(column, anchor, columns) : isFilled(column);
  });
}
