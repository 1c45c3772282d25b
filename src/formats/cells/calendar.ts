import { MS_PER_DAY } from '../frame';
import { fold, WORD } from './cell';

// English, German, French, Spanish, Italian, Portuguese, Dutch, Nordic and Polish; names may be cut short.
const MONTH_NAMES = [
  'january januar janner janvier enero gennaio janeiro januari styczen stycznia',
  'february februar fevrier febrero febbraio fevereiro februari luty lutego',
  'march marz maerz mrz mars marzo marco maart mrt marts marzec marca',
  'april avril abril aprile kwiecien kwietnia',
  'may mai mayo maggio maio mei maj maja',
  'june juni juin junio giugno junho czerwiec czerwca',
  'july juli juillet julio luglio julho lipiec lipca',
  'august aout agosto augustus augusti sierpien sierpnia',
  'september septembre septiembre settembre setembro wrzesien wrzesnia',
  'october oktober octobre octubre ottobre outubro pazdziernik pazdziernika',
  'november novembre noviembre novembro listopad listopada',
  'december dezember decembre diciembre dicembre dezembro desember grudzien grudnia',
].map((names) => names.split(' '));
const WEEKDAYS =
  `monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag
  samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miercoles jueves viernes sabado
  domingo lunedi martedi mercoledi giovedi venerdi sabato domenica maandag dinsdag woensdag donderdag vrijdag
  zaterdag zondag`.split(/\s+/);
const FILLER = /^(t|z|utc|st|nd|rd|th|er|of|at|de|del|den|um|a|as|las|alle|om|kl|r|m|年|月|日)$/;
/** Korean dates, with the marks of year, month and day. */
const HANGUL = new RegExp(fold('년|월|일'), 'g');

/** A two-digit year is read within the hundred years from this one. */
export const CENTURY_START = 1940;

/** Milliseconds since 1970 at the start of a day; NaN for a day that never was. */
export function dayStart(year: number, month: number, day: number): number {
  if (!(Number.isInteger(year) && Number.isInteger(month) && Number.isInteger(day))) return Number.NaN;
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1) return Number.NaN;
  // Date.UTC moves the years below 100, and the calendar repeats every 400 years.
  const start = Date.UTC(year + 400, month - 1, day);
  return day <= 28 || start < Date.UTC(year + 400, month, 1) ? start - 146_097 * MS_PER_DAY : Number.NaN;
}

export function fullYear(short: number): number {
  return CENTURY_START + ((short + 100 - (CENTURY_START % 100)) % 100);
}

export function ordinalDay(year: number, day: number): number {
  const time = dayStart(year, 1, 1) + Math.round((day - 1) * MS_PER_DAY);
  return day >= 1 && time < dayStart(year, 12, 31) + MS_PER_DAY ? time : Number.NaN;
}

/** The Monday of an ISO week, or the Sunday of a week as the CDC counts them. Week 1 holds 4 January in both. */
export function weekStart(year: number, week: number, sundays = false): number {
  const fourth = dayStart(year, 1, 4);
  const first = fourth - ((new Date(fourth).getUTCDay() + (sundays ? 0 : 6)) % 7) * MS_PER_DAY;
  return week >= 1 && week <= 53 ? first + (week - 1) * 7 * MS_PER_DAY : Number.NaN;
}

/** From 1 to 12, or NaN. */
export function monthNumber(text: string): number {
  const word = fold(text).trim().replace(/\.$/, '');
  const fits = (names: string[]) => word.length >= 3 && names.some((name) => name.startsWith(word));
  return MONTH_NAMES.filter(fits).length === 1 ? MONTH_NAMES.findIndex(fits) + 1 : Number.NaN;
}

/** The start of a day under each order of its numbers; NaN where that order gives no date. */
export interface Day {
  dmy: number;
  mdy: number;
  ymd: number;
  /** It names a month or a year, not a day. */
  coarse?: boolean;
  shortYear?: boolean;
  dotted?: boolean;
  /** Its day or month is coded as unknown. */
  filled?: boolean;
}

function certain(time: number, traits?: Partial<Day>): Day {
  return { dmy: time, mdy: time, ymd: time, ...traits };
}

function yearOf(digits: string): number {
  return digits.length === 4 ? Number(digits) : digits.length === 2 ? fullYear(Number(digits)) : Number.NaN;
}

function fromThree([a, b, c]: string[]): Day {
  if (b.length > 2) return certain(Number.NaN);
  if (a.length === 4) return certain(c.length > 2 ? Number.NaN : dayStart(+a, +b, +c));
  return {
    dmy: dayStart(yearOf(c), +b, +a),
    mdy: dayStart(yearOf(c), +a, +b),
    ymd: dayStart(yearOf(a), +b, +c),
    shortYear: c.length === 2,
  };
}

