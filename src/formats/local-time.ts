import type { Dataset, Frame, Zone } from './dataset';

const MINUTES_PER_DAY = 1440;
const MS_PER_DAY = 60_000 * MINUTES_PER_DAY;

type TimeFrame = Pick<Frame, 'time'>;

/** By way of whole milliseconds, so that a local midnight is a whole number of days. */
function shifted(t: number, minutes: number): number {
  return minutes === 0 ? t : (Math.round(t * MS_PER_DAY) + 60_000 * minutes) / MS_PER_DAY;
}

function offsetAt(zone: Zone | undefined, t: number): number {
  return zone ? (zone.changes.findLast(({ from }) => from <= t)?.minutes ?? zone.minutes) : 0;
}

/** What the file's clock shows at the instant `t`, in days since 1970. The UTC fields of its date are the local ones. */
export function toLocal({ time }: TimeFrame, t: number): number {
  return shifted(t, offsetAt(time.zone, t));
}

/** The instant at which the file's clock shows `local`. */
export function fromLocal({ time: { zone } }: TimeFrame, local: number): number {
  return shifted(local, -offsetAt(zone, shifted(local, -offsetAt(zone, local))));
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
