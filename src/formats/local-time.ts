import type { Calendar } from '../stats/calendar';
import { offClock, onClock, shifted } from '../stats/zone';
import type { Dataset, Frame } from './dataset';
import { datedAxis } from './time-origin';

type TimeFrame = Pick<Frame, 'time'>;

/** What the file's clock shows at the instant `t`, in days since 1970. The UTC fields of its date are the local ones. */
export function toLocal({ time }: TimeFrame, t: number): number {
  return onClock(time.zone, t);
}

/** The instant at which the file's clock shows `local`. */
export function fromLocal({ time: { zone } }: TimeFrame, local: number): number {
  return offClock(zone, local);
}

/** Each event's time on the clock that its own row was written in. Hours, weekdays and seasons are taken from these. */
export function localTimes({ pattern, clock }: Pick<Dataset, 'pattern' | 'clock'>): Float64Array {
  const offsets = clock?.offsets;
  return offsets ? pattern.t.map((t, i) => shifted(t, offsets[i])) : pattern.t;
}

/** "UTC", "UTC+05:30", or "UTC−08:00 and UTC−07:00" for a clock that changes. */
export function zoneName({ time: { zone } }: TimeFrame): string {
  const offsets = new Set([zone?.minutes ?? 0, ...(zone?.changes ?? []).map(({ minutes }) => minutes)]);
  const clock = (minutes: number) => new Date(60_000 * Math.abs(minutes)).toISOString().slice(11, 16);
  return [...offsets]
    .sort((a, b) => a - b)
    .map((minutes) => (minutes === 0 ? 'UTC' : `UTC${minutes < 0 ? '−' : '+'}${clock(minutes)}`))
    .join(' and ');
}

export type DatedEvents = Pick<Dataset, 'pattern' | 'frame' | 'clock'>;

/** From a time to days since 1970 on the file's own clock, for dates and for numbers that count from one. */
export function dateFinder(frame: TimeFrame): (t: number) => number {
  return datedAxis(frame)?.toDays ?? ((t) => toLocal(frame, t));
}

/** The events' dates on the file's own clock. Undefined where times are plain numbers with no origin. */
export function calendarOf(dataset: DatedEvents): Calendar | undefined {
  const { pattern, frame, clock } = dataset;
  if (frame.time.kind === 'date') return { days: localTimes(dataset), unknown: clock?.unknown };
  const toDays = datedAxis(frame)?.toDays;
  return toDays && { days: pattern.t.map(toDays), dayLength: 1 / (toDays(1) - toDays(0)) };
}
