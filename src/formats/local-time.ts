import { offClock, onClock, shifted } from '../stats/zone';
import type { Dataset, Frame } from './dataset';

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
