// The clock on which change is judged. It counts events, so that every tick is as informative as the next, but
// events in busy spells count for less, so that an outbreak stays as brief on this clock as it was in fact.
// The weights depend on time alone, which leaves a separable intensity separable.

import { clamp } from '../numbers';
import { countBelow, sum } from '../summary';
import { orthonormal } from '../vectors';

/** No spell counts for more than this many times its share of the period… */
const BUSIEST = 1.4;
/** …unless that would leave fewer events' worth than this, as one stray date would. */
const LEAST_WORTH = 60;
/** The rate is taken over this share of the period on either side. */
const RATE_REACH = 0.025;

/** Runs of consecutive events, about equally long on the clock. Tied times are never parted. */
export interface EventClock {
  /** Tick b holds the events from starts[b] up to starts[b + 1]. */
  starts: Int32Array;
  /** What one event of each tick counts for, at most 1. */
  worth: Float64Array;
  /** Each tick's share of the clock, and where its middle stands, from 0 to 1. */
  share: Float64Array;
  middle: Float64Array;
}

/** The first event of each distinct time, and then the number of events. */
function distinctStarts(t: Float64Array): Int32Array {
  const starts = new Int32Array(t.length + 1);
  let count = 0;
  for (let i = 0; i < t.length; i++) if (i === 0 || t[i] !== t[i - 1]) starts[count++] = i;
  starts[count] = t.length;
  return starts.subarray(0, count + 1);
}

/** The rate about each distinct time, as a multiple of the mean. A time's events fill the gap around it. */
function relativeRates(t: Float64Array, starts: Int32Array): Float64Array {
  const count = starts.length - 1;
  if (count < 2) return new Float64Array(count).fill(1);
  const edges = new Float64Array(count + 1);
  for (let g = 1; g < count; g++) edges[g] = (t[starts[g - 1]] + t[starts[g]]) / 2;
  edges[0] = 2 * t[0] - edges[1];
  edges[count] = 2 * t[t.length - 1] - edges[count - 1];
  const span = edges[count] - edges[0];
  const eventsBefore = (time: number) => {
    const g = clamp(countBelow(edges, time) - 1, 0, count - 1);
    const along = (time - edges[g]) / (edges[g + 1] - edges[g]) || 0;
    return starts[g] + along * (starts[g + 1] - starts[g]);
  };
  return new Float64Array(count).map((_, g) => {
    const from = Math.max(edges[0], t[starts[g]] - RATE_REACH * span);
    const to = Math.min(edges[count], t[starts[g]] + RATE_REACH * span);
    return ((eventsBefore(to) - eventsBefore(from)) / t.length) * (span / (to - from)) || 1;
  });
}

/** What the events of each distinct time count for together. */
function worthOfTimes(t: Float64Array, starts: Int32Array): Float64Array {
  const rates = relativeRates(t, starts);
  const under = (cap: number) =>
    rates.map((rate, g) => (starts[g + 1] - starts[g]) * Math.min(1, cap / rate));
  let worth = under(BUSIEST);
  for (let cap = 2 * BUSIEST; sum(worth) < Math.min(LEAST_WORTH, t.length / 2); cap *= 2) worth = under(cap);
  // Capping lowers the mean rate, and so the cap: repeat until it settles.
  for (let last = t.length, total = sum(worth); total < 0.99 * last; last = total, total = sum(worth)) {
    const next = under((BUSIEST * total) / t.length);
    if (sum(next) < LEAST_WORTH) break;
    worth = next;
  }
  return worth;
}

/** For sorted times, a clock of at most `ticks` ticks. */
export function eventClock(t: Float64Array, ticks: number): EventClock {
  const times = distinctStarts(t);
  const ofTimes = worthOfTimes(t, times);
  const total = sum(ofTimes);
  const starts: number[] = [];
  const worths: number[] = [];
  for (let g = 0, before = 0, last = -1; g < ofTimes.length; before += ofTimes[g++]) {
    const tick = Math.floor((ticks * (before + ofTimes[g] / 2)) / total);
    if (tick !== last) {
      starts.push(times[g]);
      worths.push(0);
    }
    worths[worths.length - 1] += ofTimes[g];
    last = tick;
  }
  starts.push(t.length);
  const share = Float64Array.from(worths, (worth) => worth / total);
  let passed = 0;
  return {
    starts: Int32Array.from(starts),
    worth: Float64Array.from(worths, (worth, b) => worth / (starts[b + 1] - starts[b])),
    share,
    middle: share.map((own) => {
      passed += own;
      return passed - own / 2;
    }),
  };
}

/** Curves over the ticks as vectors, orthonormal after the constant. Those that add nothing are left out. */
export function asVectors({ share, middle }: EventClock, curves: ((s: number) => number)[]): Float64Array[] {
  const roots = share.map(Math.sqrt);
  return orthonormal(
    curves.map((curve) => middle.map((s, b) => roots[b] * curve(s))),
    roots,
  );
}

/** cos πjs for j = 1, 2, …: the slowest first, and no more than the ticks can tell apart. */
export function cosines(clock: EventClock, most: number): Float64Array[] {
  const length = Math.min(most, clock.share.length - 1);
  return asVectors(
    clock,
    Array.from({ length }, (_, j) => (s: number) => Math.cos(Math.PI * (j + 1) * s)),
  );
}

/** The shortest time that takes up so large a share of the clock. */
export function shortestSpell(t: Float64Array, { starts, middle }: EventClock, share: number): number {
  const timeOf = (b: number) => t[(starts[b] + starts[b + 1] - 1) >> 1];
  let shortest = t[t.length - 1] - t[0];
  for (let from = 0, to = 0; from < middle.length; from++) {
    while (to < middle.length && middle[to] - middle[from] < share) to++;
    if (to < middle.length) shortest = Math.min(shortest, timeOf(to) - timeOf(from));
  }
  return shortest;
}
