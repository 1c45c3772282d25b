// Words for the hours, weekdays and months of a cycle.
import { type Cycle, PART_EDGES } from '../stats/calendar';
import { clamp } from '../stats/numbers';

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

/** What a folded time is called. Each name starts with its unit, in which hour, day or month p runs from p to p + 1. */
export const FOLDED_NAMES: Record<Cycle, string> = {
  day: 'Hour of the day',
  week: 'Day of the week',
  year: 'Month of the year',
};

/** A folded time: "22:30", "Mon 06:00" or "15 Mar". With `whole`, a day or month alone. */
export function formatFolded(cycle: Cycle, t: number, whole = false): string {
  if (!Number.isFinite(t)) return '–';
  const edges = PART_EDGES[cycle];
  const clock = (minutes: number) =>
    [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
  if (cycle === 'day') return clock(Math.round(60 * clamp(t, 0, 24)));
  const part = clamp(Math.floor(t + 1e-9), 0, edges.length - 2);
  const label = partLabel(cycle, part);
  const within = clamp(t - part, 0, 1);
  if (whole) return label;
  if (cycle === 'week') return `${label} ${clock(Math.round(1440 * within))}`;
  const days = edges[part + 1] - edges[part];
  return `${Math.min(days, 1 + Math.floor(within * days + 1e-6))} ${label}`;
}

/** Reads what `formatFolded` writes, or else a plain number. */
export function parseFolded(cycle: Cycle, text: string): number {
  const [, day = 1, name, hours = 0, minutes = 0] =
    /^(?:(?:(\d\d?) )?([a-z]{3})[a-z]*)? ?(?:(\d\d?):([0-5]\d))?$/i.exec(text.trim()) ?? [];
  const clock = Number(hours) + Number(minutes) / 60;
  if (cycle === 'day' || !name) return cycle === 'day' && hours && !name ? clock : Number(text);
  const part = NAMES[cycle].findIndex((each) => each.toLowerCase().startsWith(name.toLowerCase()));
  const edges = PART_EDGES[cycle];
  return part < 0 ? Number.NaN : part + (Number(day) - 1 + clock / 24) / (edges[part + 1] - edges[part]);
}

/** About `count` starts of hours, days or months within a stretch of folded time. */
export function foldedTicks(cycle: Cycle, [start, end]: [number, number], count: number): number[] {
  const parts = PART_EDGES[cycle].length - 1;
  const stride = cycle === 'week' ? 1 : ([1, 2, 3].find((each) => (end - start) / each <= 1.5 * count) ?? 6);
  return Array.from({ length: parts / stride }, (_, k) => k * stride).filter((t) => t >= start && t <= end);
}
