import { significant } from '../stats/numbers';
import type { Frame } from './dataset';
import { formatDuration } from './frame';
import { timeUnit } from './units';

/** Days as hours, months or years where those read better. */
export function roughDuration(frame: Frame, duration: number): string {
  const units = { year: 365.25, month: 30.44, day: 1, hour: 1 / 24, minute: 1 / 1440 };
  const found =
    timeUnit(frame) === 'days' &&
    Object.entries(units).find(([, days]) => duration >= (days > 1 ? 3 : 2) * days);
  if (found) return `${Math.round(duration / found[1])} ${found[0]}s`;
  const text = formatDuration(frame, significant(duration, 2));
  return timeUnit(frame) ? text : `${text} units of ${frame.time.name}`;
}
