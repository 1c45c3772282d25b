import type { Frame } from '../formats/dataset';
import { exactTime } from '../formats/frame';
import { nearestStep, stepStamp } from '../stats/time-step';

export type Cell = string | number | boolean | null | undefined;

const ROWS_A_PIECE = 10_000;
const NUMBER = /^[-+]?(\d[\d.,]*|[.,]\d+)(e[-+]?\d+)?$/i;

function csvCell(cell: Cell): string {
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  if (typeof cell === 'boolean') return String(cell);
  if (!cell) return '';
  // A spreadsheet runs a cell that starts like a formula, unless an apostrophe stands before it.
  const text = /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(cell) && !NUMBER.test(cell.trim()) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A CSV file in pieces. Numbers keep every digit, and a missing or infinite one is an empty cell. */
export function* csv(columns: string[], rows: Iterable<Cell[]>): Generator<string> {
  let lines = [columns.map(csvCell).join(',')];
  for (const row of rows) {
    if (lines.length === ROWS_A_PIECE) {
      yield `${lines.join('\n')}\n`;
      lines = [];
    }
    lines.push(row.map(csvCell).join(','));
  }
  yield `${lines.join('\n')}\n`;
}

export const placeColumns = ({ space }: Frame) =>
  space.kind === 'geographic' ? ['longitude', 'latitude'] : ['x', 'y'];

/** A table's word for a cell below (−1), inside (0) or above (1) its envelope. */
export const sideName = (exceedance: number): string => ['deficit', '', 'excess'][exceedance + 1];

/** A slice's middle for a file. A rounded date or year is named by its nearest step; other numbers are coordinates. */
export function sliceTime(frame: Frame, middle: number): number | string {
  const { kind, step, years } = frame.time;
  const named = step && (kind === 'date' || years);
  return exactTime(frame, named ? stepStamp(step, nearestStep(step, middle)) : middle);
}
