// Groups of events. Those that share a place or a time are handled once, large patterns are binned into the same form,
// and a counting sort lists the members of each group.
import type { Bandwidth, Events } from './pattern';

/** Distinct or binned points, each at the mean of its events. Times are points with y = 0. */
export interface Groups {
  x: Float64Array;
  y: Float64Array;
  count: Float64Array;
  /** The group of each event. */
  of: Int32Array;
}

export interface Grouping {
  places: Groups;
  times: Groups;
  /** How the events were binned, as a sentence; null where none was moved. */
  approximation: string | null;
}

/** Times lie on a line, so even bins this fine leave few of them. */
const TIME_BINS_PER_BANDWIDTH = 256;

function hashPoint(words: Int32Array): number {
  let hash = 0;
  for (let i = 0; i < 4; i++) {
    hash = Math.imul(hash ^ words[i], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return Math.imul(hash, 0x85ebca6b);
}

/** Groups in order of first appearance: equal points, or with a `step` those in one square of that side. */
export function groupPoints(x: Float64Array, y: Float64Array, step = 0): Groups {
  const n = x.length;
  const bits = Math.ceil(Math.log2(2 * n + 2));
  const slots = new Int32Array(2 ** bits);
  const key = new Float64Array(2);
  const words = new Int32Array(key.buffer);
  const keys = new Float64Array(2 * n);
  const of = new Int32Array(n);
  let size = 0;
  for (let i = 0; i < n; i++) {
    // Adding 0 turns −0 into 0, which has other bits.
    key[0] = (step ? Math.round(x[i] / step) : x[i]) + 0;
    key[1] = (step ? Math.round(y[i] / step) : y[i]) + 0;
    let slot = hashPoint(words) >>> (32 - bits);
    while (slots[slot] && (keys[2 * slots[slot] - 2] !== key[0] || keys[2 * slots[slot] - 1] !== key[1])) {
      slot = (slot + 1) & (slots.length - 1);
    }
    if (!slots[slot]) {
      keys[2 * size] = key[0];
      keys[2 * size + 1] = key[1];
      slots[slot] = ++size;
    }
    of[i] = slots[slot] - 1;
  }
  const groups = { x: new Float64Array(size), y: new Float64Array(size), count: new Float64Array(size), of };
  for (let i = 0; i < n; i++) {
    const g = of[i];
    groups.count[g]++;
    groups.x[g] += (x[i] - groups.x[g]) / groups.count[g];
    groups.y[g] += (y[i] - groups.y[g]) / groups.count[g];
  }
  return groups;
}

export function exactGrouping({ x, y, t }: Events): Grouping {
  return {
    places: groupPoints(x, y),
    times: groupPoints(t, new Float64Array(t.length)),
    approximation: null,
  };
}

/** Bins places into squares of 1/`fineness` of the bandwidth, and times likewise but more finely. */
export function binnedGrouping({ x, y, t }: Events, bandwidth: Bandwidth, fineness: number): Grouping {
  return {
    places: groupPoints(x, y, bandwidth.space / fineness),
    times: groupPoints(t, new Float64Array(t.length), bandwidth.time / TIME_BINS_PER_BANDWIDTH),
    approximation: `For speed, places were binned to 1/${fineness} of the spatial bandwidth and times to 1/${TIME_BINS_PER_BANDWIDTH} of the temporal one.`,
  };
}

/** Up to so many events nothing is binned, whatever it costs, so that the papers' data get the exact statistic. */
export const ALWAYS_EXACT_EVENTS = 2000;
/** Beyond so many events, the pass that finds the distinct places is saved. */
const NEVER_EXACT_EVENTS = 200_000;
/** Bins to a bandwidth, finest first. Even the coarsest adds only about 1/768 to a kernel's variance. */
export const FINENESS = [64, 32, 16, 8];

/** The exact grouping if it is affordable, or else the finest binning that is, or else the coarsest. */
export function affordableGrouping(
  events: Events,
  bandwidth: Bandwidth,
  affordable: (grouping: Grouping) => boolean,
): Grouping {
  const n = events.t.length;
  const exact = n <= NEVER_EXACT_EVENTS ? exactGrouping(events) : undefined;
  if (exact && (n <= ALWAYS_EXACT_EVENTS || affordable(exact))) return exact;
  let binned = binnedGrouping(events, bandwidth, FINENESS[0]);
  for (const fineness of FINENESS.slice(1))
    if (!affordable(binned)) binned = binnedGrouping(events, bandwidth, fineness);
  // Binning that saves little is not worth its error.
  return exact && binned.places.x.length > 0.7 * exact.places.x.length ? exact : binned;
}

/** For each of `count` classes, how many of the `keys` are below it; then how many there are. */
export function countsBefore(keys: Int32Array, count: number): Int32Array {
  const before = new Int32Array(count + 1);
  for (let i = 0; i < keys.length; i++) before[keys[i] + 1]++;
  for (let key = 0; key < count; key++) before[key + 1] += before[key];
  return before;
}

/** The indices that sort `keys`, stably, given their `countsBefore`. */
export function orderBy(keys: Int32Array, before: Int32Array): Int32Array {
  const next = before.slice();
  const order = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) order[next[keys[i]]++] = i;
  return order;
}
