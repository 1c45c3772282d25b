import type { EventColumns } from '../analyses/contract';
import { readSourceRows } from '../engine/read';
import { csv } from '../exports/csv';
import { inFileOrder } from '../formats/dataset';
import type { WorkFindings } from './findings';

/** The events' own rows, in the order of the file, each with what the analyses found there. */
export async function eventsCsv(findings: WorkFindings): Promise<Iterable<string>> {
  const {
    work,
    dataset: { rows: order },
    runner,
    options,
  } = findings;
  const added: EventColumns[] = [];
  for (const { eventColumns } of findings.analyses)
    if (eventColumns) added.push(await eventColumns(findings));
  const { columns, rows } = await readSourceRows(work.sources, work.readOptions, order, runner, options);
  function* lines() {
    for (const i of inFileOrder(findings.dataset))
      yield [...columns.map((_, column) => rows[i][column]), ...added.flatMap(({ at }) => at(i))];
  }
  return csv([...columns, ...added.flatMap(({ names }) => names)], lines());
}
