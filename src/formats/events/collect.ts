import type { Settled } from '../cells/cell';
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
  /** The index of each one's row, counted through all the tables. */
  rows: Uint32Array;
  badMarks: Tally['badMarks'];
  leftOut: LeftOut;
  /** Books the event at `index` as left out. */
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
