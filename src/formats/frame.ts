import { InputError } from '../stats/input-error';
import { clamp, significant } from '../stats/numbers';
import type { Period } from '../stats/pattern';
import { coveredPeriod, inWholeDays, isStamp, nearestStep, stepStamp, stepsWithin } from '../stats/time-step';
import type { Point } from '../stats/window';
import { MS_PER_DAY } from '../stats/zone';
import { formatFolded, parseFolded } from './cycle-labels';
import type { Dataset, Frame } from './dataset';
import { toLonLat } from './earth';
import { fromLocal, toLocal } from './local-time';
import { projector, unproject } from './projection';
import { datedAxis, datedPeriod } from './time-origin';
import { lengthUnit, timeUnit } from './units';
import { formatNumber } from './wording';

export { lengthUnit, MS_PER_DAY, timeUnit };

const TYPED_DATE =
  /^((?:\d{4}|-\d{6})(?:-\d\d){0,2})(?:[T ](\d\d?:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+]\d\d:\d\d)?)?$/;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

type TimeFrame = Pick<Frame, 'time'>;

/** The frame of a pattern that has no units, such as a simulated one. */
export const PLAIN_FRAME: Frame = {
  space: { kind: 'planar', xName: 'x', yName: 'y' },
  time: { kind: 'number', name: 't' },
};

/** From the user's coordinates (longitude and latitude, where geographic) to the pattern's plane. */
export function toPlane({ space }: Frame, x: number, y: number): Point {
  return space.kind === 'geographic' ? projector(space.centre)(x, y) : [x, y];
}

export function fromPlane({ space }: Frame, x: number, y: number): Point {
  return space.kind === 'geographic' ? unproject(space.centre, x, y) : [x, y];
}

export const NO_PLACES =
  'No columns of coordinates were found, so only the marks can be tested (--method marks). For a test in space and time, choose the x and y columns (--x, --y).';

/** Refuses a dataset of times and marks alone. */
export function requirePlaces({ frame }: Pick<Dataset, 'frame'>): void {
  if (frame.space.kind === 'none') throw new InputError(NO_PLACES);
}

/** Titles for the axes of the plane and of time. */
export function axisNames({ space, time }: Frame): { x: string; y: string; t: string } {
  const t = time.origin === undefined ? time.name : 'Date';
  if (space.kind === 'planar') return { x: space.xName, y: space.yName, t };
  return space.kind === 'geographic' ? { x: 'km east', y: 'km north', t } : { x: 'x', y: 'y', t };
}

/** A point of the plane for people: "45.544°N 11.796°E", or off the Earth "x 350,850, y 557,590". */
export function formatPlace(frame: Frame, x: number, y: number): string {
  const { space } = frame;
  if (space.kind === 'none') return '';
  const [longitude, latitude] = toLonLat(frame)?.(x, y) ?? [NaN, NaN];
  if (space.kind === 'planar' && Number.isNaN(longitude))
    return `${space.xName} ${formatNumber(x, 5)}, ${space.yName} ${formatNumber(y, 5)}`;
  const degrees = (value: number, signs: string) =>
    `${Math.abs(value).toFixed(3)}°${signs[Number(value < 0)]}`;
  return `${degrees(latitude, 'NS')} ${degrees(longitude, 'EW')}`;
}

/** Whether times are shown as dates: they are dates, or numbers that count from one. */
export function showsDates({ time }: TimeFrame): boolean {
  return time.kind === 'date' || time.origin !== undefined;
}

export function dateOf(days: number): Date {
  return new Date(Math.round(days * MS_PER_DAY));
}

/** A time for a file or a field: the number itself, or an ISO date with as much of the clock as it needs. */
export function exactTime({ time }: TimeFrame, t: number): number | string {
  const dated = datedAxis({ time });
  if (time.kind === 'number' && !dated) return t;
  return dateOf(dated?.toDays(t) ?? t)
    .toISOString()
    .replace(/T00:00:00\.000Z$/, '')
    .replace('.000Z', 'Z');
}

