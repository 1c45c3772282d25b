import type { Dataset } from '../formats/dataset';
import { readingSentence } from '../formats/provenance';
import { formatCount } from '../formats/wording';

/** Rows of cells as aligned, indented lines. A last cell may have several lines. */
export function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const indent = ' '.repeat(widths.slice(0, -1).reduce((sum, width) => sum + width + 2, 2));
  return rows.map((row) =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`
      .trimEnd()
      .replaceAll('\n', `\n${indent}`),
  );
}

/** Wrapped and indented. */
export const paragraph = (text: string) => text.replace(/(.{1,98})(?: |$)/g, '  $1\n').trimEnd();

/** Paragraphs that hang under a label of up to three characters. */
export const numbered = (label: string, texts: string[]) =>
  texts
    .map(paragraph)
    .join('\n')
    .replace(/^/gm, '  ')
    .replace(/^ {4}/, `${label.padStart(3)} `);

/** The first row of a table of facts: the file, and the columns and the period that were used. */
export function dataRow(dataset: Dataset, events: number): string[] {
  const counts = `${formatCount(events, 'event')}, ${formatCount(dataset.dropped, 'row')} dropped`;
  return ['Data', `${dataset.name}: ${counts}\n${readingSentence(dataset)}`];
}

export function noteLines(notes: string[]): string[] {
  return notes.length > 0 ? ['', ...notes.map((note) => `Note: ${note}`)] : [];
}

interface Warned {
  warnings: string[];
}

/** All that must be said beside a result: on the data, on the run, and on any approximation. */
export function notesOn(
  data: Warned,
  { warnings, approximation }: Warned & { approximation?: string | null },
): string[] {
  return [...data.warnings, ...warnings, ...(approximation ? [approximation] : [])];
}
