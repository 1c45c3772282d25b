import { InputError } from '../../stats/input-error';
import { fold, LETTER, tidy, WORD } from '../cells/cell';
import { cellKind, isValue } from '../cells/kinds';
import { shapeMatcher } from '../files/shapes';
import { isBlank, type Row, type Table } from '../files/table';
import { indexOfName, type Profile } from './profile';

const TOTAL =
  /^\W*((grand|sub)[ -]?)?(totals?|totale|totaal|totalt|sum|summe|suma|somme|soma|gesamt\w*|insgesamt|razem|итого|всего|mean|average|mittelwert|moyenne|count)\b[\s\w():]{0,20}$/i;

const PROSE = new RegExp(`${LETTER}{3}.*[ :]| ${LETTER}{3}`);
const LABEL = new RegExp(`^${LETTER}(${LETTER}| )+:`);

/** Whether the first filled cell calls the row a total. */
export function isTotal(cells: string[]): boolean {
  const first = cells[0] || (cells.find((cell) => cell !== '') ?? '');
  return first.charCodeAt(0) > 57 && first.length < 40 && TOTAL.test(first);
}

/** Tells why a row that gave no event is no data at all; undefined for one that is damaged data. */
export function noteFinder({ file, names, preamble, geometry }: Table): (row: Row) => string | undefined {
  const plain = (cells: string[]) =>
    cells
      .map((cell) =>
        fold(tidy(cell))
          .replace(/^[#%]\s*/, '')
          .replace(/\s+/g, ' '),
      )
      .filter(Boolean);
  const header = plain(
    names.filter((name) => !/^column \d+$/.test(name)).map((name) => name.replace(/ \(\d+\)$/, '')),
  );
  const titles = new Set(preamble.map(({ cells }) => plain(cells).join()));
  return ({ cells, line, comment }) => {
    if (geometry) return undefined;
    const filled = cells.filter((cell) => cell.trim() !== '');
    // Most damaged rows start with a number, and are told at once.
    if (!comment && /^\s*-?\d/.test(filled[0]) && filled.length > 1) return undefined;
    const words = plain(filled);
    if (words.join() === header.join()) return 'repeats the header';
    if (words.length > 1 && words.toSorted().join() === header.toSorted().join()) {
      throw new InputError(
        `Line ${line} of ${file} starts a table with the columns in another order. Give the tables as separate files.`,
      );
    }
    if (comment) return 'is a comment';
    if (isTotal(filled)) return 'is a total';
    const text = filled[0].trim();
    const isRule =
      !/\d/.test(filled.join('')) && !filled.join('').match(WORD) && /[-–—=_*]|[^ -\uffff]/.test(text);
    const isProse =
      filled.length === 1 &&
      PROSE.test(text) &&
      text.split(/[,;|\t]\s*-?\d/).length < 3 &&
      !/^[\d\s,./:-]*\d\d?:\d\d|^point/i.test(text);
    const isLabelled = LABEL.test(text) && (cells.length < names.length || text.endsWith(':'));
    return isRule || isProse || isLabelled || titles.has(words.join()) ? 'is a title or note' : undefined;
  };
}

/** For a row of unusual width, tells why the cells at `positions` may have slipped out of their columns, if they may. */
export function slipFinder(
  { names, found, sample }: Table,
  columns: Profile[],
  positions: number[],
): (cells: string[]) => string | undefined {
  const width = names.length;
  const positionsOf = (wanted: Profile['kind']) =>
    columns.filter(({ kind }) => kind === wanted).map(({ name }) => indexOfName(names, name));
  const last = Math.max(...positions);
  const firstText = Math.min(...positionsOf('text').filter((position) => position > last));
  const unbroken = positionsOf('text').every((position) => position > last);
  const dateAfter = positionsOf('date').find((position) => position >= last);
  const ragged =
    found.delimiter !== 'space' && sample.filter((cells) => cells.length < width).length > sample.length / 20;
  const looksInPlace = shapeMatcher(sample, width, last);
  return (cells) => {
    if (found.delimiter === undefined || (cells.length > width && isBlank(cells.slice(width))))
      return undefined;
    if (cells.length < width && (ragged || (found.delimiter !== 'space' && cells.length <= last)))
      return undefined;
    // A date or a word that is still in its place shows that the cells before it are too.
    if (dateAfter !== undefined && cellKind(cells[dateAfter] ?? '') === 'date') return undefined;
    const wordsFollow = unbroken && cells.length > width && firstText < width;
    const extra = !columns[0].released && cells.length > width && found.delimiter !== 'space';
    if (extra && looksInPlace(cells)) return undefined;
    // With spaces for delimiters, a description such as "80 km north" may well start with a number.
    if (wordsFollow && (found.delimiter === 'space' || !isValue(cells[firstText]))) return undefined;
    return `has ${cells.length > width ? 'more' : 'fewer'} cells than the ${width} columns`;
  };
}
