import { InputError } from '../../stats/input-error';
import { READ_LIMITS, tooManyRows } from '../limits';
import type { ReadOptions } from '../options';
import { guessDialect, rowsOf } from './dialect';
import { chunkDecoder } from './encoding';
import type { Entry } from './entry';
import { findLayout } from './header';
import { LOOKAHEAD, splitRows } from './split';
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
async function* lineBatches(
  entry: Entry,
  decode: (bytes?: Uint8Array) => string,
): AsyncGenerator<[string[], number]> {
  let rest = '';
  let read = 0;
  for await (const chunk of entry.chunks()) {
    read += chunk.length;
    const text = rest + decode(chunk);
    // A carriage return at the end may be the first half of a line end.
    const held = text.endsWith('\r') ? '\r' : '';
    const lines = splitLines(held ? text.slice(0, -1) : text);
    rest = lines.pop() + held;
    if (rest.length > READ_LIMITS.lineLength) {
      throw new InputError(
        `${entry.name} has a line of over 16 MB, so it is not a table. Give one event a line.`,
      );
    }
    yield [lines, Math.min(1, read / entry.size)];
  }
  yield [splitLines(rest + decode()), 1];
}

/** Delimited or aligned text. `head` is its decoded start. */
export function textTable(entry: Entry, head: string, encoding: string, options: ReadOptions): Table {
  const all = splitLines(head);
  // The estimate is rough, so only a file far beyond the limit is refused unread.
  if ((all.length * entry.size) / entry.head.length > 1.5 * READ_LIMITS.rows) throw tooManyRows(entry.name);
  const lines = (entry.whole ? all : all.slice(0, -1)).slice(0, 3 * SAMPLE_ROWS);
  const { delimiter, dialect } = guessDialect(lines, options.delimiter);
  const { firstLine, ...layout } = findLayout(rowsOf(lines, dialect));
  return {
    ...layout,
    file: entry.name,
    format: `Text, ${encoding.replace('utf', 'UTF').replace(/(?<=16)[lb]e/, '')}, ${DELIMITER_NAMES[delimiter]}`,
    found: { delimiter, encoding },
    async scan(visit, report) {
      let waiting: string[] = [];
      let line = 1;
      const split = (end: number) => {
        const next = splitRows(waiting, end, line, dialect, (row) => {
          if (row.line >= firstLine) visit(row);
        });
        waiting = waiting.slice(next);
        line += next;
      };
      for await (const [batch, done] of lineBatches(entry, chunkDecoder(encoding, !options.encoding))) {
        waiting = waiting.concat(batch);
        split(waiting.length - LOOKAHEAD);
        report?.(done);
      }
      split(waiting.length);
    },
  };
}
