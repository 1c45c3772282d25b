import { isKnownName } from '../cells/column-names';
import { isValue } from '../cells/kinds';
import type { ReadOptions } from '../options';
import { commonest, typicalRows } from './header';
import { type Dialect, hasLoneQuote, opensQuote, type Separator, splitRows } from './split';
import type { Row } from './table';

type Delimiter = NonNullable<ReadOptions['delimiter']>;

const SEPARATORS: Record<Delimiter, Separator[]> = {
  tab: ['\t'],
  semicolon: [';'],
  pipe: ['|'],
  comma: [','],
  space: ['stamps', 'spaces', 'gaps'],
};
const TRIED_LINES = 150;

export function rowsOf(lines: string[], dialect: Dialect, most?: number): Row[] {
  const rows: Row[] = [];
  splitRows(lines, 1, dialect, { most }, (row) => rows.push(row));
  return rows;
}

interface Trial {
  delimiter: Delimiter;
  dialect: Dialect;
  /** Values in a row, counting only rows of the usual width. */
  values: number;
  /** The share of rows that have that width. */
  share: number;
  /** 2 where a header has the rows' width, 1 where it lacks only a heading for row names. */
  headerFit: number;
}

function tryDialect(lines: string[], delimiter: Delimiter, base: Dialect): Trial {
  const rows = rowsOf(lines, base);
  const typical = typicalRows(
    rows.filter((row) => !row.comment && row.cells.some((cell) => cell.trim())),
    16,
  );
  const width = commonest(typical.map((row) => row.cells.length));
  // Writers may leave off empty cells at the end of a row, which only spaces make unsafe.
  const usual = typical.filter(({ cells }) =>
    delimiter === 'space' ? cells.length === width : cells.length > 1,
  );
  const values = width < 2 ? 0 : usual.flatMap((row) => row.cells).filter(isValue).length / typical.length;
  const header = rows
    .slice(0, 40)
    .findLast(({ cells }) => cells.length > 1 && !cells.some(isValue) && cells.some(isKnownName));
  const lacking = width - (header?.cells.length ?? 0);
  const headerFit = header && (lacking === 0 || lacking === 1) ? 2 - lacking : 0;
  return {
    delimiter,
    dialect: { ...base, width },
    values,
    share: usual.length / Math.max(1, typical.length),
    headerFit,
  };
}

/** The blank character positions between the columns of an aligned table, which place a row's empty cells. */
function findGutters(lines: string[], dialect: Dialect): number[] | undefined {
  const whole = rowsOf(lines, dialect).filter((row) => !row.comment && row.cells.length === dialect.width);
  const texts = whole.map((row) => lines[row.line - 1]);
  const length = Math.max(0, ...texts.map((text) => text.length));
  if (texts.length < 3 || length > 2000) return undefined;
  const mask = Array.from({ length }, (_, at) =>
    texts.every((text) => (text[at] ?? ' ') === ' ') ? ' ' : 'x',
  );
  const gaps = [...mask.join('').matchAll(/(?<=x) +(?=x)/g)].map((gap) => gap.index + gap[0].length - 1);
  const stampAt = dialect.separator === 'stamps' ? texts[texts.length - 1].search(/ \d\d?:\d\d/) : -1;
  const gutters = gaps.filter((at) => at !== stampAt);
  return gutters.length === dialect.width - 1 ? gutters : undefined;
}

/** The first lines from `start`, less the middles of quoted cells that run on, which would crowd out the rows. */
function triedLines(head: string[], start: number): string[] {
  const lines: string[] = [];
  for (let at = start; at < head.length && lines.length < TRIED_LINES; at++) {
    lines.push(head[at]);
    if (!opensQuote(head[at])) continue;
    const close = head.findIndex((line, i) => i > at && hasLoneQuote(line));
    if (close > 0 && /^[^"]*" *([,;\t|]|$)/.test(head[close].replaceAll('""', ''))) at = close - 1;
  }
  return lines;
}

/** The way of cutting lines that finds the most numbers and dates in them. */
export function guessDialect(head: string[], given?: Delimiter): Pick<Trial, 'delimiter' | 'dialect'> {
  const start = Math.max(0, head.findIndex((line) => /^\s*[^#%\s]/.test(line)) - 20);
  const lines = triedLines(head, start);
  const filled = lines.filter((line) => line.trim());
  const hashed = filled.filter((line) => /^#\w*\d[^\s,;|]*[,;|\t]/.test(line)).length * 2 > filled.length;
  const wrapped =
    filled.length > 1 && filled.every((line) => /^"([^"]|"")*"[,;]*$/.test(line.slice(0, 5000)));
  const trials = (delimiter: Delimiter) =>
    SEPARATORS[delimiter]
      .filter((separator) => given || separator.length > 1 || lines.some((line) => line.includes(separator)))
      .map((separator) => tryDialect(lines, delimiter, { separator, width: 0, wrapped, hashed }));
  const best = (candidates: Trial[], score: (trial: Trial) => number) =>
    candidates.reduce((first, trial) => (score(trial) > score(first) ? trial : first), candidates[0]);

  const marks = given ? [given] : (['tab', 'semicolon', 'pipe', 'comma'] as const);
  const marked: Trial | undefined = best(
    marks.filter((mark) => mark !== 'space').flatMap(trials),
    (trial) => trial.values + trial.headerFit,
  );
  if (marked && (given || (marked.values >= 2.5 && marked.headerFit > 0))) return marked;
  const spaced = best(
    trials('space'),
    (trial) => Math.min(trial.values, 2.5) + 3 * trial.share + trial.headerFit,
  );
  const score = ({ values, headerFit }: Trial) => Math.min(values, 2.9) + headerFit;
  if (
    marked &&
    marked.dialect.width > 1 &&
    (score(marked) >= score(spaced) || (marked.values >= 1.5 && marked.headerFit === 2))
  )
    return marked;
  return { delimiter: 'space', dialect: { ...spaced.dialect, gutters: findGutters(lines, spaced.dialect) } };
}
