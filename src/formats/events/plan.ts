import { InputError, isInputError } from '../../stats/input-error';
import { quoted } from '../cells/cell';
import { timeHint } from '../cells/column-names';
import { DateReader } from '../cells/dates';
import type { TimeFormat } from '../cells/serials';
import { ageWarning } from '../columns/ages';
import { Census } from '../columns/census';
import { chooseRoles, type Roles, requireRoles } from '../columns/choose';
import { FieldMaker } from '../columns/fields';
import { declaredCoordinates } from '../columns/place';
import { describeColumns, type Profile, profileColumns } from '../columns/profile';
import { type TimeColumns, timeColumnList, timeFormatOf } from '../columns/time';
import { timeFields } from '../columns/time-fields';
import { inZone } from '../columns/zone';
import type { Frame, Reading } from '../dataset';
import type { Table } from '../files/table';
import { allowsFor, type ReadOptions } from '../options';
import { type Collected, collect, confirm } from './collect';
import { filterField } from './filters';
import type { Plan } from './rows';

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
  const turned = time.whole && ageWarning(time.whole, format);
  if (turned)
    return { format, warning: turned, axis: { kind: format === 'number' ? 'number' : 'date', name } };
  if (format === 'number' && !options.timeFormat && !options.timeOrigin && timeHint(name) === 'date') {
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

interface Planned {
  plan: Plan;
  roles: Roles;
  time: ReturnType<typeof describeTime>;
  maker: FieldMaker;
  /** Equal for two plans that read the rows alike. */
  key: string;
}

type Trial = Planned & { collected: Collected };

/** Decides what to read from each row, and notes the decisions in `reading`. */
function makePlan(table: Table, columns: Profile[], options: ReadOptions, reading: Reading): Planned {
  const { used } = reading;
  reading.columns = describeColumns(columns);
  const maker = new FieldMaker(columns, table, options);
  const roles = chooseRoles(columns, table, options, maker);
  const { place, mark, count } = roles;
  Object.assign(used, { x: place?.x.name, y: place?.y.name, mark: mark?.name ?? null });
  if (count) used.count = count.name;
  used.time = timeColumnList(roles.time ?? {}).map(({ name }) => name);
  const timeColumns = requireRoles(roles, columns);
  const time = describeTime(timeColumns, options);
  used.timeFormat = time.format;
  used.coordinates = place && declaredCoordinates(place, table, options);
  const inDegrees = used.coordinates === 'geographic';
  const zoned = inZone(timeFields(maker, timeColumns, time.format), timeColumns, time.format, maker, options);
  if (zoned.zone) used.zone = zoned.zone;
  if (zoned.warning) roles.warnings.push(zoned.warning);
  if (zoned.instants) time.axis.utc = true;
  const plan: Plan = {
    columns,
    place: place ? maker.place(place, inDegrees) : [],
    refinements: place && inDegrees ? maker.refinements(place) : [],
    time: zoned.fields,
    count: count && maker.count(count),
    takesDifferences: allowsFor('running-totals', options),
    mark: mark && maker.mark(mark),
    filters: (options.filters ?? []).map((filter) => filterField(filter, columns, maker)),
  };
  const finer = (axis: number) =>
    plan.refinements.filter((each) => each.axis === axis).map(({ name }) => name);
  reading.finer = plan.refinements.length > 0 ? { x: finer(0), y: finer(1) } : undefined;
  const read = [columns[0].name, ...used.time, ...plan.filters.map(({ name }) => name)];
  const kinds = columns.filter(({ name }) => read.includes(name)).map(({ kind }) => kind);
  const choices = [used.x, used.y, used.time, used.mark, used.timeFormat, used.coordinates, reading.finer];
  return {
    plan,
    roles,
    time,
    maker,
    key: JSON.stringify([choices, kinds, plan.time.sundays, plan.time.ancient, zoned.zone, zoned.instants]),
  };
}

/**
 * Chooses the columns and reads every row. The first rows suggest a plan, and the pass that tries it also samples the
 * whole file. That sample decides, so the order of the rows cannot; only where it decides otherwise is there a second pass.
 */
export async function readByPlan(
  sources: Table[],
  options: ReadOptions,
  reading: Reading,
  report?: (done: number) => void,
): Promise<
  Pick<Planned, 'roles' | 'time'> & { columns: Profile[]; collected: Collected; warnings: string[] }
> {
  const confirmed = async ({ roles, time, maker }: Planned, { plan, collected }: Trial) => {
    const read = await confirm(collected, sources, plan, report);
    const { reader } = plan.time.fields[0];
    reading.used.dateOrder = reader instanceof DateReader && reader.orderMatters ? reader.order : undefined;
    return { roles, time, columns: maker.columns, ...read };
  };
  const planFor = (columns: Profile[]) => makePlan(sources[0], columns, options, reading);
  if (options.reader === '0.1') {
    const planned = planFor(profileColumns(sources, options));
    return confirmed(planned, { ...planned, collected: await collect(sources, planned.plan, report) });
  }
  const censuses = sources.map((table) => new Census(table));
  const tables = censuses.map((census) => census.watched());
  const given = { ...reading.used };
  let trial: Trial | undefined;
  try {
    const planned = planFor(profileColumns(tables, options));
    trial = { ...planned, collected: await collect(tables, planned.plan, report) };
  } catch (error) {
    // A fault that is real comes up again below.
    if (!isInputError(error)) throw error;
  }
  const sampled = [];
  for (const [i, census] of censuses.entries())
    sampled.push({ names: tables[i].names, sample: await census.sample(), rows: census.rows });
  const columns = profileColumns(sampled, options);
  reading.used = given;
  const planned = planFor(columns);
  if (trial?.key === planned.key) trial.maker.columns = columns;
  else trial = { ...planned, collected: await collect(tables, planned.plan, report) };
  return confirmed(planned, trial);
}
