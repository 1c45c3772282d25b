import { InputError } from '../../stats/input-error';
import { quoted } from '../cells/cell';
import { DateReader } from '../cells/dates';
import type { TimeFormat } from '../cells/serials';
import { chooseRoles, type Roles, requireRoles } from '../columns/choose';
import { timeHint } from '../columns/names';
import { declaredCoordinates } from '../columns/place';
import type { Profile } from '../columns/profile';
import { type TimeColumns, timeColumnList, timeFormatOf } from '../columns/time';
import type { Dataset, Frame, Question, Reading } from '../dataset';
import type { Table } from '../files/table';
import { exactTime } from '../frame';
import type { ReadOptions } from '../options';
import { type GivenWindow, givenWindow } from '../windows/given';
import { assemble, type Setting } from './assemble';
import { type Collected, collect } from './collect';
import { FieldMaker } from './fields';
import { filterField } from './filters';
import { givenPeriod } from './period';
import type { Plan } from './rows';
import { dropPlaceholderPlaces, dropPlaceholderTimes, screenCoordinates } from './screen';
import { Selection } from './selection';
import { datasetWarnings } from './warnings';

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

/** Decides what to read from each row, and notes the decisions in `used`. */
function makePlan(table: Table, columns: Profile[], options: ReadOptions, used: ReadOptions) {
  const roles = chooseRoles(columns, table, options);
  const { place, mark } = roles;
  Object.assign(used, { x: place?.x.name, y: place?.y.name, mark: mark?.name ?? null });
  used.time = timeColumnList(roles.time ?? {}).map(({ name }) => name);
  const timeColumns = requireRoles(roles, columns);
  const time = describeTime(timeColumns, options);
  used.timeFormat = time.format;
  used.coordinates = place && declaredCoordinates(place, table, options);
  const inDegrees = used.coordinates === 'geographic';
  const maker = new FieldMaker(columns, table, options);
  const plan: Plan = {
    columns,
    place: place ? maker.place(place, inDegrees) : [],
    signs: place && inDegrees ? maker.hemispheres(place) : [],
    time: maker.time(timeColumns, time.format),
    mark: mark && maker.mark(mark),
    filters: (options.filters ?? []).map((filter) => filterField(filter, columns, maker)),
  };
  return { plan, roles, time };
}

/** From tables to events. Fills in `reading` as it goes, so that a refusal can show how far the guesses got. */
export async function readTables(
  tables: Table[],
  columns: Profile[],
  reading: Reading,
  options: ReadOptions,
  report?: (done: number) => void,
): Promise<Omit<Dataset, 'name'>> {
  const { used } = reading;
  const { plan, roles, time } = makePlan(tables[0], columns, options, used);
  const { collected, warnings } = await collect(tables, plan, (done) => report?.(0.85 * done));
  const dates = plan.time.fields[0].reader;
  used.dateOrder = dates instanceof DateReader && dates.orderMatters ? dates.order : undefined;

  const selection = selectionOf(collected, roles, time.axis, options.swap);
  dropPlaceholderTimes(selection, time.axis.kind === 'date');
  const { space, offer, warning } = screenSpace(selection, roles, tables[0], options);
  used.coordinates = space.kind;
  reading.offer = offer;

  const { x, y } = selection.events;
  const countInside = ({ contains }: GivenWindow) => selection.count((i) => contains(x[i], y[i]));
  const window = roles.place && (await givenWindow(options.window, space.kind === 'geographic', countInside));
  const period = givenPeriod(used, time.format, collected.t);
  const setting = { space, time: time.axis, period, window, markName: roles.mark?.name };
  const dataset = assemble(selection, setting, options);
  const guesses = [
    tables.flatMap((table) => table.warnings),
    roles.warnings,
    time.warning,
    warnings,
    warning,
    window?.warning,
  ];
  const all = [...guesses.flat(), ...datasetWarnings(dataset, collected, tables.length > 1)];
  return { ...dataset, reading, warnings: all.filter((each) => each !== undefined) };
}
