import type { ReadOptions, WindowOption } from '../options';
import type { Layer } from './features';

/** One line of text, row of a sheet or feature. `comment` is set where a line starts with # or the like. */
export interface Row {
  cells: string[];
  line: number;
  comment?: boolean;
}

/** A file of any format, as named columns of text. */
export interface Table {
  file: string;
  format: string;
  names: string[];
  /** False where the names were made up, for want of a header. */
  named: boolean;
  /** The first rows. */
  sample: string[][];
  /** Titles, comments and units around the header. */
  preamble: Row[];
  /** What was found out, in the options' terms. */
  found: Pick<ReadOptions, 'delimiter' | 'encoding' | 'decimal' | 'sheet' | 'coordinates'>;
  /** Options that the format fixes, such as the parts of its columns. The user's come first. */
  implied?: ReadOptions;
  /** The column made from the features' geometry. */
  geometry?: string;
  /** A column of times that the rows have from their folders, and not of their own. */
  inherited?: string;
  /** The system that the file declares for its geometry. */
  crs?: string;
  sheets?: string[];
  warnings?: string[];
  /** Of a large file that stores each column apart: the columns that a scan leaves blank, to save decoding them. */
  skipped?: Set<string>;
  /** Of the same: the cells of some rows, without a scan. */
  cellsAt?(rows: number[]): Promise<string[][]>;
  /** Visits every row after the header, empty lines aside. */
  scan(visit: (row: Row) => void, report?: (done: number) => void): Promise<void>;
}

/** What a file turns out to hold. */
export type Content = Table | WindowOption;

/** `outline` asks for a window, so that a file's polygons come before its points. */
export type OpenOptions = ReadOptions & {
  outline?: boolean;
  /** Is given each layer of features, which then counts as no table and no window. */
  takeLayer?(layer: Layer): Promise<void>;
};

export const SAMPLE_ROWS = 1000;

export function isTable(content: Content): content is Table {
  return 'scan' in content;
}

export function isBlank(cells: string[]): boolean {
  return cells.every((cell) => cell.trim() === '');
}

export function scanOf(rows: Row[]): Table['scan'] {
  return async (visit) => {
    for (const row of rows) visit(row);
  };
}

/** Names that are trimmed, not empty and all different. */
export function distinctNames(cells: string[]): string[] {
  const taken = new Set<string>();
  return cells.map((cell, i) => {
    const base =
      cell
        .normalize()
        .replace(/[^!-~\xa1-\uffff]+|\s+/g, ' ')
        .trim() || `column ${i + 1}`;
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base} (${copy})`;
    taken.add(name);
    return name;
  });
}
