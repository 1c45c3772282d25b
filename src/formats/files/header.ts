import { isMissing, tidy } from '../cells/cell';
import { isKnownName } from '../cells/column-names';
import { isValue, spread } from '../cells/kinds';
import { hasRulesOf, type ReadOptions } from '../options';
import { distinctNames, isBlank, type Row, SAMPLE_ROWS, type Table } from './table';
import { isWideHeader } from './wide';

interface Layout extends Pick<Table, 'names' | 'named' | 'sample' | 'preamble' | 'warnings'> {
  /** The line at which the data start. */
  firstLine: number;
}

const SEARCHED_ROWS = 200;

export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] >= best[1] ? entry : best), [0, 0])[0];
}

/** Rows that stand for the data: titles come first, so they are taken from the later ones. */
export function typicalRows<T>(rows: T[], count: number): T[] {
  return spread(rows.slice(Math.floor(rows.length / 3)), count);
}

function filledWidth(cells: string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== '') + 1;
}

function headerCells({ cells, comment }: Row): string[] {
  const names = cells.map(tidy);
  if (!comment) return names;
  const first = names[0].replace(/^(#+|%+|\/\/)\s*((columns|fields):\s*)?/i, '');
  return [first, ...names.slice(1)];
}

/** The row that best names the columns, among titles, group names and units; -1 if none does. */
function headerIndex(
  rows: Row[],
  isData: (row: Row) => boolean,
  valueColumns: number[],
  width: number,
): number {
  const firstData = rows.findIndex(isData);
  let best = { index: -1, score: 0 };
  for (const [index, row] of rows.entries()) {
    const late = firstData >= 0 && index > firstData;
    // A few lines of export details may look like data, but many rows of them do not.
    if (late && (best.score >= 200 || index > firstData + 12)) break;
    if (isData(row) || isBlank(row.cells)) continue;
    const cells = headerCells(row);
    const known = cells.filter(isKnownName).length;
    const words = new Set(cells.filter((cell) => !isMissing(cell) && !isValue(cell))).size;
    const fits = row.comment ? cells.length === width : words >= Math.min(valueColumns.length, width - 1);
    if (words < 2 || cells.filter(isValue).length > words || (late && known < 2)) continue;
    if (!fits && (known < 2 || row.comment)) continue;
    if (row.comment && known === 0) continue;
    const score = 100 * known + Math.min(words, width) + (row.comment ? 0 : 0.5);
    if (score > best.score || (score === best.score && known > 0 && !late)) best = { index, score };
  }
  return best.index;
}

/** Finds the header and the start of the data among the first rows of a table. */
export function findLayout(rows: Row[], options: ReadOptions = {}): Layout {
  const filled = rows.filter((row) => !row.comment && !isBlank(row.cells));
  const typical = typicalRows(filled, 20);
  const width = commonest(typical.map((row) => row.cells.length));
  const valueColumns = Array.from({ length: width }, (_, i) => i).filter(
    (i) => typical.filter((row) => isValue(row.cells[i])).length * 2 >= typical.length,
  );
  const valuesIn = (row: Row) => valueColumns.filter((i) => isValue(row.cells[i])).length;
  const isData = (row: Row) => !row.comment && valuesIn(row) * 2 > valueColumns.length;
  const searched = rows.slice(0, rows.indexOf(filled[0]) + SEARCHED_ROWS);
  const wide = hasRulesOf('0.3', options)
    ? searched.slice(0, 20).findIndex((row) => !row.comment && isWideHeader(row.cells))
    : -1;
  const header = wide >= 0 ? wide : headerIndex(searched, isData, valueColumns, width);

  // Below a header, only a row of words with no value in it is taken for units; the rest may be damaged data.
  const isNote = (row: Row) =>
    row.comment ||
    (header < 0 ? !isData(row) && (row.cells.length < width || valuesIn(row) === 0) : isUnits(row));
  const isUnits = (row: Row) =>
    isBlank(row.cells) || (valuesIn(row) === 0 && valueColumns.some((i) => !isMissing(row.cells[i] ?? '')));
  const start = rows.findIndex((row, i) => i > header && !isNote(row));
  const first = start < 0 || start > header + SEARCHED_ROWS ? header + 1 : start;
  const sample = rows
    .slice(first)
    .filter((row) => !row.comment && !isBlank(row.cells))
    .slice(0, SAMPLE_ROWS)
    .map((row) => row.cells);

  const used = commonest(typical.map((row) => filledWidth(row.cells)));
  const cells = header < 0 ? new Array<string>(width).fill('') : headerCells(rows[header]);
  // R's write.table leaves the row names without a heading.
  const rowNames = cells.length === used - 1 && cells.length === width - 1 && areRowNames(sample);
  if (rowNames) cells.unshift('');
  const counted = sample.every((row, i) => Number.parseInt(row[0], 10) - i <= 1);
  const count = header < 0 ? width : Math.max(filledWidth(cells), Math.min(cells.length, used));
  return {
    names: distinctNames(cells.slice(0, count)),
    named: header >= 0,
    warnings:
      rowNames && !counted
        ? [
            'The header has one name fewer than the rows have cells, so the first cell of each row was taken for its name.',
          ]
        : [],
    sample,
    preamble: rows.slice(0, first).filter((row, i) => i !== header && !isBlank(row.cells)),
    firstLine: rows[first]?.line ?? (rows.at(-1)?.line ?? 0) + 1,
  };
}

function areRowNames(sample: string[][]): boolean {
  const firsts = sample.map((cells) => cells[0].trim());
  const plain = firsts.filter((cell) => /^\d+:?$/.test(cell) || !isValue(cell));
  return new Set(plain).size >= 0.95 * firsts.length;
}
