import { calendarOf, type DatedEvents } from '../formats/local-time';
import type { Calendar } from '../stats/calendar';
import type { Pattern } from '../stats/pattern';

/** What a worker needs to hold out events at random and to look around the cycles. */
export interface SeededEvents {
  pattern: Pattern;
  seed: number;
  calendar?: Calendar;
}

export function seededEvents(dataset: DatedEvents, seed: number): SeededEvents {
  return { pattern: dataset.pattern, seed, calendar: calendarOf(dataset) };
}
