import { InputError, isInputError } from '../stats/input-error';
import { quoted } from './cells/cell';
import { DateReader } from './cells/dates';
import { provenDecimal } from './cells/numbers';
import type { TimeFormat } from './cells/serials';
import { chooseRoles, type Roles, requireRoles } from './columns/choose';
import { timeHint } from './columns/names';
import { declaredCoordinates } from './columns/place';
import { namedColumn, type Profile, profileColumns } from './columns/profile';
import { type TimeColumns, timeColumnList, timeFormatOf } from './columns/time';
import type { Column, ColumnSummary, Dataset, Frame, Question, Reading, Rows, Source } from './dataset';
import { assemble, type Setting } from './events/assemble';
import { type Collected, collect } from './events/collect';
import { FieldMaker } from './events/fields';
import { filterField } from './events/filters';
import { givenPeriod } from './events/period';
import { dropPlaceholderPlaces, dropPlaceholderTimes, screenCoordinates } from './events/screen';
import { Selection } from './events/selection';
import { datasetWarnings } from './events/warnings';
import { openSources } from './files/open';
import { isTable, type Table } from './files/table';
import { exactTime } from './frame';
import { pickRows, summarize } from './lookup';
import type { ReadOptions, WindowOption } from './options';
import { ReadError } from './refusal';
import { windowFrom } from './windows/file';
import { type GivenWindow, givenWindow } from './windows/given';
import { isWindowName } from './windows/name';

const PREVIEW_ROWS = 6;
const COLUMN_KINDS: Partial<Record<Profile['kind'], Column['kind']>> = {
  number: 'number',
  date: 'date',
  point: 'point',
  pair: 'point',
};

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
    throw new InputError(
      `${sources[0].name} holds polygons, not events. Give the events, and this file as their window (--window).`,
    );
  }
  const tables = all.filter(({ sample }) => sample.length > 0);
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

function describeTable({ format, names, sample, sheets, found }: Table, columns: Profile[]): Reading {
  const decimal =
    found.decimal ??
    provenDecimal(columns.flatMap(({ kind, cells }) => (kind === 'number' ? cells.slice(0, 50) : [])));
  return {
    format: decimal === 'comma' ? `${format}, decimal commas` : format,
    columns: columns.map(({ name, kind }) => ({
      name,
      kind: COLUMN_KINDS[kind] ?? 'text',
    })),
    preview: sample
      .slice(0, PREVIEW_ROWS)
      .map((cells) => names.map((_, i) => (cells[i] ?? '').trim().slice(0, 200))),
    sheets,
    used: { ...found, decimal },
  };
}

function describeTime(
  time: TimeColumns,
  options: ReadOptions,
): { format: TimeFormat; axis: Frame['time']; warning?: string } {
  const columns = timeColumnList(time);
  const format = time.whole ? (options.timeFormat ?? timeFormatOf(time.whole)) : 'date';
  const { name, kind } = columns[0];
  if (format === 'number' && columns.length > 1) {
    throw new InputError(
      `${quoted(name)} is not read as dates, so no clock can be added to it. Choose one time column (--time), or its format (--time-format).`,
    );
  }
  if (kind === 'clock') {
    const warning = `${quoted(name)} holds times of day without dates. They were read as hours of a single day.`;
    return { format, warning, axis: { kind: 'number', name: `${name} (hours)` } };
  }
  if (format === 'number' && !options.timeFormat && timeHint(name) === 'date') {
    const warning = `${quoted(name)} was read as plain numbers. If they stand for dates, set the time format (--time-format).`;
    return { format, warning, axis: { kind: 'number', name } };
  }
  const doubtful =
    !options.timeFormat && (format === 'excel' || format === 'year') && timeHint(name) === 'time';
  const warning = `The numbers in ${quoted(name)} were read as ${format === 'year' ? 'decimal years' : 'Excel dates'}. If they are plain numbers, set the time format (--time-format number).`;
  return {
    format,
    warning: doubtful ? warning : undefined,
    axis: { kind: format === 'number' ? 'number' : 'date', name: time.whole ? name : 'date' },
  };
}

/** Drops what cannot be a place, and says what kind of space the rest are in. */
function screenSpace(
  selection: Selection,
  { place }: Roles,
  table: Table,
  options: ReadOptions,
): { space: Setting['space']; offer?: Question; warning?: string } {
  if (!place) return { space: { kind: 'none' } };
  const declared = declaredCoordinates(place, table, options);
  dropPlaceholderPlaces(selection, declared !== 'planar');
  const { geographic, ...notes } = screenCoordinates(selection, place, declared, options);
  const names = place.x === place.y ? ['x', 'y'] : [place.x.name, place.y.name];
  const [xName, yName] = options.swap ? names.reverse() : names;
  const space: Setting['space'] = geographic ? { kind: 'geographic' } : { kind: 'planar', xName, yName };
  return { space, ...notes };
}

