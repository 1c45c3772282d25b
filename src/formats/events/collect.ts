import type { Field } from '../columns/fields';
import type { Table } from '../files/table';
import { ReadError } from '../refusal';
import type { LeftOut } from './left-out';
import { type Plan, RowReader, Tally } from './rows';

/** The readable rows, in file order and in the user's coordinates. */
export interface Collected {
  x: Float64Array;
  y: Float64Array;
  t: Float64Array;
  mark?: Float64Array;
  /** Minutes by which each one's clock is ahead of UTC; NaN where it has no time of day. */
  offsets: Float32Array;
  /** The index of each one's row, counted through all the tables. The events of one row are neighbours. */
  rows: Uint32Array;
  badMarks: Tally['badMarks'];
  leftOut: LeftOut;
  /** Books the row of the event at `index` as left out, if that is its first event. */
  leaveOut(index: number, kind: 'unreadable' | 'excluded', reason: string, example: () => string): void;
}

async function collectOnce(tables: Table[], plan: Plan, report?: (done: number) => void): Promise<Collected> {
  const tally = new Tally();
  const ends: number[] = [];
  for (const [i, table] of tables.entries()) {
    await new RowReader(table, plan, tally).readAll((done) => report?.((i + done) / tables.length));
    ends.push(tally.events.count);
  }
  const { events, leftOut, badMarks } = tally;
  const [x, y, t] = [0, 1, 2].map((offset) => events.column(offset, Float64Array));
  const [rows, lines] = [4, 5].map((offset) => events.column(offset, Uint32Array));
  const mark = plan.mark && events.column(3, Float64Array);
  const leaveOut: Collected['leaveOut'] = (index, kind, reason, example) => {
    if (index > 0 && rows[index] === rows[index - 1]) return;
    leftOut.add(kind, reason, tables[ends.findIndex((end) => index < end)].file, lines[index], example);
  };
  return { x, y, t, mark, offsets: events.column(6, Float32Array), rows, badMarks, leftOut, leaveOut };
}

function fieldsOf({ place, refinements, time, count, mark, filters }: Plan): Field[] {
  return [...place, ...refinements, ...time.fields, count, mark, ...filters].filter(
    (field) => field !== undefined,
  );
}

/** Reads every row, with the spellings that the sampled rows suggest. */
export function collect(tables: Table[], plan: Plan, report?: (done: number) => void): Promise<Collected> {
  for (const { name, reader } of fieldsOf(plan)) {
    for (const cell of plan.columns.find((column) => column.name === name)?.cells ?? []) reader.read(cell);
    reader.settle();
  }
  return collectOnce(tables, plan, report);
}

/** Judges the spellings on all the rows. In the rare case that the judgement differs, they are read again. */
export async function confirm(
  collected: Collected,
  tables: Table[],
  plan: Plan,
  report?: (done: number) => void,
): Promise<{ collected: Collected; warnings: string[] }> {
  const settled = fieldsOf(plan).map(({ reader }) => reader.settle());
  const doubt = settled.find((each) => each.doubt)?.doubt;
  if (doubt) throw new ReadError(doubt);
  const warnings = [...new Set(settled.flatMap(({ warning }) => warning ?? []))];
  return {
    collected: settled.some(({ changed }) => changed) ? await collectOnce(tables, plan, report) : collected,
    warnings,
  };
}