/** A period for a file. With rounded times both ends are included: 2018 is 2018-01-01 to 2018-12-31. */
export function exactPeriod(frame: TimeFrame, period: Period): (number | string)[] {
  const dated = datedAxis(frame);
  if (dated) return exactPeriod(dated, datedPeriod(dated, period));
  const { kind, step } = frame.time;
  if (!step) return period.map((t) => exactTime(frame, t));
  if (kind === 'number' || !inWholeDays(step))
    return stepsWithin(step, period).map((index) =>
      exactTime(frame, significant(stepStamp(step, index), 15)),
    );
  const [start, end] = coveredPeriod(step, period).map((t) => toLocal(frame, t));
  return [start, end - 1].map((t) => exactTime(frame, Math.floor(t)));
}

function plainNumber(t: number, span?: number): string {
  const wanted = span ? Math.ceil(Math.log10(Math.abs(t) / span)) + 2 : 6;
  return formatNumber(t, clamp(wanted, 4, 15));
}

/** ISO's year 0 is 1 BCE. */
export function formatYear(year: number): string {
  return year < 1 ? `${1 - year} BCE` : year < 1000 ? `${year} CE` : String(year);
}

/** A date down to the unit of the step, and otherwise with as much of the clock as the span needs. */
function plainDate(local: number, span?: number, step?: Frame['time']['step']): string {
  const date = dateOf(local);
  if (Number.isNaN(date.getTime())) return '–';
  const month = `${MONTHS[date.getUTCMonth()]} ${formatYear(date.getUTCFullYear())}`;
  if (step?.months) return step.months % 12 === 0 ? month.slice(4) : month;
  const day = `${date.getUTCDate()} ${month}`;
  if (step && inWholeDays(step)) return day;
  const seconds = span !== undefined && span < 1 / 24 && !(step && step.size >= 1 / 1440);
  const clock = date.toISOString().slice(-13, seconds ? -5 : -8);
  return (span === undefined ? clock === '00:00' : span >= 10) ? day : `${day} ${clock}`;
}

/**
 * A time for people: "13 Mar 2021 07:25". `span` is the length of the stretch that it stands in: a long one
 * hides the clock, and a very short one shows seconds. Without it, the clock shows unless it is midnight.
 * It is never finer than the data's step, except for a stray time that is given without a span.
 */
export function formatTime(frame: TimeFrame, t: number, span?: number): string {
  const dated = datedAxis(frame);
  if (dated) return formatTime(dated, dated.toDays(t), span && dated.toDays(t + span) - dated.toDays(t));
  const { kind, step, cycle } = frame.time;
  if (cycle)
    return formatFolded(cycle, step ? stepStamp(step, nearestStep(step, t)) : t, step && step.size >= 1);
  if (!step || !Number.isFinite(t) || (span === undefined && !isStamp(step, t)))
    return kind === 'number' ? plainNumber(t, span) : plainDate(toLocal(frame, t), span);
  const stamp = stepStamp(step, nearestStep(step, t));
  return kind === 'number' ? formatNumber(stamp, 15) : plainDate(toLocal(frame, stamp), span, step);
}

/** The span by which to format a period's ends. One that is made of whole days needs no clock, however short. */
export function shownSpan(frame: TimeFrame, [start, end]: Period): number {
  const isMidnight = (t: number) => Math.round(toLocal(frame, t) * MS_PER_DAY) % MS_PER_DAY === 0;
  const wholeDays = frame.time.kind === 'date' && isMidnight(start) && isMidnight(end + 1 / MS_PER_DAY);
  return wholeDays ? Infinity : end - start;
}

/** With rounded times, the steps whose stamps lie in the period, the last included: "2018", "115 to 197". */
export function formatPeriod(frame: TimeFrame, period: Period): string {
  const dated = datedAxis(frame);
  if (dated) return formatPeriod(dated, datedPeriod(dated, period));
  const { kind, step, cycle } = frame.time;
  if (cycle === 'day')
    return coveredPeriod(step, period)
      .map((t) => formatFolded(cycle, t))
      .join(' to ');
  if (!step) return period.map((t) => formatTime(frame, t, shownSpan(frame, period))).join(' to ');
  const [start, end] = coveredPeriod(step, period).map((t) => toLocal(frame, t));
  const lastMoment = end - (inWholeDays(step) ? 1 : 1 / MS_PER_DAY);
  const ends =
    kind === 'number'
      ? stepsWithin(step, period).map((index) => formatTime(frame, stepStamp(step, index)))
      : [start, lastMoment].map((t) => plainDate(t, shownSpan(frame, period), step));
  return [...new Set(ends)].join(' to ');
}

