import { MS_PER_DAY } from '../frame';
import { type CellReader, type Settled, tidy } from './cell';
import { looseNumber } from './numbers';

export const MS_PER_HOUR = 3_600_000;

/** Hours ahead of UTC. */
// biome-ignore format: a table
export const ZONES: Record<string, number> = {
  '': 0, z: 0, ut: 0, utc: 0, gmt: 0, wet: 0, west: 1, bst: 1, cet: 1, cest: 2, mez: 1, mesz: 2, eet: 2, eest: 3, msk: 3,
  est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, akst: -9, akdt: -8, hst: -10, brt: -3,
  jst: 9, kst: 9, hkt: 8, sgt: 8, wib: 7, awst: 8, acst: 9.5, acdt: 10.5, aest: 10, aedt: 11, nzst: 12, nzdt: 13,
};
/** Europe/Rome at the end of a stamp. */
export const ZONE_NAME = /[\s[(]+([A-Z][a-z]+(?:\/[A-Z][\w+-]*)+)[\])]?$/;
const CLOCK = /(?<![\d+])(\d\d?)[:h](\d\d?)(?::(\d\d?)(?:[.,:](\d+))?)?(?![\d:])/i;
/** Clocks without colons, which can be told only at the end of a stamp: 07.25.00, 072500 and 7 pm. */
const BARE_CLOCK =
  /(?<=^|[\sT_])(?:(\d\d?)\.(\d\d)(?:\.(\d\d)(?:[.,](\d+))?)?|(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?|(\d\d?))(?=\s*[a-z. ]*(?:[-+][\d:]+)?$)/i;
const AFTER_CLOCK =
  /^(?:\s*(?:h|hrs?|uhr)\b)?\s*(?:([ap])(?:\.?\s?m\b\.?|$))?\s*\(?([a-z]{1,4}\b)?\)?\s*(?:([-+])(\d\d?)(?::?(\d\d))?\b)?(?:\s*\(.*\)|\s*\[.*\]|\s+[a-z]{3,4}$)?(.*)$/i;

/** Milliseconds into the day. 24:00 and a leap second are allowed. */
export function clockTime(hour: number, minute: number, second: number): number {
  const time = Math.round((hour * 3600 + minute * 60 + second) * 1000);
  const valid = hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second < 61;
  return valid && (hour < 24 || time === MS_PER_DAY) ? time : Number.NaN;
}

/** The same, with minute 60 and seconds beyond their range carried over, as rounding leaves them in catalogues. */
export function carriedTime(hour: number, minute: number, second: number): number {
  const valid = hour >= 0 && hour <= 24 && minute <= 60 && second < 100;
  return valid ? Math.round((hour * 3600 + minute * 60 + second) * 1000) : Number.NaN;
}

/** A stamp cut into its clock, in milliseconds after midnight UTC, and the text of its date. */
interface Stamp {
  time: number;
  /** Minutes ahead of UTC. */
  offset: number;
  date: string;
}

function stampFrom(
  text: string,
  match: RegExpExecArray,
  [h, m, s, fraction]: (string | undefined)[],
  timeOf = clockTime,
): Stamp {
  const date = text.slice(0, match.index);
  const after = text.slice(match.index + match[0].length);
  const hour = Number(h);
  const minute = m ? Number(m) : 0;
  const second = (s ? Number(s) : 0) + (fraction ? Number(`0.${fraction}`) : 0);
  if (after === '' || after === 'Z') return { time: timeOf(hour, minute, second), offset: 0, date };

  const [, half, word = '', sign, hours = 0, minutes = 0, rest = '?'] = AFTER_CLOCK.exec(after) ?? [];
  const zone = Object.hasOwn(ZONES, word.toLowerCase()) ? ZONES[word.toLowerCase()] : undefined;
  const offset = sign ? (sign === '-' ? -1 : 1) * clockTime(+hours, +minutes, 0) : (zone ?? 0) * MS_PER_HOUR;
  const afternoon = half === 'p' || half === 'P';
  const hour24 =
    !half || (afternoon && hour > 12) ? hour : hour > 12 ? Number.NaN : (hour % 12) + (afternoon ? 12 : 0);
  // A word that is no zone belongs to the date, as in "07:25 Sat 13 Mar 2021".
  return {
    time: timeOf(hour24, minute, second) - offset,
    offset: offset / 60_000 + 0,
    date: date + (zone === undefined ? ` ${word}` : '') + rest,
  };
}

export function splitStamp(text: string): Stamp | undefined {
  const match = CLOCK.exec(text);
  return match ? stampFrom(text, match, [match[1], match[2], match[3], match[4]]) : undefined;
}

/** A stamp whose clock may be padded with spaces, as in 07:41: 3, or overflow. */
export function splitLooseStamp(given: string): Stamp | undefined {
  const text = given.replace(/(?<=\d:) (?=\d(?!\d))/g, '0');
  const match = CLOCK.exec(text);
  return match ? stampFrom(text, match, match.slice(1), carriedTime) : undefined;
}

export function splitBareStamp(text: string): Stamp | undefined {
  const match = BARE_CLOCK.exec(text);
  const parts = match?.slice(1).filter((part) => part !== undefined);
  return match && parts ? stampFrom(text, match, parts) : undefined;
}

/** A time of day written as text. Spreadsheets may put their day zero before it. */
function clockStamp(given: string, strict: boolean): Stamp | undefined {
  const text = /^[\d:]+$/.test(given) ? given : strict ? tidy(given) : tidy(given).replace(ZONE_NAME, '');
  const stamp =
    (strict ? splitStamp(text) : splitLooseStamp(text)) ??
    (/^\d+\.\d+\.\d|^[\d.]+\s*([ap]\.?m|z|utc|h|uhr)/i.test(text) ? splitBareStamp(text) : undefined);
  return stamp && /^(\W*|.*(1899|1900|1970).*)$/.test(stamp.date) ? stamp : undefined;
}

export function parseClock(text: string): number {
  return clockStamp(text, false)?.time ?? Number.NaN;
}

/** How agencies write an unknown time of day: 99, 9999, 99:99, -1, and 88 or 98 for "not applicable". */
export function isClockCode(text: string): boolean {
  return /^\s*(-\d+|9+[89]|88(88)?)(\.0+|(:\d\d)+)?\s*$/.test(text);
}

/** 15:07 as a spreadsheet may write the number 1507. */
const GROUPED = /^\s*[12][.,]\d{3}\s*$/;

const NUMERIC_CLOCKS = {
  hhmm: (value: number, text: string) => {
    const digits = GROUPED.test(text) ? Math.round(value * 1000) : value;
    return clockTime(Math.floor(digits / 100), digits % 100, 0);
  },
  hhmmss: (value: number) => clockTime(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100),
  'hh.mm': (value: number) => clockTime(Math.floor(value), Math.round((value % 1) * 100), 0),
  days: (value: number) => clockTime(value * 24, 0, 0),
  hours: (value: number) => clockTime(value, 0, 0),
  minutes: (value: number) => clockTime(value / 60, 0, 0),
  seconds: (value: number) => clockTime(value / 3600, 0, 0),
};
type NumericClock = keyof typeof NUMERIC_CLOCKS;

/** Reads a column of times of day: text, or numbers such as 725 for 07:25 and 0.5 for noon. */
export class ClockReader implements CellReader {
  /** Minutes by which the last clock read is ahead of UTC. */
  offset = 0;
  /** The zone that it named in place of an offset. */
  zone?: string;
  private format: NumericClock = 'hhmm';
  private seen = new Map<string, number>();

  constructor(private readonly strict = false) {}

  read(text: string): number {
    this.offset = 0;
    this.zone = undefined;
    if (text.includes(':')) return this.readText(text);
    let value = this.seen.get(text);
    if (value === undefined) {
      value = looseNumber(text);
      if (Number.isNaN(value)) return this.readText(text);
      if (this.seen.size < 100_000 && (this.strict || !isClockCode(text))) this.seen.set(text, value);
    }
    return NUMERIC_CLOCKS[this.format](value, text);
  }

  private readText(text: string): number {
    const stamp = clockStamp(text, this.strict);
    this.offset = stamp?.offset ?? 0;
    if (!this.strict && this.offset === 0 && text.includes('/')) this.zone = ZONE_NAME.exec(text.trim())?.[1];
    return stamp?.time ?? Number.NaN;
  }

  settle(): Settled {
    const before = this.format;
    if (this.seen.size > 0) this.format = this.likeliest();
    this.seen = new Map();
    return { changed: this.format !== before };
  }

  /** The first format that explains nearly every distinct value. */
  private likeliest(): NumericClock {
    const values = [...this.seen.values()];
    const texts = [...this.seen.keys()].map((text) => text.trim());
    const order: NumericClock[] = [];
    if (texts.every((text) => /^\d{6}$/.test(text))) order.push('hhmmss');
    if (texts.some((text) => /^0\d{3}$/.test(text))) order.push('hhmm');
    if (
      texts.some((text) => GROUPED.test(text)) &&
      texts.every((text) => GROUPED.test(text) || /^\d{1,3}$/.test(text))
    )
      order.push('hhmm');
    if (values.every(Number.isInteger)) order.push('hours', 'hhmm', 'minutes', 'hhmmss', 'seconds');
    else order.push('days');
    if (texts.every((text) => /^\d\d?([.,]\d\d?)?$/.test(text))) order.push('hh.mm');
    order.push('hours', 'hhmmss', 'seconds');
    const misfits = (format: NumericClock) =>
      values.filter((value, i) => Number.isNaN(NUMERIC_CLOCKS[format](value, texts[i]))).length;
    return order.find((format) => misfits(format) <= 0.1 * values.length) ?? 'hhmm';
  }
}
