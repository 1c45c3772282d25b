import { InputError } from '../../stats/input-error';
import { isMissing, quoted } from '../cells/cell';
import { isClockCode } from '../cells/clock';
import { isClockName, isIdentifier, isLatitude, isLongitude, timeHint, wordsOf } from '../cells/column-names';
import { isDate } from '../cells/dates';
import { parseEra } from '../cells/eras';
import { type CellKind, columnKind, spread } from '../cells/kinds';
import { looseNumber } from '../cells/numbers';
import { parseOddDegrees } from '../cells/points';
import type { Column } from '../dataset';
import type { Table } from '../files/table';
import { hasRulesOf, type ReadOptions } from '../options';

/** A column as a sample of its rows shows it. */
export interface Profile {
  index: number;
  name: string;
  kind: CellKind;
  /** Its cell in each sampled row. */
  all: string[];
  /** The sampled cells that are not empty, and their share of all. */
  cells: string[];
  filled: number;
  /** The rows that the sample stands for. */
  rows: number;
  /** It is to be guessed at as release 0.1 did: by its name and its first rows. */
  released: boolean;
  /** It is to be guessed at without the rules of release 0.3. */
  earlier: boolean;
}

const COLUMN_KINDS: Partial<Record<CellKind, Column['kind']>> = {
  number: 'number',
  date: 'date',
  point: 'point',
  pair: 'point',
};

function kindOf(name: string, cells: string[]): CellKind {
  const kind = columnKind(cells);
  const some = spread(cells, 40);
  if (kind === 'number') return timeHint(name) && cells.some(isEraDate) ? 'date' : kind;
  // 11/05/36 under "Longitude" is no date.
  const isAngle = /^(text|date)$/.test(kind) && isLongitude(name) !== isLatitude(name);
  return isAngle && some.filter((cell) => !Number.isNaN(parseOddDegrees(cell))).length > some.length / 2
    ? 'degrees'
    : kind;
}

const isEraDate = (cell: string) => /[a-z]/i.test(cell) && parseEra(cell) !== undefined;

function earlierKind(cells: string[]): CellKind {
  const kind = columnKind(cells);
  return kind === 'date' && spread(cells, 10).every(isEraDate) ? 'text' : kind;
}

/** The first table's columns, sampled from every table that has them. */
export function profileColumns(
  tables: (Pick<Table, 'names' | 'sample'> & { rows?: number })[],
  options: ReadOptions = {},
): Profile[] {
  const [released, earlier] = [!hasRulesOf('0.2', options), !hasRulesOf('0.3', options)];
  const rows = tables.reduce((sum, table) => sum + (table.rows ?? table.sample.length), 0);
  return tables[0].names.map((name, index) => {
    const all = tables.flatMap(({ names, sample }) => {
      const at = indexOfName(names, name);
      return sample.map((cells) => cells[at] ?? '');
    });
    const given = all.filter((cell) => !isMissing(cell));
    const known =
      released || !isClockName(name) ? given : given.filter((cell) => /\d/.test(cell) && !isClockCode(cell));
    const cells = known.length > 0 ? known : given;
    const kind = earlier ? earlierKind(cells) : kindOf(name, cells);
    const unread =
      released &&
      kind === 'date' &&
      spread(cells, 40).filter((cell) => !isDate(cell, true)).length > Math.min(40, cells.length) / 2;
    return {
      index,
      name,
      kind: unread ? 'text' : kind,
      all,
      cells,
      filled: given.length / Math.max(1, all.length),
      rows,
      released,
      earlier,
    };
  });
}

export function describeColumns(columns: Profile[]): Column[] {
  return columns.map(({ name, kind }) => ({ name, kind: COLUMN_KINDS[kind] ?? 'text' }));
}

const NUMBERS = new WeakMap<Profile, number[]>();

/** Some of a column's numbers. */
export function numbersOf(column: Profile): number[] {
  const numbers = NUMBERS.get(column) ?? spread(column.cells, 200).map(looseNumber).filter(Number.isFinite);
  NUMBERS.set(column, numbers);
  return numbers;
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

/** Makes sure that a scan decodes these columns: see `Table.skipped`. */
export function requireColumns(tables: Table[], wanted: string[]): void {
  for (const { names, skipped } of tables)
    for (const name of wanted) skipped?.delete(names[indexOfName(names, name)]);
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

/** Ids and row numbers: by name, or as whole numbers that are all different and leave no gaps. */
export function isCounter({ name, cells, all, rows, released }: Profile): boolean {
  if (isIdentifier(name)) return true;
  const values = cells.map(Number);
  if (values.length <= 2 || !values.every(Number.isInteger)) return false;
  if (released) return values.every((value, i) => value === values[0] + i);
  const range = Math.max(...values) - Math.min(...values) + 1;
  const gapless = rows > all.length + 10 ? range <= rows && range > 0.95 * rows : range === values.length;
  return gapless && new Set(values).size === values.length;
}

/** The first of the items with the highest score. */
export function highest<T>(items: T[], score: (item: T) => number): T | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}
