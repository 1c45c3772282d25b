import type { EventColumns, ExportContext } from '../contract/analysis';
import { readSourceRows } from '../engine/read';
import { csv } from '../exports/csv';
import { inFileOrder } from '../formats/dataset';

/** The events' own rows, in the order of the file, each with what the analyses found there. */
export async function eventsCsv(context: ExportContext): Promise<Iterable<string>> {
  const {
    work,
    dataset: { rows: order },
    runner,
    options,
  } = context;
  const added: EventColumns[] = [];
  for (const { eventColumns } of context.analyses)
    if (eventColumns) added.push(...[await eventColumns(context)].flat());
  added.sort((a, b) => Number(!!a.last) - Number(!!b.last));
  const { columns, rows } = await readSourceRows(work.sources, work.readOptions, order, runner, options);
  function* lines() {
    for (const i of inFileOrder(context.dataset))
      yield [...columns.map((_, column) => rows[i][column]), ...added.flatMap(({ at }) => at(i))];
  }
  return csv([...columns, ...added.flatMap(({ names }) => names)], lines());
}
