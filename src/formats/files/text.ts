import { InputError } from '../../stats/input-error';
import { READ_LIMITS, tooManyRows } from '../limits';
import type { ReadOptions } from '../options';
import { formatCount } from '../wording';
import { guessDialect, rowsOf } from './dialect';
import { type Decoded, textChunks } from './encoding';
import { findLayout } from './header';
import { hasLoneQuote, opensQuote, splitRows } from './split';
import { SAMPLE_ROWS, type Table } from './table';

const DELIMITER_NAMES = {
  comma: 'commas',
  semicolon: 'semicolons',
  tab: 'tabs',
  pipe: 'pipes',
  space: 'spaces',
};

function splitLines(text: string): string[] {
  return text.includes('\r') ? text.split(/\r*\n|\r/) : text.split('\n');
}

/** The file's lines, a batch at a time, with the share of it that has been read. */
export async function* lineBatches(file: Decoded): AsyncGenerator<[string[], number]> {
  let rest = '';
  for await (const [chunk, done] of textChunks(file)) {
    const text = rest + chunk;
    // A carriage return at the end may be the first half of a line end.
    const held = text.endsWith('\r') ? '\r' : '';
    const lines = splitLines(held ? text.slice(0, -1) : text);
    rest = lines.pop() + held;
    if (rest.length > READ_LIMITS.lineLength) {
      throw new InputError(
        `${file.entry.name} has a line of over 16 MB, so it is not a table. Give one event a line.`,
      );
    }
    yield [lines, done];
  }
  yield [splitLines(rest), 1];
}

function swallowedWarning(name: string, lines: number[]): string {
  const others = lines.length > 1 ? ` (and ${formatCount(lines.length - 1)} more)` : '';
  return `The quoted cell that opens on line ${lines[0]} of ${name}${others} holds lines that look like rows. They were read as its text; if the quotes are stray, remove them.`;
}

/** The first whole lines, running on to the next quote where they may end within a quoted cell. */
async function firstLines(file: Decoded, head: string[]): Promise<string[]> {
  if (file.entry.whole) return head;
  const last = head.slice(0, -1).findLastIndex(hasLoneQuote);
  if (last < 0 || last > head.length - 10 || !opensQuote(head[last])) return head.slice(0, -1);
  let lines: string[] = [];
  let length = 0;
  for await (const [batch] of lineBatches(file)) {
    lines = lines.concat(batch);
    length += batch.join().length;
    if (length > READ_LIMITS.lineLength || lines.findLastIndex(hasLoneQuote) > last) break;
  }
  return lines;
}

/** Delimited or aligned text. */
export async function textTable(file: Decoded, options: ReadOptions): Promise<Table> {
  const { entry, head, encoding } = file;
  const all = splitLines(head);
  // The estimate is rough, so only a file far beyond the limit is refused unread.
  if ((all.length * entry.size) / entry.head.length > 1.5 * READ_LIMITS.rows) throw tooManyRows(entry.name);
  const lines = await firstLines(file, all);
  const { delimiter, dialect: guessed } = guessDialect(lines, options.delimiter);
  const dialect = { ...guessed, released: options.reader === '0.1' };
  const { firstLine, ...layout } = findLayout(rowsOf(lines, dialect, 3 * SAMPLE_ROWS), options);
  const table: Table = {
    ...layout,
    file: entry.name,
    format: `Text, ${encoding.replace('utf', 'UTF').replace(/(?<=16)[lb]e/, '')}, ${DELIMITER_NAMES[delimiter]}`,
    found: { delimiter, encoding },
    async scan(visit, report) {
      let waiting: string[] = [];
      let line = 1;
      const swallowing: number[] = [];
      const split = (more: boolean) => {
        const next = splitRows(waiting, line, dialect, { more }, (row) => {
          if (row.holdsRows) swallowing.push(row.line);
          if (row.line >= firstLine) visit(row);
        });
        waiting = waiting.slice(next);
        line += next;
      };
      for await (const [batch, done] of lineBatches(file)) {
        waiting = waiting.concat(batch);
        split(true);
        report?.(done);
      }
      split(false);
      if (swallowing.length > 0)
        table.warnings = [...(layout.warnings ?? []), swallowedWarning(entry.name, swallowing)];
    },
  };
  return table;
}
