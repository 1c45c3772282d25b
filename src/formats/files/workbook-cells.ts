// The cells of SpreadsheetML (ECMA-376, part 1, section 18), as text.
import { MS_PER_DAY } from '../frame';
import { child, type XmlNode } from './xml';

/** What a sheet's cells refer to. */
export interface Book {
  strings: string[];
  /** For each style, whether it shows a number as a date or a time. */
  dateStyles: boolean[];
  date1904: boolean;
}

/** Days from each system's day zero to 1970. */
const [EPOCH_1900, EPOCH_1904] = [25_569, 24_107];
/** The built-in formats of dates and times, with those of East Asia and Thailand. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

export function isDateFormat(id: number, code?: string): boolean {
  if (code === undefined) return DATE_FORMATS.some(([first, last]) => id >= first && id <= last);
  // Quoted text, escaped characters, colours and locales say nothing of the value.
  return /[dmyhs]/i.test(code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, ''));
}

/** The text of a string and its runs, without phonetic guides. */
export function richText(node: XmlNode | undefined): string {
  const text =
    node?.children
      .map((part) => (part.name === 'r' ? child(part, 't') : part.name === 't' ? part : undefined)?.text)
      .join('') ?? '';
  return text.includes('_x')
    ? text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    : text;
}

function dateText(serial: number, date1904: boolean): string {
  const exact = Math.round((serial - (date1904 ? EPOCH_1904 : EPOCH_1900)) * MS_PER_DAY);
  // A date is stored as a fraction of a day, which can leave it a millisecond short.
  const time = exact + Number((exact + 1) % 1000 === 0);
  const text = new Date(time).toJSON()?.replace(/(\.000)?Z$/, '');
  if (!text) return '#VALUE!';
  // A time of day alone falls on day zero, or at 24:00 on the next.
  if (serial >= 0 && serial < 2) return text.slice(11);
  return time % MS_PER_DAY === 0 ? text.slice(0, 10) : text.replace('T', ' ');
}

function cellText(cell: XmlNode, book: Book): string {
  const { t: type, s: style = 0 } = cell.attributes;
  if (type === 'inlineStr') return richText(child(cell, 'is')).trim();
  const value = child(cell, 'v')?.text.trim() ?? '';
  if (value === '' || type === 'str' || type === 'e') return value;
  if (type === 's') return book.strings[Number(value)] ?? '';
  if (type === 'b') return String(value === '1' || value === 'true');
  if (type === 'd') return value.replace(/T00:00:00(\.0+)?Z?$/, '');
  if (book.dateStyles[Number(style)]) return dateText(Number(value), book.date1904);
  // A fourth decimal shows that the point is no thousands separator, whatever the text cells use.
  return String(Number(value)).replace(/^-?\d{1,3}\.\d{3}$/, '$&0');
}

/** The column of a reference such as AB12, from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** The filled cells of a row, each with its column. A cell without a reference follows the one before. */
export function filledCells(row: XmlNode, book: Book): [column: number, text: string][] {
  const cells: [number, string][] = [];
  let column = -1;
  for (const cell of row.children) {
    column = cell.attributes.r ? columnOf(cell.attributes.r) : column + 1;
    const text = cellText(cell, book);
    if (text !== '') cells.push([column, text]);
  }
  return cells;
}
