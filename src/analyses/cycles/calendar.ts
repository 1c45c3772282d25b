import type { Dataset } from '../../formats/dataset';
import { localTimes } from '../../formats/local-time';
import type { Calendar } from '../../stats/cycles/calendar';

export type Dated = Pick<Dataset, 'pattern' | 'frame' | 'clock'>;

/** The events' dates on the file's own clock. Undefined where times are plain numbers. */
export function calendarOf(dataset: Dated): Calendar | undefined {
  if (dataset.frame.time.kind !== 'date') return undefined;
  return { days: localTimes(dataset), unknown: dataset.clock?.unknown };
}

/** What a worker needs to hold out events at random and to look around the cycles. */
export interface SeededEvents {
  pattern: Dataset['pattern'];
  seed: number;
  calendar?: Calendar;
}

export function seededEvents(dataset: Dated, seed: number): SeededEvents {
  return { pattern: dataset.pattern, seed, calendar: calendarOf(dataset) };
}
