// Heaps: one clock or one day of the calendar that stands for "unknown". A heap is judged against the fullest of its
// peers, not their mean, so that rounding, rhythms and clusters raise the bar by themselves.
import type { Calendar } from '../calendar';
import type { Random } from '../random';
import { countBelow, indices, sum } from '../summary';
import { monthOf, monthStart } from '../time-step';
import { MS_PER_DAY } from '../zone';

/** How coarsely an event's time is known. Its code is the index. */
export const PRECISIONS = ['exact', 'day', 'week', 'month', 'year'] as const;
export type Precision = (typeof PRECISIONS)[number];

export interface Heap {
  precision: Precision;
  /** The minute of the day; the day of the month, with 31 for the last; or 100 × month + day. */
  stamp: number;
  events: Int32Array;
}

const MINUTES = 1440;
const LAST_DAY = 31;
const DEFAULT_CLOCKS = [0, 1, 720, 721, 1439];
const DEFAULT_DAYS = [1, 15, LAST_DAY];
const DEFAULT_DATES = [101, 615, 630, 701, 702, 1231];
const FEWEST_EVENTS = 10;
/** Standard errors by which a heap exceeds its fullest peer. */
const LEAST_Z = 4;
/** Times its fullest peer. Any other full or half hour can be midnight in another zone, but needs far more. */
const LEAST_RATIO = { defaultClock: 2, otherClock: 10, day: 1.3, date: 3, singleNewYear: 8 };
const LEAST_SHARE = { defaultClock: 0.01, otherClock: 0.03 };
/** A heaped clock comes on so many days, and one that is no usual default at so many places. */
const FEWEST_REPEATS = 5;

const dayOf = (days: number) => Math.floor(Math.round(days * MS_PER_DAY) / MS_PER_DAY);
export const minuteOf = (days: number) => Math.floor(Math.round((days - dayOf(days)) * MS_PER_DAY) / 60_000);

const towers = (heap: number, peer: number, ratio: number) =>
  heap >= FEWEST_EVENTS && heap >= ratio * peer && heap - peer >= LEAST_Z * Math.sqrt(heap + peer);

function tally(keys: ArrayLike<number>, size: number): Float64Array {
  const counts = new Float64Array(size);
  for (let k = 0; k < keys.length; k++) counts[keys[k]]++;
  return counts;
}

function fullestPeer(counts: Float64Array, minute: number, all: number): number {
  const at = (shift: number) => (minute + shift + MINUTES) % MINUTES;
  // Summer time splits another zone's midnight between two hours.
  const isTwin = (shift: number) =>
    DEFAULT_CLOCKS.includes(at(shift)) || (Math.abs(shift) === 60 && !DEFAULT_CLOCKS.includes(minute));
  const shifts = Array.from(indices(241), (k) => k - 120).filter((shift) => shift !== 0 && !isTwin(shift));
  // Where clocks are mostly rounded to several hours, the peers lie that far off.
  for (const grid of [180, 240, 360, 480])
    if (sum(counts.filter((_, other) => (other - minute) % grid === 0)) >= 0.8 * all)
      shifts.push(-grid, grid);
  return Math.max(...shifts.map((shift) => counts[at(shift)]));
}

/** The heaped clocks among `events`, which all have one. `x` tells their places apart. */
export function clockHeaps(days: Float64Array, x: Float64Array, events: Int32Array): Heap[] {
  const minutes = events.map((i) => minuteOf(days[i]));
  const counts = tally(minutes, MINUTES);
  const distinct = (own: Int32Array, value: (i: number) => number) => new Set(Array.from(own, value)).size;
  const heaps = Array.from(counts.keys()).flatMap((stamp): Heap | [] => {
    const kind = DEFAULT_CLOCKS.includes(stamp) ? 'defaultClock' : stamp % 30 === 0 && 'otherClock';
    if (!kind || counts[stamp] < LEAST_SHARE[kind] * events.length) return [];
    if (!towers(counts[stamp], fullestPeer(counts, stamp, events.length), LEAST_RATIO[kind])) return [];
    const own = events.filter((_, k) => minutes[k] === stamp);
    const isWide = kind === 'defaultClock' || distinct(own, (i) => x[i]) >= FEWEST_REPEATS;
    return isWide && distinct(own, (i) => dayOf(days[i])) >= FEWEST_REPEATS
      ? { precision: 'day', stamp, events: own }
      : [];
  });
  // With hardly any other clock, these are the file's timetable, or dates alone.
  const others = counts.filter((count, minute) => count > 0 && !heaps.some(({ stamp }) => stamp === minute));
  return others.length >= FEWEST_REPEATS ? heaps : [];
}

/** Each date as 100 × month + day, its day of the month with 31 for the last, and its month counted from 1970. */
export function dateStamps(days: Float64Array): Record<'date' | 'day' | 'month', Int32Array> {
  const [date, day, month] = [0, 1, 2].map(() => new Int32Array(days.length));
  for (let i = 0, last = Number.NaN; i < days.length; i++) {
    const today = dayOf(days[i]);
    if (today === last) {
      [date[i], day[i], month[i]] = [date[i - 1], day[i - 1], month[i - 1]];
      continue;
    }
    last = today;
    month[i] = monthOf(today);
    const own = today - monthStart(month[i]) + 1;
    date[i] = 100 * ((((month[i] % 12) + 12) % 12) + 1) + own;
    day[i] = today + 1 === monthStart(month[i] + 1) ? LAST_DAY : own;
  }
  return { date, day, month };
}

