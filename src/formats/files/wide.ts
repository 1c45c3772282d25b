// A table with a row for each place and a column of counts for each time, as a table with a row for each count.
import { greatest, group } from 'd3';
import { parseDay } from '../cells/calendar';
import { isMissing, quoted, tidy } from '../cells/cell';
import * as names from '../cells/column-names';
import { isDate } from '../cells/dates';
import { cellKind, isValue, spread } from '../cells/kinds';
import type { ReadOptions } from '../options';
import { distinctNames, isBlank, SAMPLE_ROWS, type Table } from './table';

const FEWEST_TIMES = 3;
const NUMBERED = /^(week|wk|w|kw|day|d|t|month|period|step|semana|semaine)[ _.-]?(\d{1,4})$/i;
const STEM = /^([a-z]+(?:[ _][a-z]+)?)?[ _.]?(\d.*?)(?:[ _]([a-z]+))?$/i;
/** Narrower than the words for a total elsewhere, since these rows are named for places, such as the Somme. */
const TOTAL = /^\W*(grand )?(totals?|totale|totaal|totalt|sum|summe|gesamt|insgesamt|итого|всего)\W*$/i;
const YEAR = /^(1[5-9]|20)\d\d$/;

interface Heading {
  index: number;
  /** What the headings of one series share: "cases" of cases_2019, or R's X. */
  stem: string;
  time: string;
  numbered?: boolean;
}

function isTime(text: string): boolean {
  if (/^\d{1,5}$/.test(text)) return YEAR.test(text);
  // A coordinate such as 11.2019 is no month.
  return !/^\d+[.,]\d{3,}$/.test(text) && (parseDay(text) !== undefined || isDate(text, true));
}

function headingOf(cell: string, index: number): Heading[] {
  const name = tidy(cell);
  if (!/\d/.test(name) || name.length > 40) return [];
  if (isTime(name)) return [{ index, stem: '', time: name }];
  const [, before = '', time = '', after = ''] = STEM.exec(name) ?? [];
  const stem = `${before} ${after}`.toLowerCase();
  if (isTime(time)) return /pop|area|rate|dens|income/.test(stem) ? [] : [{ index, stem, time }];
  const [, unit, number] = NUMBERED.exec(name) ?? [];
  return unit ? [{ index, stem: unit.toLowerCase(), time: number, numbered: true }] : [];
}

/** The longest series of headings that are times. */
function timeHeadings(cells: string[]): Heading[] {
  const series = [...group(cells.flatMap(headingOf), ({ stem }) => stem).values()];
  const longest = greatest(series, ({ length }) => length) ?? [];
  return new Set(longest.map(({ time }) => time)).size >= FEWEST_TIMES ? longest : [];
}

/** Whether a row names a place's columns and then times, which would else make it look like data. */
export function isWideHeader(cells: string[]): boolean {
  const has = (test: (name: string) => boolean) =>
    cells.some((cell) => cell.length < 20 && !/\d{3}/.test(cell) && test(cell));
  const isPlaced =
    (has(names.isLongitude) && has(names.isLatitude)) ||
    (has((cell) => /^(x|easting)\b/i.test(cell)) && has((cell) => /^(y|northing)\b/i.test(cell))) ||
    has((cell) => /^(wkt|geom)/i.test(cell));
  return isPlaced && timeHeadings(cells).length > 0;
}

/** The table as it is, unless its only times are its headings. */
export function lengthened(table: Table, options: ReadOptions): Table {
  const headings = table.named ? timeHeadings(table.names) : [];
  if (headings.length === 0) return table;
  const rows = spread(table.sample, 40);
  const kept = table.names.map((_, i) => i).filter((i) => !headings.some(({ index }) => index === i));
  const isOwnTime = (i: number) => {
    const name = table.names[i];
    if (options.time?.includes(name)) return true;
    const kinds = rows.map((cells) => cellKind(cells[i] ?? ''));
    const isNamed = names.timeHint(name) !== undefined && kinds.includes('number');
    return (
      !names.isBookkeeping(name) &&
      (isNamed || kinds.filter((kind) => kind === 'date').length > rows.length / 2)
    );
  };
  const cells = rows
    .flatMap((row) => headings.map(({ index }) => row[index] ?? ''))
    .filter((cell) => !isMissing(cell));
  const areCounts =
    cells.filter((cell) => /^\s*\d+([,. ]\d{3})*([.,]0+)?\s*$/.test(cell)).length > 0.9 * cells.length;
  if (!areCounts || kept.some(isOwnTime)) return table;

  const [first, last] = [headings[0], headings[headings.length - 1]];
  const unit = first.numbered ? (/^(w|wk|kw)$/.test(first.stem) ? 'week' : first.stem) : 'date';
  const all = distinctNames([...kept.map((i) => table.names[i]), unit, 'count']);
  const [time, count] = all.slice(-2);
  const long = (row: string[]) => {
    const place = kept.map((i) => row[i] ?? '');
    // Cells beyond the header stay, so that a row that has slipped is still seen to have.
    const extra = row.slice(table.names.length);
    return headings.map(({ index, time }) => [
      ...place,
      time,
      ...(isBlank(extra) ? [] : ['', ...extra]),
      row[index] ?? '',
    ]);
  };
  const note = `The columns from ${quoted(table.names[first.index])} to ${quoted(table.names[last.index])} were read as counts of events, one column for each time.`;
  const valued = kept.filter((i) => rows.filter((row) => isValue(row[i])).length > rows.length / 2);
  const longer: Table = {
    ...table,
    names: all,
    skipped: undefined,
    cellsAt: undefined,
    sample: table.sample
      .slice(0, Math.ceil(SAMPLE_ROWS / headings.length))
      .flatMap(long)
      .slice(0, SAMPLE_ROWS),
    implied: { time: [time], count, mark: null },
    async scan(visit, report) {
      await table.scan((row) => {
        const has = (positions: number[]) => positions.some((i) => /\d/.test(row.cells[i] ?? ''));
        // A total, a note or a row with no place is accounted for once, and not for each time.
        if (row.comment || TOTAL.test(row.cells[0]) || (valued.length > 0 && !has(valued)))
          visit({ ...row, cells: [...kept.map((i) => row.cells[i] ?? ''), '', ''] });
        else if (String(row.cells) !== String(table.names))
          for (const cells of long(row.cells)) visit({ ...row, cells });
      }, report);
      longer.warnings = [...(table.warnings ?? []), note];
    },
  };
  return longer;
}
