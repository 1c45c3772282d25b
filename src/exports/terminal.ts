import type { Dataset } from '../formats/dataset';
import { formatCount } from '../formats/frame';

/** Rows of cells as aligned, indented lines. */
export function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd(),
  );
}

/** Wrapped and indented. */
export const paragraph = (text: string) => text.replace(/(.{1,98})(?: |$)/g, '  $1\n').trimEnd();

/** The first row of a table of facts. */
export function dataRow({ name, dropped }: Dataset, events: number): string[] {
  return ['Data', `${name}: ${formatCount(events, 'event')}, ${formatCount(dropped, 'row')} dropped`];
}

export function noteLines(notes: string[]): string[] {
  return notes.length > 0 ? ['', ...notes.map((note) => `Note: ${note}`)] : [];
}
