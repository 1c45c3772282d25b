import { isMissing, quoted } from '../cells/cell';
import type { Field, Refinement } from '../columns/fields';
import { isTotal, noteFinder, slipFinder } from '../columns/notes';
import { type Profile, positionIn } from '../columns/profile';
import type { TimeFields } from '../columns/time-fields';
import type { RowGroup } from '../dataset';
import { isBlank, type Row, type Table } from '../files/table';
import { READ_LIMITS, tooManyRows } from '../limits';
import { EventBuffer } from './buffer';
import { LeftOut } from './left-out';

/** What is read from each row. `place` is x and y, or empty. */
export interface Plan {
  columns: Profile[];
  place: Field[];
  refinements: Refinement[];
  time: TimeFields;
  count?: Field;
  mark?: Field;
  filters: Field[];
  /** Counts that are running totals give way to their differences. */
  takesDifferences: boolean;
}

/** What the rows of all the tables add up to. */
export class Tally {
  readonly events = new EventBuffer();
  readonly leftOut = new LeftOut();
  /** Marks that are there but are not numbers. */
  readonly badMarks = { count: 0, example: '' };
  /** Every row with a place and a time, where there are counts. Its count stands as the mark, and is NaN if missing. */
  readonly counted = new EventBuffer();
  /** The counts add up to more than `most`, so some events were not kept. */
  overflows = false;
  rows = 0;

  /** `counts` gives each data row a count in place of its own. */
  constructor(
    readonly most: number,
    readonly counts?: Float64Array,
  ) {}
}

/** Turns each row of one table into an event, or books why it is none. */
export class RowReader {
  /** Filters, place, refinements, time, count and mark, with their positions in a row and their values in the present one. */
  private readonly fields: Field[];
  private readonly positions: number[];
  private readonly values: Float64Array;
  private readonly place = new Float64Array(2);
  private readonly at: { place: number; time: number; mark: number };
  private readonly findNote: ReturnType<typeof noteFinder>;
  private readonly findSlip: ReturnType<typeof slipFinder>;
  private readonly startsWithWords: boolean;
  private readonly totals: { row: Row; event: number; end: number }[] = [];

  constructor(
    private readonly table: Table,
    private readonly plan: Plan,
    private readonly tally: Tally,
  ) {
    const { filters, place, refinements, time, count, mark, columns } = plan;
    const required = [...filters, ...place, ...refinements, ...time.fields, ...(count ? [count] : [])];
    this.fields = mark ? [...required, mark] : required;
    this.positions = this.fields.map(({ name }) => positionIn(table, name));
    this.values = new Float64Array(required.length + 1).fill(Number.NaN);
    this.at = { place: filters.length, time: required.indexOf(time.fields[0]), mark: required.length };
    this.findNote = noteFinder(table);
    this.findSlip = slipFinder(table, columns, this.positions.slice(0, required.length));
    this.startsWithWords = columns[0].kind === 'text';
  }

  async readAll(report: (done: number) => void): Promise<void> {
    const { table, tally, totals } = this;
    for (const row of table.preamble)
      this.book(row, 'note', row.comment ? 'is a comment' : 'is a title or note');
    await table.scan((row) => this.read(row), report);
    // Among words "Total" may be a category, so there it marks only a last row that is the only one of its kind.
    if (totals.length === 1 && totals[0].end === tally.events.count) {
      tally.events.count = totals[0].event;
      this.book(totals[0].row, 'note', 'is a total');
    }
  }

