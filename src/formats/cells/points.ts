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

export function degreesReader(): CellReader {
  const numbers = new NumberReader('', { small: true });
  return plainReader((text) => {
    const value = numbers.read(text);
    return Number.isNaN(value) ? parseDegrees(text) : value;
  });
}

/** A point whose spelling puts x first. */
export function parsePoint(text: string): Point | undefined {
  const match = WKT_POINT.exec(text.trim()) ?? XY_LIST.exec(text.trim());
  return match ? [Number(match[1]), Number(match[2])] : undefined;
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
