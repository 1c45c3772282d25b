// Chooses the time among the columns that could be it, by their values as well as their names.
import { quantileSorted } from 'd3';
import { quoted } from '../cells/cell';
import * as names from '../cells/column-names';
import type { Question } from '../dataset';
import { formatWhen, PLAIN_FRAME } from '../frame';
import { holdsWeekdays, isNamedElsewhere, qualifiers } from './companions';
import type { FieldMaker } from './fields';
import { highest, listColumns, type Profile } from './profile';
import {
  type Candidate,
  isFragment,
  type TimeColumns,
  timeCandidates,
  timeColumnList,
  timeFormatOf,
} from './time';
import { sampledTimes } from './time-fields';
import { findClock } from './time-parts';

export interface TimeGuess {
  time?: TimeColumns;
  /** Another plausible reading. Its text is also a warning. */
  doubt?: Question;
}

interface Judged extends Candidate {
  /** By sampled row, in days; NaN where there is none, and all NaN for plain numbers. */
  times: number[];
  sorted: number[];
  span: number;
  /** In days: 0 for times of day, then 1, 7, 31 or 366. */
  precision: number;
}

/** In days. Dates that are usually so much earlier than another's, and far more spread, are births or the like. */
const LIFE = 3650;
const JUDGED_ROWS = 300;
const [SECOND, MINUTE, HOUR] = [1 / 86_400, 1 / 1440, 1 / 24];
/** The widest gap between a local clock and UTC. */
const ZONE = 14 * HOUR;
/** Slips in a few rows do not hide a rule that the others keep. */
const SLIPS = 0.03;

const rising = (values: number[]) => values.filter(Number.isFinite).sort((a, b) => a - b);
const at = (sorted: number[], share: number) => quantileSorted(sorted, share) ?? Number.NaN;
const isBare = ({ column }: Candidate) =>
  names.timeHint(column.name) !== undefined && qualifiers(column.name).length === 0;
const namesOf = (time: TimeColumns) => timeColumnList(time).map(({ name }) => name);

function judged(candidate: Candidate, maker: FieldMaker): Judged {
  const { time } = candidate;
  const format = time.whole ? timeFormatOf(time.whole) : 'date';
  const times = format === 'number' ? [] : sampledTimes(maker, time, format, JUDGED_ROWS);
  const sorted = rising(times);
  const allOn = (day: RegExp) => sorted.every((t) => day.test(new Date(t * 86_400_000).toJSON()));
  const weekly = time.week !== undefined || format === 'week';
  const precision = weekly
    ? 7
    : !sorted.every(Number.isInteger)
      ? 0
      : allOn(/-01-01T/)
        ? 366
        : allOn(/-01T/)
          ? 31
          : 1;
  return { ...candidate, times, sorted, precision, span: sorted[sorted.length - 1] - sorted[0] };
}

/** By how much `a` is after `b` in each row, in rising order. */
function gaps(a: Judged, b: Judged): number[] {
  return rising(a.times.map((t, row) => t - b.times[row]));
}

/** Whether two readings are one moment, but for their precision and their time zone. */
function agree(a: Judged, b: Judged): boolean {
  const all = a.precision <= b.precision ? gaps(a, b) : gaps(b, a);
  const [low, high, precision] = [at(all, SLIPS), at(all, 1 - SLIPS), Math.max(a.precision, b.precision)];
  return low >= -ZONE && high <= precision + ZONE && high - low <= precision + HOUR + MINUTE;
}

/** How strongly a name claims the event's own time. A column of years or months that agrees bears it out. */
function claim(candidate: Judged, all: Judged[]): number {
  const { name } = candidate.column;
  if (names.isLater(name) || names.isSecondary(name) || names.isEarlier(name)) return -1;
  const plain = isBare(candidate) && !names.isStampName(name) ? 1 : 0.5;
  const byName = names.isStart(name) || names.isSighting(name) ? 1.25 : names.isOfEvent(name) ? 2 : plain;
  const borneOut = all.some(
    (other) => other !== candidate && other.precision > 7 && other.span > 0 && agree(candidate, other),
  );
  return byName + 0.75 * Number(borneOut);
}

