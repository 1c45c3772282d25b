import { InputError } from '../../stats/input-error';
import { isMissing, quoted, type Settled } from '../cells/cell';
import { indexOfName, type Profile } from '../columns/profile';
import { isBlank, type Row, type Table } from '../files/table';
import { READ_LIMITS, tooManyRows } from '../limits';
import { ReadError } from '../refusal';
import { describeFault, type Field, type TimeFields } from './fields';
import { LeftOut } from './left-out';
import { isTotal, noteFinder, slipFinder } from './notes';

/** What is read from each row. `place` is x and y, or empty. */
export interface Plan {
  columns: Profile[];
  place: Field[];
  signs: (Field & { axis: number })[];
  time: TimeFields;
  mark?: Field;
  filters: Field[];
}

/** The readable rows, in file order and in the user's coordinates. */
export interface Collected {
  x: Float64Array;
  y: Float64Array;
  t: Float64Array;
  mark?: Float64Array;
  /** The index of each one's row, counted through all the tables. */
  rows: Uint32Array;
  /** Marks that are there but are not numbers. */
  badMarks: { count: number; example: string };
  leftOut: LeftOut;
  /** Books the event at `index` as left out. */
  leaveOut(index: number, kind: 'unreadable' | 'excluded', reason: string, example: () => string): void;
}

/** x, y, t, mark, row and line of each event, side by side in blocks, so that growing copies nothing. */
class EventBuffer {
  private static readonly BLOCK = 4096;
  private readonly blocks: Float64Array[] = [];
  count = 0;

  push(x: number, y: number, t: number, mark: number, row: number, line: number): void {
    const at = 6 * (this.count % EventBuffer.BLOCK);
    this.blocks[Math.floor(this.count / EventBuffer.BLOCK)] ??= new Float64Array(6 * EventBuffer.BLOCK);
    const block = this.blocks[Math.floor(this.count++ / EventBuffer.BLOCK)];
    block[at] = x;
    block[at + 1] = y;
    block[at + 2] = t;
    block[at + 3] = mark;
    block[at + 4] = row;
    block[at + 5] = line;
  }

  column<T extends Float64Array | Uint32Array>(offset: number, Type: new (length: number) => T): T {
    const values = new Type(this.count);
    for (let i = 0; i < this.count; i++)
      values[i] = this.blocks[Math.floor(i / EventBuffer.BLOCK)][6 * (i % EventBuffer.BLOCK) + offset];
    return values;
  }
}

const rowText = ({ cells }: Row) => cells.map((cell) => cell.trim()).join(' | ');

export function positionIn(table: Table, name: string): number {
  const position = indexOfName(table.names, name);
  if (position >= 0) return position;
  throw new InputError(
    `${table.file} has no column ${quoted(name)}. Files that are read together must have the same columns.`,
  );
}

class Collector {
  readonly events = new EventBuffer();
  readonly leftOut = new LeftOut();
  readonly badMarks = { count: 0, example: '' };
  rowCount = 0;

  constructor(private readonly plan: Plan) {}

