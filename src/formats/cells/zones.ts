import { MS_PER_DAY } from '../frame';

const OFFSET = /GMT(?:([-+−])(\d\d):(\d\d))?/;

type OffsetFinder = (wall: number) => number;

const finders = new Map<string, OffsetFinder | undefined>();

function finderOf(timeZone: string): OffsetFinder {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const offsetAt = (instant: number) => {
    const [, sign = '+', hours = 0, minutes = 0] = OFFSET.exec(format.format(instant)) ?? [];
    return (sign === '+' ? 1 : -1) * (60 * Number(hours) + Number(minutes));
  };
  // Asking takes microseconds, so it is done by the day, and by the event only around a change.
  const byDay = new Map<number, number>();
  const onDay = (day: number) => {
    const offset = byDay.get(day) ?? offsetAt(day * MS_PER_DAY);
    byDay.set(day, offset);
    return offset;
  };
  return (wall) => {
    const day = Math.floor(wall / MS_PER_DAY);
    const [before, after] = [onDay(day - 1), onDay(day + 2)];
    const holds = (offset: number) => offsetAt(wall - 60_000 * offset) === offset;
    // An hour that comes twice is taken the first time, and one that was skipped as if it had not been.
    return before === after || holds(before) || !holds(after) ? before : after;
  };
}

/** Minutes by which a zone such as Europe/Rome is ahead of UTC when its clocks show `wall`; NaN for no zone. */
export function zoneOffset(name: string, wall: number): number {
  if (!finders.has(name)) {
    if (finders.size > 1000) finders.clear();
    try {
      finders.set(name, finderOf(name));
    } catch {
      finders.set(name, undefined);
    }
  }
  return Number.isNaN(wall) ? wall : (finders.get(name)?.(wall) ?? Number.NaN);
}
