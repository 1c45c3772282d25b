// The column that names findings.
import { indexOfName, namedColumn, type Profile, requireColumns } from '../columns/profile';
import type { Dataset } from '../dataset';
import type { Table } from '../files/table';
import type { ReadOptions } from '../options';
import { asName, isCode, placeRank } from './place-words';

const MOST_CANDIDATES = 4;
/** A column with more values than this is not guessed. */
const MOST_GUESSED_VALUES = 100_000;
/** A guessed column has this many events to a value, or more. */
const LEAST_EVENTS_A_VALUE = 3;

/** A column's cells as numbers, one for each data row. */
class Coded {
  readonly cells = new Map<string, number>();
  codes = new Uint32Array(1024);

  constructor(
    readonly column: string,
    readonly most: number,
  ) {}

  set(row: number, cell: string): void {
    let code = this.cells.get(cell);
    if (code === undefined) {
      code = this.cells.size;
      if (code > this.most) return;
      // A cell that is cut from a chunk of the file would keep all of that chunk in memory.
      this.cells.set(structuredClone(cell), code);
    }
    if (row >= this.codes.length) {
      const grown = new Uint32Array(2 * row);
      grown.set(this.codes);
      this.codes = grown;
    }
    this.codes[row] = code;
  }

  labelOf(rows: Uint32Array): NonNullable<Dataset['label']> {
    const values = Array.from(this.cells.keys(), (cell) => asName(cell, this.column));
    return { name: this.column, values, codes: rows.map((row) => this.codes[row]) };
  }

  /** Whether it tells the events' places apart, with neither one value throughout nor one for each. */
  isTelling(rows: Uint32Array): boolean {
    if (this.cells.size > this.most) return false;
    const cells = [...this.cells.keys()];
    const used = new Set<number>();
    for (const row of rows) used.add(this.codes[row]);
    const given = new Set([...used].map((code) => cells[code].trim()).filter(Boolean));
    const named = [...given].some((cell) => asName(cell, this.column));
    return named && given.size > 1 && given.size * LEAST_EVENTS_A_VALUE <= rows.length;
  }
}

/** Words come before codes, and then fine places before coarse. */
function candidates(columns: Profile[]): Profile[] {
  const coded = ({ cells }: Profile) => Number(cells.filter(isCode).length > cells.length / 2);
  return columns
    .filter(({ name }) => placeRank(name) >= 0)
    .sort((a, b) => coded(a) - coded(b) || placeRank(a.name) - placeRank(b.name))
    .slice(0, MOST_CANDIDATES);
}

/**
 * Makes the tables note the chosen column, or the likely ones, as they are scanned, so that no further pass is needed.
 * Afterwards, the function that it returns gives the labels of the events with these rows.
 */
export function watchLabels(
  tables: Table[],
  columns: Profile[],
  { label }: ReadOptions,
): (rows: Uint32Array) => Dataset['label'] {
  const chosen = label ? [namedColumn(columns, label)] : label === null ? [] : candidates(columns);
  const coded = chosen.map(({ name }) => new Coded(name, label ? Infinity : MOST_GUESSED_VALUES));
  requireColumns(
    tables,
    chosen.map(({ name }) => name),
  );
  const ends: number[] = [];
  for (const [i, table] of coded.length > 0 ? tables.entries() : []) {
    const positions = coded.map(({ column }) => indexOfName(table.names, column));
    const scan = table.scan.bind(table);
    table.scan = async (visit, report) => {
      if (ends[i] !== undefined || (i > 0 && ends[i - 1] === undefined)) return scan(visit, report);
      let index = ends[i - 1] ?? 0;
      await scan((row) => {
        for (let c = 0; c < coded.length; c++) coded[c].set(index, row.cells[positions[c]] ?? '');
        index++;
        visit(row);
      }, report);
      ends[i] = index;
    };
  }
  return (rows) => {
    const found = coded.find((each) => label || each.isTelling(rows));
    return found && { ...found.labelOf(rows), guessed: !label };
  };
}
