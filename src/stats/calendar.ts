// Where a date falls in its day, week and year, and which of these cycles a set of dates can speak of.

import { pick } from './pattern';
import { orderStatistic } from './summary';
import { MS_PER_DAY } from './zone';

export const CYCLES = ['day', 'week', 'year'] as const;
export type Cycle = (typeof CYCLES)[number];

/** The events' dates. */
export interface Calendar {
  /** Days since 1970-01-01 on each event's own clock. */
  days: Float64Array;
  /** 1 for an event with no time of day. */
  unknown?: Uint8Array;
  /** A day in the unit of the pattern's times, where that is not the day. */
  dayLength?: number;
}

export const CYCLE_DAYS: Record<Cycle, number> = { day: 1, week: 7, year: 365.2425 };

/** Where each hour, weekday or month starts, and the last one ends, in days. Every year is laid on a leap year. */
export const PART_EDGES: Record<Cycle, number[]> = {
  day: Array.from({ length: 25 }, (_, hour) => hour / 24),
  week: [0, 1, 2, 3, 4, 5, 6, 7],
  year: [0, 31, 60, 91, 121, 152, 182, 213, 244, 274, 305, 335, 366],
};

/** Half a millisecond: 07:00 as a fraction of a day may fall just short of 7/24. */
const ROUNDING = 0.5 / MS_PER_DAY;
/** 1970-01-01 was a Thursday. */
const FIRST_WEEKDAY = 3;

function daysIntoCycle(cycle: Cycle, day: number): number {
  if (cycle !== 'year') return cycle === 'day' ? 0 : (((day + FIRST_WEEKDAY) % 7) + 7) % 7;
  const date = new Date(day * MS_PER_DAY);
  return PART_EDGES.year[date.getUTCMonth()] + date.getUTCDate() - 1;
}

/** For each date, the days since midnight, Monday or 1 January. It is quickest on dates in order. */
function phasesIn(cycle: Cycle, days: Float64Array): Float64Array {
  const phase = new Float64Array(days.length);
  for (let k = 0, lastDay = Number.NaN, start = 0; k < days.length; k++) {
    const day = Math.floor(days[k] + ROUNDING);
    if (day !== lastDay) start = daysIntoCycle(cycle, day);
    lastDay = day;
    phase[k] = start + Math.max(0, days[k] - day);
  }
  return phase;
}

/** The hour, the weekday from Monday or the month, counted from 0, of a phase. */
function partAt(cycle: Cycle, phase: number): number {
  if (cycle === 'day') return Math.min(23, Math.floor((phase + ROUNDING) * 24));
  if (cycle === 'week') return Math.floor(phase);
  const early = Math.floor(phase / 31);
  return phase >= PART_EDGES.year[early + 1] ? early + 1 : early;
}

/** The events that a cycle can use, and where in it they fall. */
export interface Phases {
  cycle: Cycle;
  /** Indices of the events; all else is in this order. */
  events: Int32Array;
  days: Float64Array;
  phase: Float64Array;
  part: Uint8Array;
  /** From the first date to the last, leaving out stray ones. */
  span: [from: number, to: number];
}

/** Dates beyond this share at either end do not lengthen the record, so that a few mistyped years cannot. */
const STRAYS = 0.005;
/** The span is read from at most so many events, which leaves a hundred strays at each end. */
const SPAN_SAMPLE = 20_000;

export function phasesOf(calendar: Calendar, cycle: Cycle): Phases {
  const unknown = cycle === 'day' ? calendar.unknown : undefined;
  const all = new Int32Array(calendar.days.length);
  let n = 0;
  for (let i = 0; i < all.length; i++) if (!unknown?.[i]) all[n++] = i;
  const events = all.subarray(0, n);
  const days = unknown ? pick(calendar.days, events) : calendar.days;
  const phase = phasesIn(cycle, days);
  const part = new Uint8Array(n);
  for (let k = 0; k < n; k++) part[k] = partAt(cycle, phase[k]);
  const taken = Math.min(n, SPAN_SAMPLE);
  const sample = new Float64Array(taken).map((_, k) => days[Math.floor((k * n) / taken)]);
  const strays = Math.floor(STRAYS * taken);
  const [from, to] = [strays, taken - 1 - strays].map((index) => (n ? orderStatistic(sample, index) : 0));
  return { cycle, events, days, phase, part, span: [from, to] };
}

/** A convention: ten events for each of the fewest cycles. */
export const FEWEST_EVENTS = 30;
/** Two cycles that agree are one coincidence. */
export const FEWEST_CYCLES = 3;
/** A record of three seasons need not reach the ends of its first and last years, so 2¼ cycles are enough. */
const SHORTFALL = 0.75;
/** Midnight moves by an hour with daylight saving, so two hours of the day are no clock. */
const FEWEST_PARTS = 3;

/** The times are too coarse, the record is too short, or the events are too few. */
export type Obstacle = 'resolution' | 'span' | 'events';

/**
 * Whether two successive dates are one to five days apart. Monthly dates fall on every weekday too, but show no week.
 */
function hasNearDays(days: Float64Array): boolean {
  for (let k = 1; k < days.length; k++) {
    const gap = Math.floor(days[k]) - Math.floor(days[k - 1]);
    if (gap > 0 && gap < 6) return true;
  }
  return false;
}

/** What keeps these dates from showing their cycle, if anything. */
export function obstacleTo({ cycle, days, part, span }: Phases): Obstacle | null {
  if (days.length < FEWEST_EVENTS) return 'events';
  if (span[1] - span[0] < (FEWEST_CYCLES - SHORTFALL) * CYCLE_DAYS[cycle]) return 'span';
  const seen = new Uint8Array(PART_EDGES[cycle].length);
  for (let k = 0; k < part.length; k++) seen[part[k]] = 1;
  const coarse = seen.filter(Boolean).length < FEWEST_PARTS || (cycle === 'week' && !hasNearDays(days));
  return coarse ? 'resolution' : null;
}
