import { InputError } from '../../stats/input-error';
import { type CountRows, differencesOf } from '../../stats/recording/counts';
import { sum } from '../../stats/summary';
import { quoted } from '../cells/cell';
import type { Field } from '../columns/fields';
import { requireColumns } from '../columns/profile';
import type { Table } from '../files/table';
import { READ_LIMITS } from '../limits';
import { ReadError } from '../refusal';
import { formatCount } from '../wording';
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
  /** Every row with a place and a time, where there are counts. */
  counted?: CountRows & { rows: Uint32Array };
  /** Set where those are running totals, with the events that came before the first time. */
  totals?: { earlier: number };
  badMarks: Tally['badMarks'];
  leftOut: LeftOut;
  /** Books the row of the event at `index` as left out, if that is its first event. */
  leaveOut(index: number, kind: 'unreadable' | 'excluded', reason: string, example: () => string): void;
}

/** Counts give so many events at most, until they are known not to be running totals. */
const FIRST_PASS_EVENTS = 200_000;
const SAYS_TOTAL = /cum|kumul|total|confirmed|to.?date|gesamt|累計|累计|누적/i;
const SAYS_NEW = /new|daily|weekly|inciden|neu|nuev|nouv|nuov|新/i;

async function tallyRows(tables: Table[], plan: Plan, tally: Tally, report?: (done: number) => void) {
  requireColumns(
    tables,
    fieldsOf(plan).map(({ name }) => name),
  );
  const ends: number[] = [];
  for (const [i, table] of tables.entries()) {
    await new RowReader(table, plan, tally).readAll((done) => report?.((i + done) / tables.length));
    ends.push(tally.events.count);
  }
  return { tally, ends };
}

/** Running totals are read a second time, with each row's difference for its count. */
async function tallyCounts(tables: Table[], plan: Plan, report?: (done: number) => void) {
  const first = await tallyRows(tables, plan, new Tally(FIRST_PASS_EVENTS), report);
  if (!plan.count) return first;
  const [x, y, t, count] = [0, 1, 2, 3].map((at) => first.tally.counted.column(at, Float64Array));
  const counted = { x, y, t, count, rows: first.tally.counted.column(4, Uint32Array) };
  const { name } = plan.count;
  const totals = (!SAYS_NEW.test(name) && differencesOf(counted, SAYS_TOTAL.test(name))) || undefined;
  const differences = plan.takesDifferences ? totals?.count : undefined;
  if (sum((differences ?? count).filter((events) => events > 0)) > READ_LIMITS.rows)
    throw new InputError(
      `The counts in ${quoted(name)} add up to over ${formatCount(READ_LIMITS.rows)} events, which is the limit. Choose another column (--count), or filter the rows.`,
    );
  if (!differences && !first.tally.overflows) return { ...first, counted, totals };
  const counts = differences && new Float64Array(first.tally.rows);
  if (counts) for (const [k, row] of counted.rows.entries()) counts[row] = differences[k];
  return { ...(await tallyRows(tables, plan, new Tally(Infinity, counts), report)), counted, totals };
}

async function collectOnce(tables: Table[], plan: Plan, report?: (done: number) => void): Promise<Collected> {
  const { tally, ends, ...counts } = await tallyCounts(tables, plan, report);
  const { events, leftOut, badMarks } = tally;
  const [x, y, t] = [0, 1, 2].map((offset) => events.column(offset, Float64Array));
  const [rows, lines] = [4, 5].map((offset) => events.column(offset, Uint32Array));
  const mark = plan.mark && events.column(3, Float64Array);
  const leaveOut: Collected['leaveOut'] = (index, kind, reason, example) => {
    if (index > 0 && rows[index] === rows[index - 1]) return;
    leftOut.add(
      kind,
      reason,
      tables[ends.findIndex((end) => index < end)].file,
      lines[index],
      example,
      kind === 'unreadable' && !reason.includes('such as') ? example() : undefined,
    );
  };
  return {
    x,
    y,
    t,
    mark,
    offsets: events.column(6, Float32Array),
    rows,
    ...counts,
    badMarks,
    leftOut,
    leaveOut,
  };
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