/** How many events are left without their `most` fullest groups, so that one busy day makes no heap. */
function beyondFullest(events: Int32Array, groupOf: (i: number) => number, most: number): number {
  const sizes = new Map<number, number>();
  for (const i of events) sizes.set(groupOf(i), (sizes.get(groupOf(i)) ?? 0) + 1);
  return sum([...sizes.values()].sort((a, b) => b - a).slice(most));
}

/** The days of the year, and then of the month, that are heaped among `events`. */
export function dateHeaps({ days, unknown }: Calendar, events: Int32Array): Heap[] {
  const { date, day, month } = dateStamps(days);
  const clocks = tally(
    events.map((i) => minuteOf(days[i])),
    MINUTES,
  );
  const hasClocks = clocks.filter(Boolean).length >= FEWEST_REPEATS;
  // New Year's real events have real clocks.
  const lacksClock = (i: number) =>
    !hasClocks || !!unknown?.[i] || DEFAULT_CLOCKS.includes(minuteOf(days[i]));
  const byDate = tally(
    events.map((i) => date[i]),
    1232,
  );
  const isLong = days[days.length - 1] - days[0] > 90;
  const yearly = DEFAULT_DATES.flatMap((stamp): Heap | [] => {
    const monthsApart = (other: number) => Math.abs(Math.floor(other / 100) - Math.floor(stamp / 100));
    const isPeer = (other: number) =>
      !DEFAULT_DATES.includes(other) &&
      (other % 100 === stamp % 100 || monthsApart(other) <= 1 || monthsApart(other) === 11);
    const peer = Math.max(...byDate.filter((_, other) => isPeer(other)));
    if (!isLong || byDate[stamp] < LEAST_RATIO.date * peer) return [];
    const own = events.filter((i) => date[i] === stamp && lacksClock(i));
    const isHeap =
      towers(
        beyondFullest(own, (i) => month[i], 1),
        peer,
        LEAST_RATIO.date,
      ) ||
      (stamp === 101 && towers(own.length, peer, LEAST_RATIO.singleNewYear));
    return isHeap ? { precision: 'year', stamp, events: own } : [];
  });

  const taken = new Set(yearly.flatMap((heap) => Array.from(heap.events)));
  const rest = taken.size > 0 ? events.filter((i) => !taken.has(i)) : events;
  const byDay = tally(
    rest.map((i) => day[i]),
    LAST_DAY + 1,
  );
  const peer = Math.max(...byDay.filter((_, other) => !DEFAULT_DAYS.includes(other)));
  const monthly = DEFAULT_DAYS.flatMap((stamp): Heap | [] => {
    if (peer === 0 || byDay[stamp] < LEAST_RATIO.day * peer) return [];
    const all = rest.filter((i) => day[i] === stamp);
    const steady = beyondFullest(all, (i) => month[i], 2);
    if (!towers(steady, peer, LEAST_RATIO.day)) return [];
    const bare = all.filter(lacksClock);
    return { precision: 'month', stamp, events: 2 * bare.length >= all.length - peer ? bare : all };
  });
  return [...yearly, ...monthly];
}

/** The day, week, month or year that holds a time, up to but without its end. Weeks start on Monday. */
export function spanHolding(days: number, precision: Precision): [from: number, to: number] {
  const day = dayOf(days);
  if (precision === 'exact') return [days, days];
  if (precision === 'day') return [day, day + 1];
  if (precision === 'week') {
    const monday = 7 * Math.floor((day + 3) / 7) - 3;
    return [monday, monday + 7];
  }
  const months = precision === 'month' ? 1 : 12;
  const first = months * Math.floor(monthOf(day) / months);
  return [monthStart(first), monthStart(first + months)];
}

/**
 * Gives each coarse time a place in its day, month or year: anywhere in a random one of the gaps between the finer times
 * there. So the coarse events follow the others' rhythm, as they would on a fixed map. Times are multiples of `step`, if
 * that is not 0.
 */
export function spreadCoarseTimes(
  days: Float64Array,
  precisions: Uint8Array,
  step: number,
  random: Random,
): Float64Array {
  const spread = days.map((day) => day + step * random.uniform());
  const [first, last] = [days[0], days[days.length - 1] + step];
  for (let code = 1; code < PRECISIONS.length; code++) {
    if (!precisions.includes(code)) continue;
    const finer = spread.filter((_, i) => precisions[i] < code).sort();
    for (let i = 0; i < days.length; i++) {
      if (precisions[i] !== code) continue;
      const [start, end] = spanHolding(days[i], PRECISIONS[code]);
      const [from, to] = [Math.max(start, first), Math.min(end, last)];
      const [low, high] = [countBelow(finer, from), countBelow(finer, to)];
      const gap = low + random.below(Math.max(0, high - low) + 1);
      const [after, before] = [gap > low ? finer[gap - 1] : from, gap < high ? finer[gap] : to];
      spread[i] = after + (before - after) * random.uniform();
    }
  }
  return spread.map((day, i) => (precisions[i] ? day : days[i]));
}
