// ZMAP's catalogues have no header: longitude, latitude, decimal year, month, day, magnitude, depth, hour, minute,
// and perhaps the second and three errors.
import type { Table } from './table';

const RANGES = [
  [-180, 360],
  [-90, 90],
  [1000, 2200],
  [1, 12],
  [1, 31],
  [-10, 10],
  [-20, 1000],
  [0, 24],
  [0, 60],
];
const WHOLE_COLUMNS = [3, 4, 7, 8];
const YEAR = 2;

function fits(cells: string[]): boolean {
  const values = cells.map(Number);
  return (
    RANGES.every(
      ([least, most], i) => (i > 4 && Number.isNaN(values[i])) || (values[i] >= least && values[i] <= most),
    ) && WHOLE_COLUMNS.every((i) => !(values[i] % 1))
  );
}

/** The decimal year is often rounded, or whole, so it is worked out again from the date and the clock. */
function withExactYear(cells: string[], fractional: boolean): string[] {
  const [, , decimal, month, day, , , hour, minute, second] = cells.map(Number);
  // The last hours of December may have been rounded up to the next year.
  const year = Math.floor(decimal) - Number(fractional && month === 12 && decimal % 1 === 0);
  const [start, end] = [Date.UTC(year, 0), Date.UTC(year + 1, 0)];
  const time = Date.UTC(year, month - 1, day, hour || 0, minute || 0) + 1000 * (second || 0);
  return month >= 1 && month <= 12 && day >= 1 && day <= 31 && time < end
    ? cells.with(YEAR, String(year + (time - start) / (end - start)))
    : cells;
}

/** The table as a ZMAP catalogue, if its values have that form; else as it is. */
export function asZmap(table: Table): Table {
  const { named, names, sample } = table;
  if (named || names.length < 9 || names.length > 13 || sample.filter(fits).length <= 0.9 * sample.length)
    return table;
  const fractional = sample.some((cells) => Number(cells[YEAR]) % 1 !== 0);
  return {
    ...table,
    format: 'ZMAP catalogue',
    sample: sample.map((cells) => withExactYear(cells, fractional)),
    found: { ...table.found, decimal: 'point' },
    implied: {
      x: names[0],
      y: names[1],
      time: [names[YEAR]],
      timeFormat: 'year',
      mark: names[5],
      coordinates: 'geographic',
    },
    scan: (visit, report) =>
      table.scan((row) => visit({ ...row, cells: withExactYear(row.cells, fractional) }), report),
  };
}
