// Words for the hours, weekdays and months of a cycle.
import { type Cycle, PART_EDGES } from '../stats/cycles/calendar';

const NAMES = {
  week: 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' '),
  year: 'January February March April May June July August September October November December'.split(' '),
};

/** What a part of each cycle is called. */
export const PHASE_NAMES: Record<Cycle, string> = {
  day: 'time of day',
  week: 'day of the week',
  year: 'time of year',
};

/** "22:00", "Monday" or "March". */
export function partName(cycle: Cycle, part: number): string {
  return cycle === 'day' ? `${String(part).padStart(2, '0')}:00` : NAMES[cycle][part];
}

/** "22:00", "Mon" or "Mar". */
export function partLabel(cycle: Cycle, part: number): string {
  return partName(cycle, part).slice(0, cycle === 'day' ? 5 : 3);
}

/** A run of parts, which may pass the cycle's end: "from 22:00 to 04:00", "on Saturdays and Sundays", "in March". */
export function formatParts(cycle: Cycle, [first, last]: [number, number]): string {
  const parts = PART_EDGES[cycle].length - 1;
  const from = partName(cycle, first);
  if (cycle === 'day') return `from ${from} to ${partName(cycle, (last + 1) % parts)}`;
  const to = partName(cycle, last);
  const length = ((last - first + parts) % parts) + 1;
  if (length > 2) return `from ${from} to ${to}`;
  const names = length === 1 ? [from] : [from, to];
  return cycle === 'week' ? `on ${names.join('s and ')}s` : `in ${names.join(' and ')}`;
}
