import { InputError } from '../../stats/input-error';
import { isMissing, quoted } from '../cells/cell';
import { type CellKind, columnKind } from '../cells/kinds';
import type { Table } from '../files/table';
import { isIdentifier, wordsOf } from './names';

/** A column as its first rows show it. */
export interface Profile {
  index: number;
  name: string;
  kind: CellKind;
  /** The sampled cells that are not empty, and their share of all. */
  cells: string[];
  filled: number;
}

/** The first table's columns, sampled from every table that has them. */
export function profileColumns(tables: Table[]): Profile[] {
  return tables[0].names.map((name, index) => {
    const all = tables.flatMap(({ names, sample }) => {
      const at = indexOfName(names, name);
      return at < 0 ? [] : sample.map((cells) => cells[at] ?? '');
    });
    const cells = all.filter((cell) => !isMissing(cell));
    return { index, name, kind: columnKind(cells), cells, filled: cells.length / Math.max(1, all.length) };
  });
}

/** Where a name stands, whatever its case and spacing; or -1. */
export function indexOfName(names: string[], name: string): number {
  if (names.includes(name)) return names.indexOf(name);
  const loose = (text: string) =>
    text
      .normalize()
      .toLowerCase()
      .replace(/[\s_]+/g, '');
  return names.findIndex((other) => loose(other) === loose(name));
}

export function positionIn(table: Table, name: string): number {
  const position = indexOfName(table.names, name);
  if (position >= 0) return position;
  throw new InputError(
    `${table.file} has no column ${quoted(name)}. Files that are read together must have the same columns.`,
  );
}

export function listColumns(columns: { name: string }[]): string {
  const names = columns.slice(0, 30).map(({ name }) => quoted(name));
  return names.join(', ') + (columns.length > 30 ? ' and more' : '');
}

/** The column that the user named, or numbered from 1. */
export function namedColumn(columns: Profile[], name: string): Profile {
  const names = columns.map((column) => column.name);
  const column =
    columns[indexOfName(names, name)] ?? (/^\d+$/.test(name) ? columns[Number(name) - 1] : undefined);
  if (column) return column;
  throw new InputError(`There is no column ${quoted(name)}. The columns are ${listColumns(columns)}.`);
}

/** Names such as "column 2" and R's V2, which say nothing. */
export function isUnnamed({ name }: Profile): boolean {
  return /^(v|col|column|field|var|spalte|f|c|x)?$/.test(wordsOf(name).join('')) && /\d/.test(name);
}

/** Ids and row numbers, by name or by counting upwards in ones. */
export function isCounter(column: Profile): boolean {
  const values = column.cells.map(Number);
  const counts =
    values.length > 2 &&
    values.every((value, i) => Number.isInteger(value) && (i === 0 || value === values[i - 1] + 1));
  return counts || isIdentifier(column.name);
}

/** The first of the items with the highest score. */
export function highest<T>(items: T[], score: (item: T) => number): T | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}
