import { InputError, isInputError } from '../../stats/input-error';
import { isCases, isKnownName, isMagnitude, isSize, timeHint } from '../cells/column-names';
import { provenDecimal } from '../cells/numbers';
import { FieldMaker } from '../columns/fields';
import {
  describeColumns,
  namedColumn,
  type Profile,
  profileColumns,
  requireColumns,
} from '../columns/profile';
import type { ColumnSummary, Dataset, Reading, Rows, Source } from '../dataset';
import { readTables } from '../events/from-tables';
import { withSystem } from '../events/system';
import { isWindowName } from '../files/companions';
import { openSources } from '../files/open';
import { isTable, type Table } from '../files/table';
import { lengthened } from '../files/wide';
import { readKeeping, withKept } from '../kept';
import { watchLabels } from '../names/labels';
import { hasRulesOf, type ReadOptions, type WindowOption } from '../options';
import { watchRecording } from '../recording';
import { ReadError } from '../refusal';
import { windowFrom } from '../windows/file';
import { pickRows, summarize } from './lookup';

const PREVIEW_ROWS = 6;

/** The tables of events, and any window that came with them. */
async function openTables(
  sources: Source[],
  options: ReadOptions,
): Promise<{ tables: Table[]; window?: WindowOption }> {
  if (sources.length === 0) throw new InputError('Give a file of events.');
  const contents = await openSources(sources, options);
  const isOutline = ({ file, names }: Table) =>
    contents.length > 1 && isWindowName(file) && !names.some(timeHint);
  const all = contents.filter(isTable).filter((table) => !isOutline(table));
  const outlines = contents.filter((content) => !all.includes(content as Table));
  if (all.length === 0) {
    throw new ReadError({
      message: `${sources[0].name} holds polygons, not events. Give the events, and this file as their window (--window).`,
      onlyPolygons: true,
    });
  }
  const tables = all
    .filter(({ sample }) => sample.length > 0)
    .map((table) => (hasRulesOf('0.3', options) ? lengthened(table, options) : table));
  if (tables.length === 0)
    throw new InputError(`${all[0].file} has no rows of data, so there are no events. Export it again.`);
  const [first] = outlines;
  const window =
    first &&
    (await windowFrom(
      outlines,
      isTable(first) ? first.file : first.kind === 'polygons' ? `${first.name}` : '',
    ));
  return { tables, window };
}

/** A format's own time format goes only with its own time columns. */
function withImplied(given: ReadOptions, { implied }: Table): ReadOptions {
  const chosen = Object.entries(given).filter(([, value]) => value !== undefined);
  return {
    ...implied,
    ...(given.time && String(given.time) !== String(implied?.time) && { timeFormat: undefined }),
    ...Object.fromEntries(chosen),
  };
}

function describeTable({ format, names, sample, sheets, found }: Table, columns: Profile[]): Reading {
  const decimal =
    found.decimal ??
    provenDecimal(columns.flatMap(({ kind, cells }) => (kind === 'number' ? cells.slice(0, 50) : [])));
  return {
    format: decimal === 'comma' ? `${format}, decimal commas` : format,
    columns: describeColumns(columns),
    preview: sample
      .slice(0, PREVIEW_ROWS)
      .map((cells) => names.map((_, i) => (cells[i] ?? '').trim().slice(0, 200))),
    sheets,
    used: { ...found, decimal },
  };
}

/** Where columns can be skipped, skips all but these. Whatever then needs another takes it back. */
function readOnly(tables: Table[], needed: Profile[]): void {
  for (const { names, skipped } of tables) for (const name of names) skipped?.add(name);
  requireColumns(
    tables,
    needed.map(({ name }) => name),
  );
}

/** Whether a column is weighed on rows from the whole file, as one that may be the place, the time, the mark or a count. */
function isWeighed({ name, kind }: Profile): boolean {
  return (
    !/^(number|text|empty)$/.test(kind) ||
    [isKnownName, isMagnitude, isSize, isCases].some((test) => test(name))
  );
}

async function readOnce(
  sources: Source[],
  given: ReadOptions,
  report?: (done: number) => void,
): Promise<Dataset> {
  const { tables, window } = await openTables(sources, given);
  const options = { ...withImplied(given, tables[0]), window: given.window ?? window };
  const columns = profileColumns(tables, options);
  readOnly(tables, columns.filter(isWeighed));
  const reading = describeTable(tables[0], columns);
  Object.assign(
    reading.used,
    Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  );
  const others = tables.length > 1 && sources.length > 1 ? ` and ${tables.length - 1} more` : '';
  try {
    const name = (sources.find((source) => source.name === tables[0].file) ?? sources[0]).name + others;
    const labelOf = watchLabels(tables, columns, options);
    const recording = watchRecording(tables, columns, options);
    const dataset: Dataset = {
      name,
      ...(await readTables(tables, reading, await withSystem(options), recording.screen, report)),
    };
    recording.addFaults(dataset);
    if (dataset.frame.space.kind === 'none') return dataset;
    const label = labelOf(dataset.rows);
    if (label) [dataset.label, reading.used.label] = [label, label.name];
    if (options.boundaries)
      await (await import('../names/boundaries')).addBoundaries(dataset, options.boundaries);
    return dataset;
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new ReadError({
      ...(error instanceof ReadError ? error.refusal : { message: error.message }),
      reading,
    });
  }
}

/**
 * Reads events from files of one layout; one of them may be their window. `report` is told how much is done, from
 * 0 to 1. Where there was a table, a fault is a `ReadError` whose refusal holds a preview of it.
 */
export function readDataset(
  sources: Source[],
  options: ReadOptions = {},
  report?: (done: number) => void,
): Promise<Dataset> {
  return readKeeping(options, sources.length, (given) => readOnce(sources, given, report));
}

/** The original cells of the data rows with these indices (see `Dataset.rows`), in the order asked for. */
export async function readRows(
  sources: Source[],
  options: ReadOptions,
  rows: ArrayLike<number>,
): Promise<Rows> {
  return pickRows((await openTables(sources, withKept(options))).tables, rows);
}

/** The range and the commonest values of a whole column, to filter by. */
export async function readColumn(
  sources: Source[],
  given: ReadOptions,
  name: string,
): Promise<ColumnSummary> {
  const options = withKept(given);
  const { tables } = await openTables(sources, options);
  const columns = profileColumns(tables, options);
  const maker = new FieldMaker(columns, tables[0], options);
  const column = namedColumn(columns, name);
  readOnly(tables, [column]);
  return summarize(tables, column, maker);
}

/** The window that a file describes, in its own coordinates. A shapefile may come as its several parts. */
export async function readWindowFile(source: Source, ...parts: Source[]): Promise<WindowOption> {
  return windowFrom(await openSources([source, ...parts], { outline: true }), source.name);
}

export { searchSystems } from '../systems/find';
