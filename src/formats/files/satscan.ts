// SaTScan's case file (location, number of cases, time, covariates) with its coordinates file (location, two numbers).
import { InputError } from '../../stats/input-error';
import { quoted } from '../cells/cell';
import { hasRulesOf } from '../options';
import type { Decoded } from './encoding';
import { type OpenOptions, type Row, SAMPLE_ROWS, type Table } from './table';
import { lineBatches } from './text';

const isNumber = (cell?: string) => cell !== undefined && cell !== '' && Number.isFinite(Number(cell));

/** A value in quotes may hold spaces and commas. */
const QUOTED_OR_BARE = /"([^"]*)"|'([^']*)'(?![^\s,])|([^\s,]+)/g;

function rowOf(text: string, line: number, quotes: boolean): Row | undefined {
  const trimmed = text.trim();
  const cells =
    quotes && /(^|[\s,])("[^"]*[\s,][^",]*"|'[^']*[\s,][^',]*')/.test(trimmed)
      ? Array.from(trimmed.matchAll(QUOTED_OR_BARE), ([, double, single, bare]) => double ?? single ?? bare)
      : trimmed
          .split(/^[^\s,]+,/.test(trimmed) ? /\s*,\s*/ : /\s+/)
          .map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  // A first line without a number in its second cell is a header.
  return trimmed === '' || (line === 1 && !isNumber(cells[1])) ? undefined : { cells, line };
}

async function scanLines(
  file: Decoded,
  quotes: boolean,
  visit: (row: Row) => void,
  report?: (done: number) => void,
): Promise<void> {
  let line = 0;
  for await (const [lines, done] of lineBatches(file)) {
    for (const text of lines) {
      const row = rowOf(text, ++line, quotes);
      if (row) visit(row);
    }
    report?.(done);
  }
}

async function placesOf(file: Decoded, quotes: boolean): Promise<Map<string, string[]>> {
  const places = new Map<string, string[]>();
  await scanLines(file, quotes, ({ cells: [location, ...place], line }) => {
    const known = places.get(location);
    if (known?.some((value, i) => Number(value) !== Number(place[i])))
      throw new InputError(
        `Line ${line} of ${file.entry.name} gives ${quoted(location)} a second place. Give each location one.`,
      );
    places.set(location, place);
  });
  return places;
}

/** Only the parameter file says which kind the coordinates are, so they are told by their values. */
function areDegrees(places: string[][]): boolean {
  return (
    places.every(
      (place) => place.length === 2 && !(Math.abs(Number(place[0])) > 90 || Math.abs(Number(place[1])) > 180),
    ) && places.some((place) => !place.map(Number).every(Number.isInteger))
  );
}

/** The cases with their places. */
export async function satscanTable(
  cases: Decoded,
  coordinates: Decoded,
  options: OpenOptions,
): Promise<Table> {
  const quotes = hasRulesOf('0.3', options);
  const places = await placesOf(coordinates, quotes);
  const degrees = options.coordinates
    ? options.coordinates === 'geographic'
    : areDegrees([...places.values()]);
  const first = cases.head
    .split(/\r\n?|\n/, SAMPLE_ROWS + 1)
    .slice(0, cases.entry.whole ? undefined : -1)
    .flatMap((text, i) => rowOf(text, i + 1, quotes) ?? [])
    .map(({ cells }) => cells);
  const width = Math.max(3, ...first.map((cells) => cells.length));
  const numbered =
    first.every(([, , time]) => isNumber(time)) &&
    !first.every(([, , time]) => /^(1[89]|20)\d\d$/.test(time));
  const [x, y] = degrees ? ['longitude', 'latitude'] : ['x', 'y'];
  const time = numbered ? 't' : 'date';
  const covariates = Array.from({ length: width - 3 }, (_, i) => `covariate ${i + 1}`);
  const located = (cells: string[]) => {
    const [a = '', b = ''] = places.get(cells[0]) ?? [];
    return [...Array.from({ length: width }, (_, i) => cells[i] ?? ''), a, b];
  };
  return {
    file: cases.entry.name,
    format: `SaTScan cases, with places from ${coordinates.entry.name}`,
    names: ['location', 'cases', time, ...covariates, ...(degrees ? [y, x] : [x, y])],
    named: true,
    sample: first.map(located),
    preamble: [],
    found: { decimal: 'point' },
    implied: { x, y, time: [time], mark: null, count: 'cases' },
    scan: (visit, report) =>
      scanLines(cases, quotes, ({ cells, line }) => visit({ cells: located(cells), line }), report),
  };
}
