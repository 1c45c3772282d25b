import type { FieldMaker } from '../columns/fields';
import { noteFinder } from '../columns/notes';
import { indexOfName, type Profile, positionIn } from '../columns/profile';
import type { ColumnSummary, Rows } from '../dataset';
import { isBlank, type Table } from '../files/table';

/** More rows than this take less room if they are found by a scan. */
const MOST_PICKED = 10_000;
const MOST_VALUES = 500;
const MOST_COUNTED = 100_000;

/** Rows by their index, counted through all the tables, under the first table's columns. */
export async function pickRows(tables: Table[], indices: ArrayLike<number>): Promise<Rows> {
  const columns = tables[0].names;
  const [{ cellsAt }] = tables;
  if (cellsAt && tables.length === 1 && indices.length <= MOST_PICKED) {
    const rows = await cellsAt(Array.from(indices));
    return { columns, rows: rows.map((cells) => cells.map((cell) => cell.trim())) };
  }
  const found = new Map<number, string[]>(Array.from(indices, (index) => [index, []]));
  let index = 0;
  for (const table of tables) {
    const positions = columns.map((name) => indexOfName(table.names, name));
    await table.scan(({ cells }) => {
      if (found.has(index))
        found.set(
          index,
          positions.map((position) => (cells[position] ?? '').trim()),
        );
      index++;
    });
  }
  return { columns, rows: Array.from(indices, (wanted) => found.get(wanted) ?? []) };
}

export async function summarize(tables: Table[], column: Profile, maker: FieldMaker): Promise<ColumnSummary> {
  const counts = new Map<string, number>();
  const reader = column.kind === 'number' ? maker.number(column).reader : undefined;
  for (const cell of column.cells) reader?.read(cell);
  reader?.settle();
  let [min, max] = [Infinity, -Infinity];
  for (const table of tables) {
    const position = positionIn(table, column.name);
    const findNote = noteFinder(table);
    await table.scan((row) => {
      const text = (row.cells[position] ?? '').trim();
      const count = counts.get(text);
      if (
        row.comment ||
        (text === '' && isBlank(row.cells)) ||
        (count === undefined && counts.size < MOST_VALUES && findNote(row))
      )
        return;
      if (count !== undefined || counts.size < MOST_COUNTED) counts.set(text, (count ?? 0) + 1);
      const value = reader?.read(text) ?? Number.NaN;
      if (value < min) min = value;
      if (value > max) max = value;
    });
  }
  const values = [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1)).slice(0, MOST_VALUES);
  return {
    values: values.map(([value, count]) => ({ value, count })),
    complete: counts.size <= MOST_VALUES,
    range: min <= max ? [min, max] : undefined,
  };
}
