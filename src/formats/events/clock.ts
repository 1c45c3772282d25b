import type { Dataset, Frame, Zone } from '../dataset';
import { MS_PER_DAY } from '../frame';
import { fromLocal, toLocal } from '../local-time';
import type { Collected } from './collect';
import type { Selection } from './selection';

/** Summer time changes a clock twice a year. A file whose offset changes more often than this holds several zones. */
const CHANGES_A_YEAR = 3;

/** The clock that labels follow: the file's own, or of several zones the commonest offset. */
function zoneOf({ events: { t, offsets }, indices }: Selection): Zone | undefined {
  if (!offsets.some(Boolean) || !indices.some((i) => offsets[i])) return undefined;
  // For each offset: its events, and its first and last event on each day, which is all that tells the changes.
  const seen = new Map<number, { count: number; days: Map<number, [number, number]> }>();
  for (const i of indices) {
    if (Number.isNaN(offsets[i])) continue;
    const own = seen.get(offsets[i]) ?? { count: 0, days: new Map() };
    if (own.count++ === 0) seen.set(offsets[i], own);
    const ends = own.days.get(Math.floor(t[i]));
    if (!ends) own.days.set(Math.floor(t[i]), [t[i], t[i]]);
    else if (t[i] < ends[0]) ends[0] = t[i];
    else if (t[i] > ends[1]) ends[1] = t[i];
  }
  const marks = [...seen]
    .flatMap(([minutes, { days }]) => [...days.values()].flat().map((at) => ({ at, minutes })))
    .sort((a, b) => a.at - b.at || a.minutes - b.minutes);
  const changes = marks.flatMap(({ at, minutes }, i) =>
    i > 0 && minutes !== marks[i - 1].minutes ? [{ from: (at + marks[i - 1].at) / 2, minutes }] : [],
  );
  const years = (marks[marks.length - 1].at - marks[0].at) / 365;
  if (changes.length <= CHANGES_A_YEAR * Math.ceil(years)) return { minutes: marks[0].minutes, changes };
  const [[minutes]] = [...seen].sort(([a, m], [b, n]) => n.count - m.count || a - b);
  return { minutes, changes: [] };
}

/**
 * R and spreadsheets write a stamp at midnight as a bare date. Bare dates are taken so where no stamp says 00:00,
 * and they are no commoner than midnight should be among clocks of that precision.
 */
export function restoreMidnights({ t, offsets }: Collected): void {
  let bare = 0;
  let step = 60;
  for (let i = 0; i < t.length; i++) {
    if (Number.isNaN(offsets[i])) bare++;
    else {
      const minutes = (Math.round(t[i] * MS_PER_DAY) % MS_PER_DAY) / 60_000;
      if (minutes === 0 || offsets[i] !== 0 || !Number.isInteger(minutes)) return;
      for (let rest = Math.abs(minutes) % step; rest > 0; ) [step, rest] = [rest, step % rest];
    }
  }
  const expected = (t.length * step) / 1440;
  if (bare <= expected + 3 * Math.sqrt(expected)) offsets.fill(0);
}

/** The time axis with the file's clock. Events without a time of day are moved to that clock's midnight. */
export function withZone(time: Frame['time'], selection: Selection, strict: boolean): Frame['time'] {
  const { t, offsets } = selection.events;
  const zone = zoneOf(selection);
  const { utc: _, ...local } = time;
  if (!zone) return t.some((at) => !Number.isInteger(at)) ? time : local;
  const frame = { time: { ...local, zone } };
  for (let i = 0; i < t.length && !strict; i++) if (Number.isNaN(offsets[i])) t[i] = fromLocal(frame, t[i]);
  return frame.time;
}

/** The offset from UTC of each event in `order`, and which of them have no time of day. */
export function utcOffsetsOf(
  frame: Frame,
  { t, offsets }: Collected,
  order: Uint32Array,
): Pick<Dataset, 'clock'> {
  if (offsets.every((offset) => offset === 0) || offsets.every(Number.isNaN)) return {};
  const unknown = new Uint8Array(order.length);
  const minutes = new Int16Array(order.length);
  for (let i = 0; i < order.length; i++) {
    const [at, offset] = [t[order[i]], offsets[order[i]]];
    unknown[i] = Number(Number.isNaN(offset));
    // A date that stands at UTC's midnight is right as it is.
    const moved = unknown[i] === 1 && !Number.isInteger(at);
    minutes[i] = moved ? Math.round(1440 * (toLocal(frame, at) - at)) : offset || 0;
  }
  return {
    clock: {
      ...(minutes.some(Boolean) && { offsets: minutes }),
      ...(unknown.includes(0) && unknown.includes(1) && { unknown }),
    },
  };
}