  async read(table: Table, report: (done: number) => void): Promise<void> {
    const { place, signs, time, mark, filters, columns } = this.plan;
    const fields = [...filters, ...place, ...signs, ...time.fields, ...(mark ? [mark] : [])];
    const positions = fields.map(({ name }) => positionIn(table, name));
    const required = fields.length - Number(mark !== undefined);
    const [placeAt, timeAt] = [filters.length, filters.length + place.length + signs.length];
    const values = new Float64Array(fields.length + 1).fill(Number.NaN);
    const findNote = noteFinder(table);
    const findSlip = slipFinder(table, columns, positions.slice(0, required));
    const book = (row: Row, kind: 'note' | 'unreadable' | 'excluded', reason: string) =>
      this.leftOut.add(kind, reason, table.file, row.line, () => rowText(row));
    const reject = (row: Row, failed: number, slip?: string) => {
      if (isBlank(row.cells) && !table.geometry) return;
      const note = findNote(row);
      if (note) book(row, 'note', note);
      else if (slip) book(row, 'unreadable', slip);
      else if (failed < 0) book(row, 'unreadable', 'has a date or time that does not exist');
      else if (failed < placeAt) book(row, 'excluded', `fails the filter on ${quoted(fields[failed].name)}`);
      else
        book(row, 'unreadable', describeFault(fields[failed], isMissing(row.cells[positions[failed]] ?? '')));
    };
    // "Total" may be a category, so in a column of words it marks only a last row that is the only one of its kind.
    const totalsAreData = columns[0].kind === 'text';
    let total: { row: Row; count: number; times: number } | undefined;

    for (const row of table.preamble) book(row, 'note', row.comment ? 'is a comment' : 'is a title or note');
    await table.scan((row) => {
      const { cells } = row;
      if (++this.rowCount > READ_LIMITS.rows) throw tooManyRows(table.file);
      if (row.comment && !(cells.length === table.names.length && totalsAreData)) return reject(row, -1);
      const slip = cells.length === table.names.length ? undefined : findSlip(cells);
      if (slip) return reject(row, -1, slip);
      // Every field is read even where one fails, so that no filter changes how a spelling is understood.
      let failed = -1;
      for (let f = 0; f < fields.length; f++) {
        values[f] = fields[f].reader.read(cells[positions[f]] ?? '');
        if (failed < 0 && f < required && Number.isNaN(values[f])) failed = f;
      }
      const t = failed < 0 ? time.combine(values, timeAt) : Number.NaN;
      if (Number.isNaN(t)) return reject(row, failed);
      if (row.comment) return book(row, 'unreadable', 'is commented out');
      if (isTotal(cells)) {
        if (!totalsAreData) return book(row, 'note', 'is a total');
        total = { row, count: this.events.count + 1, times: (total?.times ?? 0) + 1 };
      }
      if (mark && Number.isNaN(values[required])) this.noteMark(cells[positions[required]] ?? '');
      for (let s = 0; s < signs.length; s++) values[placeAt + signs[s].axis] *= values[placeAt + 2 + s];
      const x = place.length > 0 ? values[placeAt] : 0;
      const y = place.length > 0 ? values[placeAt + 1] : 0;
      this.events.push(x, y, t, values[required], this.rowCount - 1, row.line);
    }, report);
    if (total?.times === 1 && total.count === this.events.count) {
      this.events.count--;
      book(total.row, 'note', 'is a total');
    }
  }

  private noteMark(text: string): void {
    if (isMissing(text)) return;
    this.badMarks.count++;
    this.badMarks.example ||= text;
  }
}

async function collectOnce(tables: Table[], plan: Plan, report?: (done: number) => void): Promise<Collected> {
  const collector = new Collector(plan);
  const ends: number[] = [];
  for (const [i, table] of tables.entries()) {
    await collector.read(table, (done) => report?.((i + done) / tables.length));
    ends.push(collector.events.count);
  }
  const { events, leftOut, badMarks } = collector;
  const [x, y, t] = [0, 1, 2].map((offset) => events.column(offset, Float64Array));
  const [rows, lines] = [4, 5].map((offset) => events.column(offset, Uint32Array));
  const mark = plan.mark && events.column(3, Float64Array);
  const leaveOut: Collected['leaveOut'] = (index, kind, reason, example) =>
    leftOut.add(kind, reason, tables[ends.findIndex((end) => index < end)].file, lines[index], example);
  return { x, y, t, mark, rows, badMarks, leftOut, leaveOut };
}

/**
 * Reads every row. Spellings are assumed from the first rows and judged on all of them; in the rare case that
 * the judgement differs, the rows are read again.
 */
export async function collect(
  tables: Table[],
  plan: Plan,
  report?: (done: number) => void,
): Promise<{ collected: Collected; warnings: string[] }> {
  const fields = [...plan.place, ...plan.time.fields, ...(plan.mark ? [plan.mark] : []), ...plan.filters];
  const settle = (): Settled[] => fields.map(({ reader }) => reader.settle());
  for (const { name, reader } of fields) {
    for (const cell of plan.columns.find((column) => column.name === name)?.cells ?? []) reader.read(cell);
  }
  settle();
  const collected = await collectOnce(tables, plan, report);
  const settled = settle();
  const doubt = settled.find((each) => each.doubt)?.doubt;
  if (doubt) throw new ReadError(doubt);
  const warnings = [...new Set(settled.flatMap(({ warning }) => warning ?? []))];
  return {
    collected: settled.some(({ changed }) => changed) ? await collectOnce(tables, plan, report) : collected,
    warnings,
  };
}
