import type { Question } from '../dataset';

/**
 * Reads the cells of one column. How a value such as 1,234 or 01/02/2021 is meant shows only in the other
 * values, so a reader works on an assumption, keeps count of the evidence, and is then asked to settle.
 */
export interface CellReader {
  /** NaN where the cell does not hold a value. */
  read(text: string): number;
  /** Revises the assumption from the cells read since the last call. */
  settle(): Settled;
}

export interface Settled {
  /** The cells must be read again. */
  changed: boolean;
  /** An assumption that the user should hear of. */
  warning?: string;
  /** Set where the evidence leaves the matter open. */
  doubt?: { message: string; question: Question };
}

/** A reader of cells that can mean only one thing. */
export function plainReader(read: (text: string) => number): CellReader {
  return { read, settle: () => ({ changed: false }) };
}

export function mapped(reader: CellReader, map: (value: number, text: string) => number): CellReader {
  return { read: (text) => map(reader.read(text), text), settle: () => reader.settle() };
}

const MISSING =
  /^(|na|n\/a|n\.a\.|nan|nat|null|none|nil|<na>|<null>|\\n|unknown|missing|[-.?*–—]+|#.*[!?]|#n\/?[av])$/i;

export function isMissing(text: string): boolean {
  return MISSING.test(text.trim());
}

/** Without the wrapping, wide digits, odd spaces and odd minus signs that spreadsheets and editors add. */
export function tidy(text: string): string {
  if (/^[\w.:+-]*$/.test(text)) return text;
  return text
    .replace(/º/g, '°')
    .normalize('NFKC')
    .replace(/[\u200b-\u200f\ufeff]/g, '')
    .replace(/[‐-–−]/g, '-')
    .trim()
    .replace(/^=?["'“‘](.*?)["'”’]?$/, '$1')
    .trim();
}

/** Letters of the common scripts. Unicode's own classes take milliseconds to compile, which the command's start would feel. */
export const LETTER = '[a-zA-Z\u00c0-\u1fff\u3040-\ud7ff]';
export const WORD = new RegExp(`${LETTER}+`, 'g');

/** In lower case and without accents, for matching words. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/ł/g, 'l')
    .replace(/ø/g, 'o');
}

/** A cell as it is quoted in a message. */
export function quoted(text: string): string {
  const plain = text.trim().replace(/[^ -~\xa0-\uffff]+/g, ' ');
  return `"${plain.length > 60 ? `${plain.slice(0, 59)}…` : plain}"`;
}
