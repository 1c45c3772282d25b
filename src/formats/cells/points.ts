import type { Point } from '../../stats/window';
import { type CellReader, plainReader, tidy } from './cell';
import { looseNumber, NumberReader } from './numbers';

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const DEGREES = new RegExp(
  String.raw`^([NSEW])?\s*([-+])?${PART}(?:(?:\s*[°d:]\s*|\s+)(?:${PART}(?:\s*['′’m:]\s*|\s+|(?![\d.,]))(?:${PART}\s*(?:["”]|['′’]{2})?)?)?)?\s*([NSEW])?$`,
  'i',
);
const NUMBER = String.raw`([-+]?[\d.]+(?:e[-+]?\d+)?)`;
const WKT_POINT = new RegExp(
  String.raw`^(?:SRID=\d+;\s*)?(?:MULTI)?POINT\s*(?:ZM?|M)?\s*\(+\s*${NUMBER}[\s,]+${NUMBER}(?:\s+[-+\w.]+){0,2}\s*\)+$`,
  'i',
);
/** R's sf writes points as c(x, y), and GeoJSON as [x, y]. */
const XY_LIST = new RegExp(
  String.raw`^(?:c\(|\[|\{[^[]*"coordinates":\s*\[)\s*${NUMBER}\s*,\s*${NUMBER}(?:\s*,[-+\s\d.]+)?\s*(?:\)|\]|\].*\})$`,
);
const PAIR = /^\(?\s*([-+]?\d+\.\d+°?\s?[NS]?)\s*[,;\s]\s*([-+]?\d+\.\d+°?\s?[EW]?)\s*\)?$/;

/** Degrees written with a sign of their own: 45.5°, 45.5N, W 11.8, 45°32'38"N or 45:32:38. */
export function parseDegrees(text: string): number {
  const match = DEGREES.exec(tidy(text));
  if (!match) return Number.NaN;
  const [, before, sign, whole, minutes = '0', seconds = '0', after] = match;
  const [d, m, s] = [whole, minutes, seconds].map(looseNumber);
  if (m >= 60 || s > 60 || (before && after) || (m + s > 0 && !Number.isInteger(d))) return Number.NaN;
  return (sign === '-' || /[SW]/i.test(before ?? after ?? '') ? -1 : 1) * (d + m / 60 + s / 3600);
}

/** A long dash, a minus that stands apart, and a dash as it shows in the wrong encoding. */
const ODD_MINUS = /^\s*(?:[—―ÐÑ\x96]|â€[“”]|âˆ’|[-–−]\s)\s*(?=\d)/;
const ODD_ARCS = /^(\D*\d{1,3})([/._-])(\d\d?)\2(\d\d?(?:[.,]\d+)?\s*[NSEW]?)$/i;

/** Rarer spellings, which only a column that is known to hold degrees may have: 45/26/55, 45.26.55, 45-26.9N, 45d26m55s. */
export function parseOddDegrees(given: string): number {
  const text = tidy(given.replace(ODD_MINUS, '-'))
    .replace(ODD_ARCS, '$1 $3 $4')
    .replace(/^(\D*\d{1,3})[/_-](\d\d?\.\d+\s*[NSEW]?)$/i, '$1 $2')
    .replace(/(?<=\d)\s*(deg(rees)?|[*^¡˚o]|Â°)\s*(?=\d|[NSEW]?$)/i, '°')
    .replace(/(?<=\dm\s?[\d.]+)s(?=\s*[NSEW]$)|(?<=\dm\s?[\d.]+)s$/, '"');
  return parseDegrees(text);
}

/** `earlier` takes only the spellings that release 0.2 did. */
export function degreesReader(earlier = false): CellReader {
  const numbers = new NumberReader('', { small: true });
  return plainReader((text) => {
    const value = numbers.read(text);
    if (!Number.isNaN(value)) return value;
    // In 45d26m55s the s is for seconds, and not for south.
    const odd = earlier ? Number.NaN : parseOddDegrees(text);
    return Number.isNaN(odd) ? parseDegrees(text) : odd;
  });
}

/** A point as PostGIS prints it: well-known binary in hexadecimal, perhaps with its system's number. */
const HEX_POINT = /^(?:\\x|0x)?01010000(?:[048C]0|[26AE]0([\dA-F]{8}))([\dA-F]{32})(?:[\dA-F]{16}){0,2}$/i;

const hexView = (hex: string) =>
  new DataView(Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16)).buffer);

/** The number of the system that a point names. */
export function sridOf(text: string): string | undefined {
  const hex = HEX_POINT.exec(text.trim())?.[1];
  const srid = hex ? hexView(hex).getUint32(0, true) : Number(/^SRID=(\d+);/i.exec(text)?.[1]);
  return srid ? String(srid) : undefined;
}

/** A point whose spelling puts x first. */
export function parsePoint(text: string): Point | undefined {
  const match = WKT_POINT.exec(text.trim()) ?? XY_LIST.exec(text.trim());
  if (match) return [Number(match[1]), Number(match[2])];
  const hex = HEX_POINT.exec(text.trim())?.[2];
  const view = hex && hexView(hex);
  return view ? [view.getFloat64(0, true), view.getFloat64(8, true)] : undefined;
}

/** Two bare decimals, such as "(45.54, 11.79)", in the order written. */
export function parsePair(text: string): Point | undefined {
  const match = PAIR.exec(text.trim());
  const value = (part: string) => (Number.isNaN(Number(part)) ? parseDegrees(part) : Number(part));
  return match ? [value(match[1]), value(match[2])] : undefined;
}

/** Readers of x and of y from one column. */
export function pointReaders(pairsStartWithY: boolean): CellReader[] {
  let lastText = '';
  let last: number[] | undefined;
  return [0, 1].map((axis) =>
    plainReader((text) => {
      if (text !== lastText) {
        lastText = text;
        last = parsePoint(text) ?? (pairsStartWithY ? parsePair(text)?.reverse() : parsePair(text));
      }
      return last && Number.isFinite(last[axis]) ? last[axis] : Number.NaN;
    }),
  );
}
