// The clock on which change is judged. It runs from 0 to 1 and counts events, so that all its parts are about equally
// informative. But events in busy spells count for less, so that an outbreak stays nearly as brief on the clock as it
// was in fact. An event at time t has the weight
//
//   w = min(1, cap / r(t)),
//
// where r(t) is the rate within 2.5% of the record on either side of t, over the mean rate. The cap is 1.4 times the
// mean weight; `weightsOfTimes` finds it by iteration, and says where it is higher. The weights depend on time alone,
// which leaves a separable intensity separable.
//
// The clock is cut into equal parts, and each distinct time goes to the part that holds the middle of its weight. A
// part that gets any time is a tick. Tick b has the share q_b of all the weight, and its middle stands at s_b. A curve
// g(s) becomes the vector √q_b g(s_b), and curves are made orthonormal in their order, after the constant.
import { clamp } from '../numbers';
import { countBelow, sum } from '../summary';
import { orthonormal } from '../vectors';

/**
 * No spell counts for more than this many times its share of the record. The value is a design choice: 1 would weigh
 * down the chance ripples of a steady rate, and a much larger one would let a flood of events fill the clock.
 */
const RATE_CAP = 1.4;
/**
 * One stray date makes all the rest a busy spell, so the cap may not leave less weight than this. It is a design
 * choice, at three times the fewest events that the test of lasting change takes.
 */
const LEAST_TOTAL_WEIGHT = 60;
/** The rate is taken over this share of the record on either side: in all, half of what a cluster may last. */
const RATE_REACH = 0.025;

/** Runs of consecutive events, about equally long on the clock. Tied times are never parted. */
export interface EventClock {
  /** Tick b holds the events from starts[b] up to starts[b + 1]. */
  starts: Int32Array;
  /** The mean weight of each tick's events, at most 1. */
  weight: Float64Array;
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

/**
 * The summed weight of the events at each distinct time. The cap starts at 1.4, and doubles while the total weight is
 * under min(60, n/2). It is then set to 1.4 times the mean weight, again and again, until a round lowers the total by
 * 1% or less, or would leave under 60.
 */
function weightsOfTimes(t: Float64Array, starts: Int32Array): Float64Array {
  const rates = relativeRates(t, starts);
  const cappedAt = (cap: number) =>
    rates.map((rate, g) => (starts[g + 1] - starts[g]) * Math.min(1, cap / rate));
  let weights = cappedAt(RATE_CAP);
  for (let cap = 2 * RATE_CAP; sum(weights) < Math.min(LEAST_TOTAL_WEIGHT, t.length / 2); cap *= 2)
    weights = cappedAt(cap);
  // Capping lowers the mean rate, and so the cap: repeat until it settles.
  for (let last = t.length, total = sum(weights); total < 0.99 * last; last = total, total = sum(weights)) {
    const next = cappedAt((RATE_CAP * total) / t.length);
    if (sum(next) < LEAST_TOTAL_WEIGHT) break;
    weights = next;
  }
  return weights;
}

/** For sorted times, a clock of at most `ticks` ticks. */
export function eventClock(t: Float64Array, ticks: number): EventClock {
  const times = distinctStarts(t);
  const ofTimes = weightsOfTimes(t, times);
  const total = sum(ofTimes);
  const starts: number[] = [];
  const totals: number[] = [];
  for (let g = 0, before = 0, last = -1; g < ofTimes.length; before += ofTimes[g++]) {
    const tick = Math.floor((ticks * (before + ofTimes[g] / 2)) / total);
    if (tick !== last) {
      starts.push(times[g]);
      totals.push(0);
    }
    totals[totals.length - 1] += ofTimes[g];
    last = tick;
  }
  starts.push(t.length);
  const share = Float64Array.from(totals, (own) => own / total);
  let passed = 0;
  return {
    starts: Int32Array.from(starts),
    weight: Float64Array.from(totals, (own, b) => own / (starts[b + 1] - starts[b])),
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

/** The least time between the middle events of two ticks that are at least `share` apart on the clock. */
export function shortestSpell(t: Float64Array, { starts, middle }: EventClock, share: number): number {
  const timeOf = (b: number) => t[(starts[b] + starts[b + 1] - 1) >> 1];
  let shortest = t[t.length - 1] - t[0];
  for (let from = 0, to = 0; from < middle.length; from++) {
    while (to < middle.length && middle[to] - middle[from] < share) to++;
    if (to < middle.length) shortest = Math.min(shortest, timeOf(to) - timeOf(from));
  }
  return shortest;
}