/** Whether a column of dates can give the day where a column of stamps is blank. */
function canStandIn(dates: Judged, stamps: Judged): boolean {
  const single = ({ time, column }: Judged) => column.kind === 'date' && timeColumnList(time).length === 1;
  const fillsGaps = dates.times.some((t, row) => Number.isFinite(t) && Number.isNaN(stamps.times[row]));
  return (
    single(dates) &&
    single(stamps) &&
    stamps.precision === 0 &&
    dates.precision === 1 &&
    fillsGaps &&
    agree(stamps, dates)
  );
}

/** Whether `other` has the better right to be the time than `first`, which won on names and precision. */
function beats(other: Judged, first: Judged, all: Judged[]): boolean {
  if (!(other.span > 0) || other.column.filled < first.column.filled / 2) return false;
  const lag = gaps(first, other);
  if (agree(first, other)) {
    const fuller = other.sorted.length > 1.02 * first.sorted.length && !canStandIn(other, first);
    // A device's own start stamp, beside the stamp of the record.
    const shift = Math.abs(at(lag, 0.5));
    const plainer = isBare(other) && names.isStart(first.column.name) && shift > 0 && shift < HOUR / 2;
    return (fuller && other.precision <= 1) || (plainer && other.precision === 0);
  }
  const [own, firsts] = [claim(other, all), claim(first, all)];
  // What is always later than another date records that date's event: its report, upload or processing.
  const alwaysLater = at(lag, SLIPS) >= -(first.precision || ZONE) && at(lag, 0.5) > 0;
  // A lone year may be a car's or a building's, so it beats only a stamp that is brief or has no telling name.
  const weak = other.precision < 366 || first.span < 7 || !names.timeHint(first.column.name);
  if (other.precision > 7) return alwaysLater && own >= 1 && firsts < 1 && weak;
  // A stamp that trails a date by a little is its record, even under a plainer name.
  const trails = first.precision < other.precision && at(lag, 1 - SLIPS) < other.span / 2;
  return own >= 0 && (alwaysLater ? own >= firsts - Number(trails) / 2 : own >= firsts + 1);
}

/** A stamp whose rows all fall within moments tells when the file was made, unless nothing else could be the time. */
function isProcessing(candidate: Judged, all: Judged[]): boolean {
  const { span, precision, column } = candidate;
  if (!(span < HOUR) || precision > 0) return false;
  const named = isBare(candidate) || names.isOfEvent(column.name);
  if (all.some((other) => other.span >= 1) && !names.isOfEvent(column.name)) return true;
  return named ? span > 0 && span < SECOND : span < MINUTE;
}

const daysOf = ({ times }: Judged) => new Set(times.filter(Number.isFinite).map(Math.floor));

/** Whether the dates are those of something that holds the rows, or came decades before them, and `other` the rows' own. */
function isBackground(dates: Judged, other: Judged, columns: Profile[]): boolean {
  const { column } = dates;
  if (column.earlier || other === dates || dates.precision > 31 || other.precision > 1) return false;
  if (claim(other, []) < 0 || other.sorted.length < 0.9 * dates.sorted.length || agree(dates, other))
    return false;
  const lag = gaps(other, dates);
  if (!(at(lag, SLIPS) > -1)) return false;
  const isLifelong =
    at(lag, 0.5) > LIFE && dates.span > 5 * other.span && other.span > 30 && other.precision === 1;
  if (isLifelong) return claim(dates, []) < 1 || (isBare(dates) && isBare(other));
  const days = daysOf(dates).size;
  if (isBare(dates) || 3 * days > daysOf(other).size || names.isOtherStage(other.column.name)) return false;
  const stems = qualifiers(column.name);
  const isItsId = ({ name, all }: Profile) =>
    names.isIdentifier(name) &&
    qualifiers(name).some((word) => stems.includes(word)) &&
    new Set(all).size <= 2 * new Set(column.all).size;
  const opened = new Set(dates.times.filter((t, row) => Math.floor(t) === Math.floor(other.times[row])));
  return names.isGroup(column.name) || columns.some(isItsId) || (opened.size >= days && at(lag, 0.5) > 7);
}

