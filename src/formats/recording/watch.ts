// Columns that are noted as the tables are scanned for their events, so that no further pass is needed.
import { isMissing } from '../cells/cell';
import { indexOfName, requireColumns } from '../columns/profile';
import type { Table } from '../files/table';

const MOST_TEXTS = 40;
/** What stands for "no id" among numbers. */
const PLACEHOLDER = /^\s*(0+|-1|-9+)(\.0+)?\s*$/;

/** 53 bits, so that two of a million ids meet by chance in one file of 18,000. */
function hashOf(text: string): number {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ text.charCodeAt(i), 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** A column's cells as numbers, which take far less room than a million ids. */
export class Watched {
  private keys = new Float64Array(1024);
  /** The cells behind the first few keys. */
  readonly texts = new Map<number, string>();
  private readonly blanks = new Set<number>();

  constructor(readonly name: string) {}

  set(row: number, cell: string): void {
    if (row >= this.keys.length) {
      const grown = new Float64Array(2 * row);
      grown.set(this.keys);
      this.keys = grown;
    }
    const text = cell.trim();
    const key = hashOf(text);
    this.keys[row] = key;
    if (this.texts.size < MOST_TEXTS && !this.texts.has(key)) this.texts.set(key, structuredClone(text));
    if (text.length < 8 && (isMissing(text) || PLACEHOLDER.test(text))) this.blanks.add(key);
  }

  keysOf(rows: Uint32Array): Float64Array {
    const keys = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) keys[i] = this.keys[rows[i]];
    return keys;
  }

  /** The same with NaN for a blank, which ties no rows together. */
  idsOf(rows: Uint32Array): Float64Array {
    const keys = this.keysOf(rows);
    return this.blanks.size > 0 ? keys.map((key) => (this.blanks.has(key) ? Number.NaN : key)) : keys;
  }
}

export function watch(tables: Table[], columns: Watched[]): void {
  requireColumns(
    tables,
    columns.map(({ name }) => name),
  );
  const ends: number[] = [];
  for (const [i, table] of columns.length > 0 ? tables.entries() : []) {
    const positions = columns.map(({ name }) => indexOfName(table.names, name));
    const scan = table.scan.bind(table);
    table.scan = async (visit, report) => {
      if (ends[i] !== undefined || (i > 0 && ends[i - 1] === undefined)) return scan(visit, report);
      let index = ends[i - 1] ?? 0;
      await scan((row) => {
        for (let c = 0; c < columns.length; c++) columns[c].set(index, row.cells[positions[c]] ?? '');
        index++;
        visit(row);
      }, report);
      ends[i] = index;
    };
  }
}

/** A value for each data row, from those of the events. */
export function byRow({ rows }: { rows: Uint32Array }, values: ArrayLike<number>): Uint8Array {
  const ofRow = new Uint8Array(rows.reduce((most, row) => Math.max(most, row), 0) + 1);
  for (let i = 0; i < rows.length; i++) ofRow[rows[i]] = values[i];
  return ofRow;
}