  private read(row: Row): void {
    if (++this.tally.rows > READ_LIMITS.rows) throw tooManyRows(this.table.file);
    const usual = row.cells.length === this.table.names.length;
    // A first word such as "#5 Main St" may be data, so such a row is dropped with a warning and not skipped.
    const fault =
      row.comment && !(usual && this.startsWithWords)
        ? 'is a comment'
        : usual
          ? undefined
          : this.findSlip(row.cells);
    if (fault) {
      this.reject(row, 'unreadable', fault, row.cells.join(' | '));
      return;
    }
    const failed = this.readFields(row.cells);
    const isDated = failed < 0 || (this.plan.count && failed === this.at.mark - 1);
    const t = isDated ? this.plan.time.combine(this.values, this.at.time) : Number.NaN;
    if (!Number.isNaN(t)) this.locate(row, t);
    if (failed >= 0) this.rejectField(row, failed);
    else if (Number.isNaN(t))
      this.reject(row, 'unreadable', 'has a date or time that does not exist', this.timeText(row));
    else if (row.comment) this.book(row, 'unreadable', 'is commented out');
    else if (this.copies() === 0)
      this.book(
        row,
        'excluded',
        this.tally.counts ? 'adds nothing to its running total' : 'has a count of 0',
      );
    else if (!isTotal(row.cells)) this.keep(row, t);
    else if (this.startsWithWords) {
      const event = this.tally.events.count;
      if (this.totals.length < 2) this.totals.push({ row, event, end: event + this.copies() });
      this.keep(row, t);
    } else this.book(row, 'note', 'is a total');
  }

  /** The first required field that fails, or -1. All are read, so that no filter changes how a spelling is understood. */
  private readFields(cells: string[]): number {
    const { fields, positions, values, at } = this;
    let failed = -1;
    for (let f = 0; f < fields.length; f++) {
      values[f] = fields[f].reader.read(cells[positions[f]] ?? '');
      if (failed < 0 && f < at.mark && Number.isNaN(values[f]) && !fields[f].optional) failed = f;
    }
    return failed;
  }

  /** How many events the present row stands for. */
  private copies(): number {
    return this.plan.count ? (this.tally.counts?.[this.tally.rows - 1] ?? this.values[this.at.mark - 1]) : 1;
  }

  /** Completes the present row's place, and notes its count. */
  private locate({ cells, line, comment }: Row, t: number): void {
    const { values, at, tally, place } = this;
    const { refinements, count } = this.plan;
    for (let r = 0; r < refinements.length; r++) {
      const axis = at.place + refinements[r].axis;
      values[axis] = refinements[r].apply(values[axis], values[at.place + 2 + r]);
    }
    if (this.plan.place.length > 0) [place[0], place[1]] = [values[at.place] + 0, values[at.place + 1] + 0];
    if (count && !comment && (this.startsWithWords || !isTotal(cells)))
      tally.counted.push(place[0], place[1], t, values[at.mark - 1], tally.rows - 1, line, 0);
  }

  private keep({ cells, line }: Row, t: number): void {
    const { values, at, tally, place } = this;
    const { time, count, mark } = this.plan;
    const unusable = mark && Number.isNaN(values[at.mark]) ? cells[this.positions[at.mark]] : undefined;
    if (unusable && !isMissing(unusable) && tally.badMarks.count++ === 0) tally.badMarks.example = unusable;
    const copies = this.copies();
    if (count && tally.events.count + copies > tally.most) tally.overflows = true;
    for (let copy = 0; copy < copies && !tally.overflows; copy++)
      tally.events.push(place[0], place[1], t, values[at.mark], tally.rows - 1, line, time.offset());
  }

  private rejectField(row: Row, failed: number): void {
    const { name, what } = this.fields[failed];
    const cell = row.cells[this.positions[failed]] ?? '';
    if (failed < this.at.place) this.reject(row, 'excluded', `fails the filter on ${quoted(name)}`);
    else if (isMissing(cell)) this.reject(row, 'unreadable', `${quoted(name)} is empty`);
    else this.reject(row, 'unreadable', `${quoted(name)} is not ${what}`, cell);
  }

  private timeText({ cells }: Row): string {
    return this.plan.time.fields.map((_, f) => cells[this.positions[this.at.time + f]] ?? '').join(' ');
  }

  private reject(row: Row, kind: RowGroup['kind'], reason: string, value?: string): void {
    if (isBlank(row.cells) && !this.table.geometry) return;
    const note = this.findNote(row);
    this.book(row, note ? 'note' : kind, note ?? reason, note ? undefined : value);
  }

  private book({ cells, line }: Row, kind: RowGroup['kind'], reason: string, value?: string): void {
    this.tally.leftOut.add(
      kind,
      reason,
      this.table.file,
      line,
      () => cells.map((cell) => cell.trim()).join(' | '),
      value,
    );
  }
}
