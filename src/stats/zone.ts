export const MS_PER_DAY = 86_400_000;

/** The clock that a file's times are written in: minutes ahead of UTC at first, and from each change on. */
export interface Zone {
  minutes: number;
  changes: { from: number; minutes: number }[];
}

/** By way of whole milliseconds, so that a local midnight is a whole number of days. */
export function shifted(t: number, minutes: number): number {
  return minutes === 0 ? t : (Math.round(t * MS_PER_DAY) + 60_000 * minutes) / MS_PER_DAY;
}

function offsetAt(zone: Zone | undefined, t: number): number {
  return zone ? (zone.changes.findLast(({ from }) => from <= t)?.minutes ?? zone.minutes) : 0;
}

export function onClock(zone: Zone | undefined, t: number): number {
  return shifted(t, offsetAt(zone, t));
}

export function offClock(zone: Zone | undefined, local: number): number {
  return shifted(local, -offsetAt(zone, shifted(local, -offsetAt(zone, local))));
}
