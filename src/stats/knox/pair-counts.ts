// Pairs of events by bands of distance and lag, counted exactly and without visiting them all.
//
// A k-d tree cuts the places into buckets, once. For each pairing of places and times, one pass lists each bucket's
// events in order of time. An event then meets only the nearby buckets, and in them only the run of events within the
// longest lag. Where the whole bucket lies in one band of distance, as a busy address always does, the run is counted
// by bisection. The buckets are the smaller the more pairs are close in time, so that tied times cost little either.
import { indices } from '../summary';

/** Three coordinates for each event, in a space where distances are straight lines. */
export type Places = Float64Array;

/** Upper ends, rising. A band holds what is above the last end, up to and including its own. */
export interface Bands {
  distances: number[];
  lags: number[];
}

/** Of all pairs, roughly the shares within the last distance and within the last lag. They affect only the speed. */
export interface Shares {
  space: number;
  time: number;
}

interface Node {
  /** The least x, y and z, then the greatest. */
  box: Float64Array;
  /** Its run of the events, once they are listed bucket by bucket. */
  from: number;
  to: number;
  halves: [Node, Node] | null;
}

/** A run of up to so many events is quicker to visit than to test against its box. */
const SHORT_RUN = 8;

/** The events that a bucket may hold. The cube root balances the buckets inside a distance against those on its edge. */
function bucketSize(events: number, { space, time }: Shares): number {
  return 2 * Math.max(SHORT_RUN, 3 / time, Math.cbrt((1 + events * space) / time ** 2));
}

/** Halves each box along its longest side, until it holds few events or one place. Reorders `order`. */
function buildTree(places: Places, order: Int32Array, from: number, to: number, most: number): Node {
  const box = new Float64Array(6).fill(Infinity, 0, 3).fill(-Infinity, 3);
  for (let i = from; i < to; i++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = places[3 * order[i] + axis];
      if (value < box[axis]) box[axis] = value;
      if (value > box[3 + axis]) box[3 + axis] = value;
    }
  }
  const sides = [0, 1, 2].map((axis) => box[3 + axis] - box[axis]);
  const axis = sides.indexOf(Math.max(...sides));
  if (to - from <= most || sides[axis] === 0) return { box, from, to, halves: null };
  const middle = box[axis] + sides[axis] / 2;
  let cut = from;
  for (let i = from; i < to; i++) {
    const event = order[i];
    const value = places[3 * event + axis];
    // The middle of two neighbouring numbers is one of them.
    if (value >= middle && value > box[axis]) continue;
    order[i] = order[cut];
    order[cut++] = event;
  }
  const halves: Node['halves'] = [
    buildTree(places, order, from, cut, most),
    buildTree(places, order, cut, to, most),
  ];
  return { box, from, to, halves };
}

const bucketsOf = (node: Node): Node[] => node.halves?.flatMap(bucketsOf) ?? [node];

function squaredGap(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let axis = 0; axis < 3; axis++) {
    const gap = Math.max(0, a[axis] - b[3 + axis], b[axis] - a[3 + axis]);
    total += gap * gap;
  }
  return total;
}

/** The first band that holds the value, or the number of bands. */
function bandOf(ends: Float64Array, value: number): number {
  let band = 0;
  for (let k = 0; k < ends.length; k++) band += +(value > ends[k]);
  return band;
}

export class PairCounter {
  private readonly root: Node;
  private readonly buckets: Node[];
  /** x, y, z and the bucket of each event, side by side because they are read in a random order. */
  private readonly sites: Float64Array;
  /** x, y, z and t of each event, by bucket and then by time. */
  private readonly listed: Float64Array;
  private readonly squares: Float64Array;
  private readonly lags: Float64Array;

  constructor(places: Places, { distances, lags }: Bands, shares: Shares) {
    const n = places.length / 3;
    const order = indices(n);
    this.root = buildTree(places, order, 0, n, bucketSize(n, shares));
    this.buckets = bucketsOf(this.root);
    this.sites = new Float64Array(4 * n);
    this.listed = new Float64Array(4 * n);
    this.squares = Float64Array.from(distances, (distance) => distance * distance);
    this.lags = Float64Array.from(lags);
    this.buckets.forEach(({ from, to }, bucket) => {
      for (let i = from; i < to; i++) {
        for (let axis = 0; axis < 3; axis++) this.sites[4 * order[i] + axis] = places[3 * order[i] + axis];
        this.sites[4 * order[i] + 3] = bucket;
      }
    });
  }

