import type { Row } from './table';

/** How a line is cut. Runs of spaces may or may not cut between a date and its clock, and gaps are two or more. */
export type Separator = ',' | ';' | '\t' | '|' | 'spaces' | 'stamps' | 'gaps';

export interface Dialect {
  separator: Separator;
  /** Cells in a usual row; 0 while that is unknown. */
  width: number;
  /** Each whole line is one quoted cell, as when a spreadsheet saves a file that it failed to split. */
  wrapped?: boolean;
  /** Lines that start with # are data. */
  hashed?: boolean;
  /** Positions that are blank in every line of an aligned table, one between each two columns. */
  gutters?: number[];
}

/** The most lines that one quoted cell may span. */
export const LOOKAHEAD = 500;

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

/** A row whose quoted cell runs on over later lines, unless the quote is a stray one before other rows. */
function continuedRow(lines: string[], at: number, own: string[], { separator, width }: Dialect) {
  const isWhole = (line = '') => splitQuoted(line, separator).cells.length >= width;
  if (width > 0 && own.length >= width && isWhole(lines[at + 1])) return undefined;
  let text = lines[at];
  for (let last = at + 1; last < Math.min(lines.length, at + LOOKAHEAD); last++) {
    text += `\n${lines[last]}`;
    if (!lines[last].includes('"')) continue;
    const { cells, open } = splitQuoted(text, separator, true);
    if (open) continue;
    const swallowsRows = width > 0 && last > at + 1 && lines.slice(at + 1, last).every(isWhole);
    return swallowsRows || (width > 0 && cells.length !== width) ? undefined : { cells, last };
  }
  return undefined;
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
 * Visits the rows that start in `lines` before `end`, and returns the index of the next line to read.
 * `firstLine` is the number in the file of lines[0].
 */
export function splitRows(
  lines: string[],
  end: number,
  firstLine: number,
  dialect: Dialect,
  visit: (row: Row) => void,
): number {
  const { separator, width, wrapped, hashed } = dialect;
  const spaced = separator === 'spaces' || separator === 'stamps' || separator === 'gaps';
  let at = 0;
  for (; at < end; at++) {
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
      const continued = own.open && !comment ? continuedRow(lines, at, own.cells, dialect) : undefined;
      at = continued?.last ?? at;
      cells =
        continued?.cells ??
        (own.cells.length === width ? own.cells : repairedCells(text, own.cells, dialect));
    }
    if (cells.length > 0) visit({ cells, line, comment });
  }
  return at;
}
