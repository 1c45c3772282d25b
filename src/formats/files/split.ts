import { READ_LIMITS } from '../limits';
import type { Row } from './table';

/** How a line is cut. Runs of spaces may or may not cut between a date and its clock, and gaps are two or more. */
export type Separator = ',' | ';' | '\t' | '|' | 'spaces' | 'stamps' | 'gaps';

export interface Dialect {
  separator: Separator;
  /** Cells in a usual row; 0 while that is unknown. */
  width: number;
  /** Each whole line is one quoted cell, as when a spreadsheet saves a file that it failed to split. */
  wrapped?: boolean;
  /** As in release 0.1, a quote before lines that look like rows is a stray one. */
  released?: boolean;
  /** Lines that start with # are data. */
  hashed?: boolean;
  /** Positions that are blank in every line of an aligned table, one between each two columns. */
  gutters?: number[];
}

const QUOTED = String.raw`"((?:[^"\\]|""|\\.)*)"(?=\s|$)`;
const WORD = String.raw`[^ \t]+`;
const STAMP = String.raw`\d+[-/.]\w+[-/.]\d+ +\d\d?:\d\d\S*(?: [AaPp][Mm]\b)?(?: (?:UTC|GMT|[-+]\d\d:?\d\d)(?=\s|$))?`;
const TOKENS = {
  spaces: new RegExp(`${QUOTED}|POINT ?\\([^)]*\\)|${WORD}`, 'g'),
  stamps: new RegExp(`${QUOTED}|POINT ?\\([^)]*\\)|${STAMP}|${WORD}`, 'g'),
  gaps: new RegExp(`${QUOTED}|${WORD}(?: ${WORD})*`, 'g'),
};
const COMMENT = /^\s*(#(?!N\/?[AV]\b|[A-Z/0]+[!?]|#+[,;\t])|%|\/\/|```)/;

function splitAtSpaces(line: string, separator: keyof typeof TOKENS, { width, gutters }: Dialect): string[] {
  const cells = line.includes('"')
    ? Array.from(
        line.matchAll(TOKENS[separator]),
        ([token, inner]) => inner?.replace(/["\\]"/g, '"') ?? token,
      )
    : (line.match(TOKENS[separator]) ?? []);
  if (cells.length === width || !gutters?.every((at) => (line[at] ?? ' ') === ' ')) return cells;
  return [0, ...gutters].map((from, i) => line.slice(from, gutters[i]).trim());
}

/** Within a quoted cell, only a quote that is not doubled can end it. */
export function hasLoneQuote(line: string): boolean {
  return line.includes('"') && line.replaceAll('""', '').includes('"');
}

/** Whether a line seems to end within a quoted cell, whatever its delimiter. */
export function opensQuote(line: string): boolean {
  return line.split('"').length % 2 === 0 && /(^|[,;\t|]) *"[^"]*$/.test(line.replaceAll('""', ''));
}

/** Faster than String.split on short lines. */
function splitPlain(text: string, separator: string): string[] {
  const cells: string[] = [];
  let from = 0;
  for (let to = text.indexOf(separator); to >= 0; to = text.indexOf(separator, from)) {
    cells.push(text.slice(from, to));
    from = to + 1;
  }
  cells.push(text.slice(from));
  return cells;
}

/** Where the quoted cell that opens at `open` closes, or -1. Unless `strict`, a quote within the text is passed over. */
function closingQuote(
  text: string,
  open: number,
  separator: string,
  strict: boolean,
  backslashes: boolean,
): number {
  for (let at = text.indexOf('"', open + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    if (backslashes && text[at - 1] === '\\') continue;
    let next = at + 1;
    while (text[next] === ' ') next++;
    if (next === text.length || text[next] === separator) return at;
    if (text[at + 1] === '"') at++;
    else if (strict) return -1;
  }
  return -1;
}

/** The cells of a line with quotes. A quote that never closes is kept as text, and sets `open`. */
function splitQuoted(text: string, separator: string, strict = false, backslashes = false) {
  const cells: string[] = [];
  let open = false;
  for (let from = 0; from <= text.length; ) {
    let start = from;
    while (text[start] === ' ') start++;
    const close = text[start] === '"' ? closingQuote(text, start, separator, strict, backslashes) : -1;
    if (text[start] === '"' && close < 0) open = true;
    const next = text.indexOf(separator, Math.max(from, close));
    const end = next < 0 ? text.length : next;
    const cell = close < 0 ? text.slice(from, end) : text.slice(start + 1, close);
    cells.push(close >= 0 && cell.includes('"') ? cell.replace(backslashes ? /\\"/g : /""/g, '"') : cell);
    from = end + 1;
  }
  return { cells, open };
}

/**
 * A row whose quoted cell runs on over later lines, as RFC 4180 allows. Undefined where the quote is a stray one: the
 * next lone quote ends no cell, or the row has the wrong width. 'unclosed' where the lines end first.
 */
function continuedRow(lines: string[], at: number, { separator, width, released }: Dialect) {
  let length = 0;
  for (let last = at + 1; last < lines.length; last++) {
    length += lines[last].length + 1;
    if (length > READ_LIMITS.lineLength) return undefined;
    if (!hasLoneQuote(lines[last])) continue;
    const reopened = `"${lines[last]}`;
    if (closingQuote(reopened, 0, separator, true, false) < 0) return undefined;
    if (splitQuoted(reopened, separator, true).open) continue;
    const { cells, open } = splitQuoted(lines.slice(at, last + 1).join('\n'), separator, true);
    if (open || (width > 0 && cells.length !== width)) return undefined;
    const holdsRows =
      width > 1 &&
      lines.slice(at + 1, last + 1).every((line) => splitPlain(line, separator).length === width);
    return holdsRows && released ? undefined : { cells, last, holdsRows };
  }
  return 'unclosed';
}

/** The first reading of a line's quotes that gives the usual width. */
function repairedCells(line: string, cells: string[], { separator, width }: Dialect): string[] {
  const readings = [
    splitQuoted(line, separator, false, true).cells,
    splitQuoted(line, separator, true).cells,
    // Only an odd quote is a stray one: a pair of them in a short row is what it seems.
    line.split('"').length % 2 === 0 ? line.split(separator) : cells,
  ];
  return readings.find((reading) => reading.length === width) ?? cells;
}

/**
 * Visits the rows of `lines`, up to `most` of them, and returns the index of the next line to read. Where `more` lines
 * are to come, it stops at a row that may need them. `firstLine` is the number in the file of lines[0].
 */
export function splitRows(
  lines: string[],
  firstLine: number,
  dialect: Dialect,
  { more = false, most = Infinity },
  visit: (row: Row & { holdsRows?: boolean }) => void,
): number {
  const { separator, width, wrapped, hashed } = dialect;
  const spaced = separator === 'spaces' || separator === 'stamps' || separator === 'gaps';
  let at = 0;
  for (let count = 0; at < lines.length && count < most; at++, count++) {
    const line = firstLine + at;
    const text = wrapped ? lines[at].replace(/^"(.*)"[,;]*$/, '$1').replace(/""/g, '"') : lines[at];
    if (text === '') continue;
    // Digits, most letters and the minus sign start no comment, and testing for them is cheap.
    const code = text.charCodeAt(0);
    const comment = (code < 45 || code === 47 || code === 96) && !hashed && COMMENT.test(text);
    let cells: string[];
    if (spaced)
      cells = splitAtSpaces(comment ? text.replace(/^(\s*[#%/]+)\s+/, '$1') : text, separator, dialect);
    else if (!text.includes('"')) cells = splitPlain(text, separator);
    else {
      const own = splitQuoted(text, separator);
      const continued = own.open && !comment ? continuedRow(lines, at, dialect) : undefined;
      if (continued === 'unclosed' && more) break;
      if (typeof continued === 'object') {
        at = continued.last;
        visit({ cells: continued.cells, line, comment, holdsRows: continued.holdsRows });
        continue;
      }
      cells = own.cells.length === width ? own.cells : repairedCells(text, own.cells, dialect);
    }
    if (cells.length > 0) visit({ cells, line, comment });
  }
  return at;
}