  /** The pairs in each cell, lags running fastest, where the rising time `times[s]` goes to the place `dealt[s]`. */
  count(times: Float64Array, dealt: Int32Array, report?: (done: number) => void): Float64Array {
    const { sites, listed, squares } = this;
    const next = Int32Array.from(this.buckets, ({ from }) => from);
    for (let s = 0; s < times.length; s++) {
      const site = 4 * dealt[s];
      const at = 4 * next[sites[site + 3]]++;
      listed[at] = sites[site];
      listed[at + 1] = sites[site + 1];
      listed[at + 2] = sites[site + 2];
      listed[at + 3] = times[s];
    }
    const counts = new Float64Array(squares.length * this.lags.length);
    const reach = squares[squares.length - 1];
    const visit = (bucket: Node, node: Node): void => {
      if (node.from > bucket.from || squaredGap(bucket.box, node.box) > reach) return;
      if (node.halves) {
        visit(bucket, node.halves[0]);
        visit(bucket, node.halves[1]);
      } else if (node.to - node.from < bucket.to - bucket.from) this.addPairs(node, bucket, counts);
      else this.addPairs(bucket, node, counts);
    };
    for (const bucket of this.buckets) {
      visit(bucket, this.root);
      report?.(bucket.to / times.length);
    }
    return counts;
  }

  private addPairs(own: Node, other: Node, counts: Float64Array): void {
    const { listed, squares, lags } = this;
    const { box, to } = other;
    const reach = squares[squares.length - 1];
    const longest = lags[lags.length - 1];
    const oneCell = counts.length === 1;
    let first = other.from;
    let end = other.from;
    for (let i = own.from; i < own.to; i++) {
      const x = listed[4 * i];
      const y = listed[4 * i + 1];
      const z = listed[4 * i + 2];
      const t = listed[4 * i + 3];
      if (own === other) end = i;
      else end = this.firstAfter(end, to, t, longest, true);
      first = this.firstAfter(first, end, t, -longest, false);
      if (end - first > SHORT_RUN) {
        let nearest = 0;
        let furthest = 0;
        for (let axis = 0; axis < 3; axis++) {
          const below = box[axis] - listed[4 * i + axis];
          const above = listed[4 * i + axis] - box[3 + axis];
          const gap = Math.max(below, above, 0);
          const span = Math.min(below, above);
          nearest += gap * gap;
          furthest += span * span;
        }
        if (nearest > reach) continue;
        const band = bandOf(squares, nearest);
        if (furthest <= squares[band]) {
          this.addRun(first, end, t, counts, band * lags.length);
          continue;
        }
      }
      let close = 0;
      for (let j = first; j < end; j++) {
        const dx = listed[4 * j] - x;
        const dy = listed[4 * j + 1] - y;
        const dz = listed[4 * j + 2] - z;
        const squared = dx * dx + dy * dy + dz * dz;
        // With one cell there is no branch to mispredict.
        if (oneCell) close += +(squared <= reach);
        else if (squared <= reach)
          counts[bandOf(squares, squared) * lags.length + bandOf(lags, Math.abs(listed[4 * j + 3] - t))]++;
      }
      counts[0] += close;
    }
  }

  /** Adds a run, all within the longest lag of `t`, to the row of `counts` that starts at `row`. */
  private addRun(from: number, to: number, t: number, counts: Float64Array, row: number): void {
    const { lags } = this;
    let first = from;
    let end = to;
    for (let band = lags.length - 1; band > 0; band--) {
      const wider = end - first;
      first = this.firstAfter(first, end, t, -lags[band - 1], false);
      end = this.firstAfter(first, end, t, lags[band - 1], true);
      counts[row + band] += wider - (end - first);
    }
    counts[row] += end - first;
  }

  /** In a run, the first event that is `lag` or more after `t`, or `strictly` more. It gallops, since most are near. */
  private firstAfter(from: number, to: number, t: number, lag: number, strictly: boolean): number {
    const { listed } = this;
    let low = from;
    let high = to;
    for (let stride = 0; low < high; stride = 2 * stride + 1) {
      const probe = Math.min(low + stride, (low + high) >> 1);
      const since = listed[4 * probe + 3] - t;
      if (since > lag || (since === lag && !strictly)) high = probe;
      else low = probe + 1;
      stride = Math.min(stride, high - low);
    }
    return low;
  }
}

/** The pairs in each band of distance, whatever their lag. */
export function pairsByDistance(
  places: Places,
  distances: number[],
  share: number,
  report?: (done: number) => void,
): number[] {
  const n = places.length / 3;
  const counter = new PairCounter(places, { distances, lags: [0] }, { space: share, time: 1 });
  return Array.from(counter.count(new Float64Array(n), indices(n), report));
}

/** The pairs in each band of lag, whatever their distance. The times rise. */
export function pairsByLag(times: Float64Array, lags: number[]): number[] {
  const within = lags.map((lag) => {
    let pairs = 0;
    for (let i = 0, first = 0; i < times.length; i++) {
      while (times[i] - times[first] > lag) first++;
      pairs += i - first;
    }
    return pairs;
  });
  return within.map((pairs, band) => pairs - (within[band - 1] ?? 0));
}