/** The time that a user typed, or NaN. Dates are on the file's clock unless they carry an offset. */
export function parseTime({ time }: TimeFrame, text: string): number {
  if (text.trim() === '') return Number.NaN;
  if (time.cycle) return parseFolded(time.cycle, text);
  if (time.kind === 'number') {
    const dated = Number.isNaN(Number(text)) && datedAxis({ time });
    return dated ? dated.fromDays(parseTime(dated, text)) : Number(text);
  }
  const twoDigits = (number: unknown) => String(number).padStart(2, '0');
  // Dates are shown as 13 Mar 2021 or Mar 2021, so they may be typed that way too.
  const inEra = text
    .trim()
    .replace(/(\d+) ?(BCE?|CE|AD)\b/i, (_, year, era) =>
      /^b/i.test(era) && year > 1
        ? `-${String(year - 1).padStart(6, '0')}`
        : (/^b/i.test(era) ? '0' : year).padStart(4, '0'),
    );
  const iso = inEra.replace(/^(?:(\d\d?) )?([a-z]{3})[a-z]* (\d{4}|-\d{6})/i, (_, day, name, year) => {
    const month = MONTHS.findIndex((each) => each.toLowerCase() === name.toLowerCase()) + 1;
    return `${year}-${twoDigits(month)}-${twoDigits(day ?? 1)}`;
  });
  const [, date = '', clock = '0:00', zone] = TYPED_DATE.exec(iso) ?? [];
  // Date.parse would take 30 February for a day in March.
  if (!new Date(date).toJSON()?.startsWith(date)) return Number.NaN;
  const t = Date.parse(`${date}T${clock.replace(/^\d:/, '0$&')}${zone ?? 'Z'}`) / MS_PER_DAY;
  return zone ? t : fromLocal({ time }, t);
}

/** Says so after a time with a clock, where the file's hours are UTC and so not those of the place. */
export function withUtc({ time }: TimeFrame, text: string): string {
  return time.utc && /\d:\d\d/.test(text) ? `${text} UTC` : text;
}

/** A time that can stand alone: "13 Mar 2021", "day 115", "t = 0.55". `span` is as for `formatTime`. */
export function formatMoment(frame: Frame, t: number, span?: number): string {
  const text = formatTime(frame, t, span);
  if (showsDates(frame) || frame.time.years) return text;
  const unit = timeUnit(frame).slice(0, -1);
  return unit ? `${unit} ${text}` : `${frame.time.name} = ${text}`;
}

/** A period that can stand alone: bare numbers get their unit or their column's name. */
export function formatWhen(frame: Frame, period: Period): string {
  const text = formatPeriod(frame, period);
  if (frame.time.years || frame.time.cycle) return text;
  if (!showsDates(frame)) {
    const unit = timeUnit(frame);
    return `${(text.includes(' to ') ? unit : unit.slice(0, -1)) || frame.time.name} ${text}`;
  }
  // A day or a year that both ends share is said once.
  return text
    .replace(/^([A-Z]\w+)( \d+)( to \w+\2)$/, '$1$3')
    .replace(/^(\d+ \w+ \d+)( \S+ to) \1/, '$1$2')
    .replace(/^(\d+ \w+)( \d+)((?: \S+)? to \d+ \w+\2(?: \S+)?)$/, '$1$3');
}

/** Takes a point of one frame's plane to another's. */
export function reprojection(from: Frame, to: Frame): (point: Point) => Point {
  return from.space.kind === 'geographic'
    ? (point) => toPlane(to, ...fromPlane(from, ...point))
    : (point) => point;
}