function selectionOf(collected: Collected, { place }: Roles, time: Frame['time'], swap = false): Selection {
  const events = swap ? { ...collected, x: collected.y, y: collected.x } : collected;
  return new Selection(events, (i) =>
    [...(place ? [events.x[i], events.y[i]] : []), exactTime({ time }, events.t[i])].join(' | '),
  );
}

/** Fills in `reading` as it goes, so that a refusal can show how far the guesses got. */
async function readTables(
  tables: Table[],
  columns: Profile[],
  reading: Reading,
  options: ReadOptions,
  report?: (done: number) => void,
) {
  const [table] = tables;
  const { used } = reading;
  const roles = chooseRoles(columns, table, options);
  const { place, mark } = roles;
  Object.assign(used, { x: place?.x.name, y: place?.y.name, mark: mark?.name ?? null });
  used.time = timeColumnList(roles.time ?? {}).map(({ name }) => name);
  const timeColumns = requireRoles(roles, columns);
  const time = describeTime(timeColumns, options);
  used.timeFormat = time.format;
  const declared = place && declaredCoordinates(place, table, options);
  used.coordinates = declared;

  const maker = new FieldMaker(columns, {
    ...table.found,
    decimal: options.decimal ?? table.found.decimal,
    dateOrder: options.dateOrder,
  });
  const plan = {
    columns,
    place: place ? maker.place(place, declared === 'geographic') : [],
    signs: place && declared === 'geographic' ? maker.hemispheres(place) : [],
    time: maker.time(timeColumns, time.format),
    mark: mark && maker.mark(mark),
    filters: (options.filters ?? []).map((filter) => filterField(filter, columns, maker)),
  };
  const { collected, warnings } = await collect(tables, plan, (done) => report?.(0.85 * done));
  const dates = plan.time.fields[0].reader;
  used.dateOrder = dates instanceof DateReader && dates.orderMatters ? dates.order : undefined;

  const selection = selectionOf(collected, roles, time.axis, options.swap);
  dropPlaceholderTimes(selection, time.axis.kind === 'date');
  const screened = screenSpace(selection, roles, table, options);
  const { space } = screened;
  used.coordinates = space.kind;
  reading.offer = screened.offer;
  const { x, y } = selection.events;
  const countInside = ({ contains }: GivenWindow) => selection.count((i) => contains(x[i], y[i]));
  const window = place && (await givenWindow(options.window, space.kind === 'geographic', countInside));
  const period = givenPeriod(used, time.format, collected.t);
  const dataset = assemble(
    selection,
    { space, time: time.axis, period, window, markName: mark?.name },
    options,
  );
  const guesses = [
    ...tables.flatMap((each) => each.warnings ?? []),
    ...roles.warnings,
    time.warning,
    ...warnings,
    screened.warning,
    window?.warning,
  ];
  return {
    ...dataset,
    reading,
    warnings: [
      ...guesses.filter((warning) => warning !== undefined),
      ...datasetWarnings(dataset, collected, tables.length > 1),
    ],
  };
}

/**
 * Reads events from files of one layout; one of them may be their window. `report` is told how much is done, from
 * 0 to 1. Where there was a table, a fault is a `ReadError` whose refusal holds a preview of it.
 */
export async function readDataset(
  sources: Source[],
  given: ReadOptions = {},
  report?: (done: number) => void,
): Promise<Dataset> {
  const { tables, window } = await openTables(sources, given);
  const options = { ...given, window: given.window ?? window };
  const columns = profileColumns(tables);
  const reading = describeTable(tables[0], columns);
  Object.assign(
    reading.used,
    Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  );
  const others = tables.length > 1 && sources.length > 1 ? ` and ${tables.length - 1} more` : '';
  try {
    const name = (sources.find((source) => source.name === tables[0].file) ?? sources[0]).name + others;
    return { name, ...(await readTables(tables, columns, reading, options, report)) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new ReadError({
      ...(error instanceof ReadError ? error.refusal : { message: error.message }),
      reading,
    });
  }
}

/** The original cells of the data rows with these indices (see `Dataset.rows`), in the order asked for. */
export async function readRows(
  sources: Source[],
  options: ReadOptions,
  rows: ArrayLike<number>,
): Promise<Rows> {
  return pickRows((await openTables(sources, options)).tables, rows);
}

/** The range and the commonest values of a whole column, to filter by. */
export async function readColumn(
  sources: Source[],
  options: ReadOptions,
  name: string,
): Promise<ColumnSummary> {
  const { tables } = await openTables(sources, options);
  const columns = profileColumns(tables);
  const maker = new FieldMaker(columns, { ...tables[0].found, ...options });
  return summarize(tables, namedColumn(columns, name), maker);
}

/** The window that a file describes, in its own coordinates. A shapefile may come as its several parts. */
export async function readWindowFile(source: Source, ...parts: Source[]): Promise<WindowOption> {
  return windowFrom(await openSources([source, ...parts], {}), source.name);
}
