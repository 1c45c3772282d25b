import type { Calendar } from '../stats/cycles/calendar';
import type { Dataset, Frame } from './dataset';
import { localTimes, toLocal } from './local-time';
import { datedAxis } from './time-origin';

export type DatedEvents = Pick<Dataset, 'pattern' | 'frame' | 'clock'>;

/** From a time to days since 1970 on the file's own clock, for dates and for numbers that count from one. */
export function dateFinder(frame: Pick<Frame, 'time'>): (t: number) => number {
  return datedAxis(frame)?.toDays ?? ((t) => toLocal(frame, t));
}

/** The events' dates on the file's own clock. Undefined where times are plain numbers with no origin. */
export function calendarOf(dataset: DatedEvents): Calendar | undefined {
  const { pattern, frame, clock } = dataset;
  if (frame.time.kind === 'date') return { days: localTimes(dataset), unknown: clock?.unknown };
  const toDays = datedAxis(frame)?.toDays;
  return toDays && { days: pattern.t.map(toDays), dayLength: 1 / (toDays(1) - toDays(0)) };
}