function describe({ time, times, sorted }: Judged): string {
  const frame = { ...PLAIN_FRAME, time: { kind: 'date' as const, name: '' } };
  const period = sorted.length > 0 && times.length < JUDGED_ROWS;
  const when = period ? ` (${formatWhen(frame, [sorted[0], sorted[sorted.length - 1]])})` : '';
  return listColumns(timeColumnList(time)) + when;
}

export function timeOffer(text: string, time: TimeColumns): Question {
  const label = `take the time from ${listColumns(timeColumnList(time))}`;
  const patch = { time: namesOf(time), timeFormat: undefined, dateOrder: undefined };
  return { text, flag: '--time', choices: [{ label, patch }] };
}

function rivalOf(best: Judged, first: Judged, all: Judged[]): Judged | undefined {
  const rivals = all.filter((other) => {
    if (other === best || other.column.filled < best.column.filled / 2) return false;
    if (other.times.length === 0 || best.times.length === 0) return other.score === best.score;
    const fine = other.column.kind === 'date' || other.precision <= Math.max(7, best.precision);
    const weighty = other === first || (other.span > 0 && (fine || (isBare(other) && claim(best, all) < 1)));
    return (
      weighty && !agree(best, other) && claim(other, all) > claim(best, all) - 1 && claim(other, all) >= 0
    );
  });
  return highest(rivals, ({ score }) => score);
}

/** A finer column that was left out, though it may belong. */
function finerDoubt({ time }: Judged, free: Profile[], weekdays: Profile[]): Question | undefined {
  const unused = free.filter((column) => !timeColumnList(time).includes(column));
  const day = weekdays.find(({ name }) => !names.isWeekNumber(name));
  if (time.month && !time.day && day) {
    const text = `${quoted(day.name)} never passes 7, so it was taken for the day of the week, and the times are months. It could be the day of the month (--time).`;
    return timeOffer(text, { ...time, day });
  }
  const date = time.day ?? time.whole;
  if (!date || time.clock || time.hour || !(time.day || date.kind === 'date')) return undefined;
  const plain = unused.filter((column) => column.kind === 'clock' && !isNamedElsewhere(column, date, free));
  const { clock } = date.cells.some((cell) => cell.includes(':')) ? {} : findClock(date, plain);
  if (!clock) return undefined;
  const text = `The clock in ${quoted(clock.name)} may belong to another date, so the times are whole days. It could go with ${quoted(date.name)} (--time).`;
  return timeOffer(text, { ...time, clock });
}

export function judgeTime(free: Profile[], maker: FieldMaker): TimeGuess {
  const weekdays = free.filter((column) => holdsWeekdays(column, free));
  const columns = free.filter((column) => !weekdays.includes(column));
  const found = timeCandidates(columns).map((candidate) => judged(candidate, maker));
  const all = found.filter((candidate) => !isProcessing(candidate, found));
  // One date for every row, such as a study's start, gives way to dates that vary.
  const own = all.filter((dates) => !all.some((other) => isBackground(dates, other, columns)));
  const first = highest(own, ({ score, span, precision }) => score - 2 * Number(span === 0 && precision < 7));
  if (!first || isFragment(first, columns)) return {};
  const challengers = own.filter((other) => other !== first && beats(other, first, all));
  const best = highest(challengers, (other) => claim(other, all) + other.score / 100) ?? first;
  const rival = rivalOf(best, first, all);
  const spare = all.find((other) => canStandIn(other, best))?.column;
  const time = spare ? { ...best.time, spare } : best.time;
  if (!rival) return { time, doubt: finerDoubt(best, free, weekdays) };
  const text = `The time was taken from ${describe(best)}, but ${describe(rival)} could be it too (--time).`;
  return { time, doubt: timeOffer(text, rival.time) };
}