function fromDigits(digits: string): Day {
  const cut = (...ends: number[]) => ends.map((end, i) => digits.slice(ends[i - 1] ?? 0, end));
  if (digits.length === 4) return certain(dayStart(+digits, 1, 1), { coarse: true });
  if (digits.length === 6 || digits.length === 7) return fromTwo(cut(4, 7));
  if (digits.length !== 8) return certain(Number.NaN);
  return /^(1[5-9]|2[01])\d\d(0[1-9]|1[0-2])/.test(digits)
    ? fromThree(cut(4, 6, 8))
    : fromThree(cut(2, 4, 8));
}

function fromTwo([a, b]: string[]): Day {
  if (/^(19|20)\d\d$/.test(a) && b.length === 3) return certain(ordinalDay(+a, +b));
  const [year, month] = a.length === 4 ? [a, b] : [b, a];
  return certain(
    /^(1\d|2[01])\d\d$/.test(year) && month.length <= 2 ? dayStart(+year, +month, 1) : Number.NaN,
    {
      coarse: true,
    },
  );
}

function withMonthName(month: number, [a, b, ...more]: string[], text: string): Day {
  if (a === undefined || more.length > 0) return certain(Number.NaN);
  if (b === undefined) {
    // Spreadsheets write a month as Mar-21, whereas Mar 21 and 21-Mar are days without a year.
    const year = a.length === 4 || /^\D+[-']\d\d$/.test(text) ? yearOf(a) : Number.NaN;
    return certain(dayStart(year, month, 1), { coarse: true, shortYear: a.length === 2 });
  }
  const [year, day] = a.length === 4 ? [a, b] : [b, a];
  return certain(dayStart(yearOf(year), month, +day), { shortYear: year.length === 2 });
}

function readDay(text: string): Day {
  if (/[^\d\s,./:'_@-]|^-/.test(text.replace(WORD, ' '))) return certain(Number.NaN);
  const week = /^(\d{4})[-\s]?w(\d\d?)(?:-?([1-7]))?$/.exec(text);
  if (week) return certain(weekStart(+week[1], +week[2]) + (+(week[3] ?? 1) - 1) * MS_PER_DAY);
  const quarter = /^(\d{4})[-\s]?q([1-4])$/.exec(text.replace(/^(q\d)[-\s](\d{4})$/, '$2$1'));
  if (quarter) return certain(dayStart(+quarter[1], 3 * +quarter[2] - 2, 1), { coarse: true });

  const numbers = text.match(/\d+/g) ?? [];
  const words = (text.match(WORD) ?? []).filter((word) => !FILLER.test(word));
  // "mar" may be a Tuesday, so the month is the last word that could be one.
  const monthAt = words.findLastIndex((word) => monthNumber(word) > 0);
  const isWeekday = (word: string) => word.length > 1 && WEEKDAYS.some((name) => name.startsWith(word));
  if (!words.every((word, i) => i === monthAt || isWeekday(word))) return certain(Number.NaN);
  if (monthAt >= 0) return withMonthName(monthNumber(words[monthAt]), numbers, text);
  if (numbers.length === 3) return { ...fromThree(numbers), dotted: /\d\.\s?\d+\.\s?\d/.test(text) };
  if (numbers.length === 2) return fromTwo(numbers);
  return numbers.length === 1 ? fromDigits(numbers[0]) : certain(Number.NaN);
}

/** A date without a clock, in any usual spelling. */
export function parseDay(text: string): Day | undefined {
  if (text.length > 60 || !/\d/.test(text)) return undefined;
  const day = readDay(fold(text).replace(HANGUL, ' ').trim());
  return Number.isNaN(day.dmy) && Number.isNaN(day.mdy) && Number.isNaN(day.ymd) ? undefined : day;
}

const UNKNOWN_PART = /(?<![\da-z?])(00?|99|xx|uu|un|unk|\?\?)(?![\da-z?])/gi;

/** A date such as 2021-04-00 or ??/04/2021, with the first in place of what is unknown. */
export function parseGappedDay(given: string): Day | undefined {
  const text = given.trim().replace(/^(\d{4})(\d\d)(00|99)$/, '$1-$2-$3');
  // Spreadsheets and databases write an empty date as 1900-01-00, 0000-00-00 or 9999-99-99.
  if (!/(?<!\d)(?!1899|1900)(1\d|20)\d\d(?!\d)/.test(text)) return undefined;
  const filled = text.replace(UNKNOWN_PART, '01');
  const day = filled === text ? undefined : parseDay(filled);
  return day && !day.coarse ? { ...day, filled: true } : undefined;
}
