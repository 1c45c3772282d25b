import { isMissing } from '../cells/cell';
import { cellKind } from '../cells/kinds';

/** A cell's kind, with decimals apart from whole numbers; '' where it is empty. */
function shapeOf(cell = ''): string {
  if (isMissing(cell)) return '';
  const kind = cellKind(cell);
  return kind !== 'number' ? kind : cell.includes('.') ? 'decimal' : 'whole';
}

function columnShapes(sample: string[][], width: number): Set<string>[] {
  const usual = sample.filter((row) => row.length === width);
  // Where nearly every row is long, they stand for the columns themselves.
  const model = usual.length > sample.length / 10 ? usual : sample;
  return Array.from({ length: width }, (_, i) => new Set(model.map((row) => shapeOf(row[i]))).add(''));
}

/**
 * Tells whether a row that is longer than the header only has extra cells at its end. A delimiter too many before
 * column `last` would push the later cells along, so the row must fit the columns as it stands, and not when pushed.
 */
export function shapeMatcher(sample: string[][], width: number, last: number): (cells: string[]) => boolean {
  let known: Set<string>[] | undefined;
  return (cells) => {
    known ??= columnShapes(sample, width);
    const columns = known;
    const shapes = cells.map(shapeOf);
    const fits = (column: number, shift = 0) => columns[column].has(shapes[column + shift]);
    if (!columns.every((_, column) => fits(column))) return false;
    // Words may hold a delimiter, and so may a number with no point: as a decimal comma, or between thousands.
    const splits = shapes
      .slice(0, last + 1)
      .flatMap((shape, column) =>
        shape === 'text' || (shape === 'whole' && /^\d/.test(cells[column + 1])) ? [column] : [],
      );
    return !splits.some(
      (split) =>
        (shapes[split] === 'whole' || split < last) &&
        columns.every((_, column) => column <= split || fits(column, 1)),
    );
  };
}
