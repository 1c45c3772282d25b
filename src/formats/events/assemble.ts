import { paddedHull } from '../../stats/geometry/hull';
import { InputError } from '../../stats/input-error';
import { canonicalOrder, type Events, extent, type Period, pick, pickEvents } from '../../stats/pattern';
import { boxWindow, type StudyWindow } from '../../stats/window';
import { quoted } from '../cells/cell';
import { describeGroup } from '../check';
import type { Dataset, Frame } from '../dataset';
import { formatPeriod, formatPlace, formatTime } from '../frame';
import { READ_LIMITS } from '../limits';
import type { ReadOptions } from '../options';
import { centreOf, projector, wrapLongitude } from '../projection';
import type { GivenWindow } from '../windows/given';
import { formatCount, formatNumber } from '../wording';
import { utcOffsetsOf } from './clock';
import { countRepeats, findDuplicates } from './repeats';
import type { Selection } from './selection';
import { withStep } from './step';

/** What is known before the events are selected. */
export interface Setting {
  space: Frame['space'] | { kind: 'geographic'; centre?: undefined };
  time: Frame['time'];
  period: Period;
  window?: GivenWindow;
  markName?: string;
}

export type Assembled = Omit<Dataset, 'name' | 'warnings' | 'reading'>;

function requireEnough({ indices, events }: Selection): void {
  if (indices.length >= READ_LIMITS.fewestEvents) return;
  const groups = events.leftOut.list().filter(({ kind }) => kind !== 'note');
  const why = groups
    .sort((a, b) => b.lines.length - a.lines.length)
    .slice(0, 2)
    .map((group) => `${describeGroup(group)}, such as ${quoted(group.value ?? group.examples[0])}.`);
  const remedy =
    groups.length === 0
      ? 'Give more events.'
      : groups[0].kind === 'excluded'
        ? 'Widen the window, the period or the filters.'
        : 'Check the choice of columns and how they are spelled.';
  throw new InputError(
    [
      `Too few events: ${formatCount(indices.length)}, where a test needs at least ${READ_LIMITS.fewestEvents}.`,
      ...why,
      remedy,
    ].join(' '),
  );
}

function applyWindow(selection: Selection, window: GivenWindow): number {
  const { x, y } = selection.events;
  const count = selection.indices.length;
  const outside = selection.drop('excluded', 'is outside the window', (i) => !window.contains(x[i], y[i]));
  if (count === 0 || outside < count) return outside;
  const ranges = (box: number[]) =>
    `x ${formatNumber(box[0])} to ${formatNumber(box[1])} and y ${formatNumber(box[2])} to ${formatNumber(box[3])}`;
  throw new InputError(
    `No event lies in the window: it spans ${ranges(window.box)}, and the events span ${ranges([...extent(x), ...extent(y)])}. Give the window in the events' own coordinates, or name their system (--crs).`,
  );
}

/** 190 and -170 are one longitude. */
function wrapLongitudes(x: Float64Array): void {
  for (let i = 0; i < x.length; i++) x[i] = wrapLongitude(x[i]);
}

/** Projects the selected events in place, around their own centre. */
function project({ events: { x, y }, indices }: Selection): Frame['space'] {
  const centre = centreOf(x, y, indices);
  const toPlane = projector(centre);
  for (let at = 0; at < indices.length; at++) {
    const i = indices[at];
    const point = toPlane(x[i], y[i]);
    x[i] = point[0];
    y[i] = point[1];
  }
  return { kind: 'geographic', centre };
}

function ordered({ events, indices }: Selection): Uint32Array {
  const all = indices.length === events.t.length;
  const order = all
    ? canonicalOrder(events, events.mark)
    : canonicalOrder(pickEvents(events, indices), events.mark && pick(events.mark, indices));
  return all ? order : order.map((at) => indices[at]);
}

function guessWindow({ x, y }: Events, kind: 'hull' | 'box'): StudyWindow {
  if (kind === 'hull') return paddedHull(x, y);
  const box = [...extent(x), ...extent(y)] as const;
  if (box[0] < box[1] && box[2] < box[3]) return boxWindow([...box]);
  throw new InputError('The events lie on one line, so their box has no area. Give a window (--window).');
}

/** Narrows the readable events to the period and the window, and makes the pattern of them. */
export function assemble(selection: Selection, setting: Setting, options: ReadOptions): Assembled {
  const { events } = selection;
  const { time, window: given, markName } = setting;
  const [from, to] = setting.period;
  const located = setting.space.kind !== 'none';
  const before = selection.indices.length;
  if (options.period)
    selection.drop('excluded', 'is outside the period', (i) => events.t[i] < from || events.t[i] > to);
  if (before > 0 && selection.indices.length === 0) {
    throw new InputError(
      `No event lies in the period: the times run from ${formatPeriod({ time }, extent(events.t))}. Widen the period (--period).`,
    );
  }
  const outsideWindow = given ? applyWindow(selection, given) : 0;
  if (setting.space.kind === 'geographic') wrapLongitudes(events.x);
  if (options.mergeDuplicates && located) {
    const duplicate = findDuplicates(events, ordered(selection), events.mark);
    // A row of several events is kept or left out by its first.
    for (let i = duplicate.length - 1; i > 0; i--)
      if (!duplicate[i] && events.rows[i] === events.rows[i - 1]) duplicate.set([0, 1], i - 1);
    selection.drop('excluded', 'is merged with a duplicate', (i) => duplicate[i] === 1);
  }
  requireEnough(selection);

  const space = setting.space.kind === 'geographic' ? project(selection) : setting.space;
  const order = ordered(selection);
  const kept = pickEvents(events, order);
  const frame: Frame = { space, time: withStep(time, kept.t) };
  const repeats = countRepeats(kept, located);
  const [n, first, last] = [order.length, kept.t[0], kept.t[order.length - 1]];
  if (first === last) {
    throw new InputError(
      `Every event has the same time, ${formatTime(frame, first)} in ${quoted(time.name)}, so nothing can change over time. Add other periods, or choose another time column (--time).`,
    );
  }
  if (repeats.repeatedPlaces === n - 1) {
    throw new InputError(
      `Every event is at the same place, ${formatPlace(frame, kept.x[0], kept.y[0])}, so there is no map to test. Choose other coordinates (--x, --y).`,
    );
  }
  const window = !located
    ? boxWindow([0, 1, 0, 1])
    : (given?.inPlane(frame) ?? guessWindow(kept, options.window?.kind === 'box' ? 'box' : 'hull'));
  const leftOut = events.leftOut.list();
  const dropped = leftOut.reduce((sum, { kind, lines }) => sum + (kind === 'note' ? 0 : lines.length), 0);
  const keptRows = selection.count((i) => events.rows[i] !== events.rows[i - 1]);
  return {
    pattern: {
      ...kept,
      window,
      period: [Number.isFinite(from) ? from : first, Number.isFinite(to) ? to : last],
      ...(frame.time.step && { step: frame.time.step }),
    },
    frame,
    ...(markName !== undefined &&
      events.mark && { mark: { name: markName, values: pick(events.mark, order) } }),
    ...utcOffsetsOf(frame, events, order),
    rows: order.map((i) => events.rows[i]),
    windowGuessed: located && !given,
    dropped,
    check: { rows: keptRows + dropped, leftOut, outsideWindow, ...repeats },
  };
}
