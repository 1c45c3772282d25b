// A bandwidth for each event, from the user.

import { inlineRunner } from '../../engine/inline';
import { readSourceRows } from '../../engine/read';
import { indexOfName } from '../../formats/columns/profile';
import { type Dataset, inFileOrder, type Source } from '../../formats/dataset';
import type { ReadOptions } from '../../formats/options';
import { InputError } from '../../stats/input-error';
import { type Bandwidth, extent } from '../../stats/pattern';

export type PerEvent<Values> = Partial<Record<keyof Bandwidth, Values>>;

/** The direct estimator needs an edge correction for each 15% of this. */
const WIDEST_RATIO = 1e4;

const notABandwidth = (what: string, value: unknown) =>
  new InputError(`${what} is "${value}". Every event needs a bandwidth above 0.`);

/** Checks values that are in the order of the file, and puts them in that of the pattern. */
export function bandwidthsOfEvents(given: PerEvent<number[]>, dataset: Dataset): PerEvent<Float64Array> {
  const order = inFileOrder(dataset);
  const checked = Object.entries(given).map(([axis, values]) => {
    if (values.length !== order.length) {
      throw new InputError(
        `There are ${values.length} bandwidths in ${axis} for ${order.length} events. Give one for each event, leaving out the rows that were dropped.`,
      );
    }
    const bad = values.findIndex((value) => !(value > 0 && Number.isFinite(value)));
    if (bad >= 0) throw notABandwidth(`Bandwidth number ${bad + 1} in ${axis}`, values[bad]);
    const [least, most] = extent(values);
    if (most > WIDEST_RATIO * least) {
      throw new InputError(
        `The bandwidths in ${axis} run from ${least} to ${most}. The widest may be at most ${WIDEST_RATIO} times the narrowest.`,
      );
    }
    const sorted = new Float64Array(order.length);
    for (const [at, event] of order.entries()) sorted[event] = values[at];
    return [axis, sorted];
  });
  return Object.fromEntries(checked);
}

/** The events' values in a column, in the order of the file. */
export async function readBandwidths(
  name: string,
  { dataset, sources, readOptions }: { dataset: Dataset; sources: Source[]; readOptions: ReadOptions },
): Promise<number[]> {
  const wanted = dataset.rows.toSorted();
  const { columns, rows } = await readSourceRows(sources, readOptions, wanted, inlineRunner());
  const column = indexOfName(columns, name);
  if (column < 0)
    throw new InputError(`There is no column "${name}". The columns are ${columns.join(', ')}.`);
  return rows.map(({ [column]: cell }, at) => {
    const value = Number(dataset.reading.used.decimal === 'comma' ? cell.replace(',', '.') : cell);
    if (value > 0 && value < Infinity) return value;
    throw notABandwidth(`In data row ${wanted[at] + 1}, ${columns[column]}`, cell);
  });
}
