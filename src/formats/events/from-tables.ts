import { quoted } from '../cells/cell';
import type { Roles } from '../columns/choose';
import { signDegrees } from '../columns/hemisphere';
import { declaredCoordinates } from '../columns/place';
import type { Dataset, Frame, Question, Reading } from '../dataset';
import type { Table } from '../files/table';
import { exactTime } from '../frame';
import type { ReadOptions } from '../options';
import { placeSpace } from '../systems/place';
import { type GivenWindow, givenWindow } from '../windows/given';
import { assemble, type Setting } from './assemble';
import { restoreMidnights, withZone } from './clock';
import type { Collected } from './collect';
import { withNumbering } from './numbering';
import { givenPeriod } from './period';
import { readByPlan } from './plan';
import { dropPlaceholderPlaces, dropPlaceholderTimes, screenCoordinates } from './screen';
import { Selection } from './selection';
import { axisOffer, systemOfEvents } from './system';
import { datasetWarnings } from './warnings';

function clockWarning({ time }: Roles, { offsets }: Collected): string | undefined {
  const clock = time?.clock ?? time?.hour;
  if (!clock || !offsets.every(Number.isNaN)) return undefined;
  return `${quoted(clock.name)} gives no time of day that can be read, so the times are whole days.`;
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

/**
 * From tables to events. Fills in `reading` as it goes, so that a refusal can show how far the guesses got. `screen`
 * sees the readable events before they are narrowed to the window and the period, and may drop some.
 */
export async function readTables(
  tables: Table[],
  reading: Reading,
  options: ReadOptions,
  screen: (selection: Selection, axis: Frame['time']) => void,
  report?: (done: number) => void,
): Promise<Omit<Dataset, 'name'>> {
  const { roles, time, columns, collected, warnings } = await readByPlan(tables, options, reading, (done) =>
    report?.(0.85 * done),
  );
  const { used } = reading;
  if (used.time?.length === 1) restoreMidnights(collected);
  const selection = selectionOf(collected, roles, time.axis, options.swap);
  dropPlaceholderTimes(selection, time.axis.kind === 'date');
  const { space, offer, warning } = screenSpace(selection, roles, tables[0], options);
  used.coordinates = space.kind;
  const { x, y } = selection.events;
  if (roles.place && space.kind === 'geographic') {
    const signed = signDegrees([x, y], roles.place, columns, options);
    if (signed.hemisphere) used.hemisphere = signed.hemisphere;
    if (signed.offer) roles.doubts.push(signed.offer);
  }
  reading.offers = [
    ...roles.doubts,
    ...(offer && roles.doubts.every(({ flag }) => flag === '--time' || flag === '--count') ? [offer] : []),
  ];

  const countInside = ({ contains }: GivenWindow) => selection.count((i) => contains(x[i], y[i]));
  const declared = await systemOfEvents(tables, reading, space, options);
  const target = { geographic: space.kind === 'geographic', system: declared.system, countInside };
  const window = roles.place && (await givenWindow(options, target));
  const numbered = withNumbering(time.axis, selection, options);
  const axis = withZone(numbered.time, selection, options.reader === '0.1');
  const period = givenPeriod(used, time.format, collected.t, options.reader === '0.1' ? numbered.time : axis);
  const setting = { space, time: axis, period, window, markName: roles.mark?.name };
  screen(selection, axis);
  const dataset = assemble(selection, setting, options);
  const { frame, pattern } = dataset;
  const placed = placeSpace(frame.space, declared.system ?? window?.system, options.unit, pattern.window.box);
  frame.space = placed.space;
  const order = axisOffer(declared.system, used, pattern.window.box);
  if (order) reading.offers.push(order);
  const guesses = [
    tables.flatMap((table) => table.warnings),
    roles.warnings,
    roles.doubts.map(({ text }) => text),
    time.warning,
    clockWarning(roles, collected),
    warnings,
    warning,
    options.hemisphere && space.kind !== 'geographic'
      ? 'The coordinates are not degrees, so their hemisphere (--hemisphere) had no effect.'
      : undefined,
    window?.warning,
    declared.warning,
    order?.text,
    placed.warnings,
    numbered.warning,
  ];
  const all = [
    ...guesses.flat(),
    ...datasetWarnings(dataset, collected, tables.length > 1, roles.count !== undefined),
  ];
  return { ...dataset, reading, warnings: all.filter((each) => each !== undefined) };
}
