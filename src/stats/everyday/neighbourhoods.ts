// Counts an event's neighbours in nested discs, among any run of the events in order of time. Events are listed by
// the square of a grid, in that order, so a run is found by bisection and no other pair is visited.

import { countsBefore, groupPoints, orderBy } from '../grouping';
import { clamp } from '../numbers';
import type { Events } from '../pattern';
import { orderStatistic } from '../summary';

/** Discs halve in radius so many times. Below the smallest is the event's own place. */
const HALVINGS = 7;
/** The widest disc holds this share of the events, within these numbers: a wider cluster is not a small one. */
const WIDEST = { share: 1 / 20, events: [25, 200] };
/** The widest radius is a median over so many events, each measured against so many others. */
const SAMPLE = { centres: 101, others: 10_000 };

const evenly = (n: number, most: number) =>
  Array.from({ length: Math.min(n, most) }, (_, k) => Math.floor(((k + 0.5) * n) / Math.min(n, most)));

/** 0, and then radii that double up to the widest. Where most events share a few places, 0 alone. */
export function radiiFor({ x, y }: Events): number[] {
  const n = x.length;
  const others = evenly(n, SAMPLE.others);
  const rank = Math.ceil(others.length * clamp(WIDEST.share, WIDEST.events[0] / n, WIDEST.events[1] / n));
  const squares = new Float64Array(others.length);
  const reaches = Float64Array.from(evenly(n, SAMPLE.centres), (i) => {
    for (let k = 0; k < others.length; k++)
      squares[k] = (x[others[k]] - x[i]) ** 2 + (y[others[k]] - y[i]) ** 2;
    return Math.sqrt(orderStatistic(squares, Math.min(rank, others.length - 1)));
  });
  const widest = orderStatistic(reaches, reaches.length >> 1);
  return widest > 0
    ? [0, ...Array.from({ length: HALVINGS + 1 }, (_, k) => widest / 2 ** (HALVINGS - k))]
    : [0];
}

/** Events by group, each group's in order of time. */
class Lists {
  readonly starts: Int32Array;
  readonly events: Int32Array;

  constructor(
    readonly groupOf: Int32Array,
    groups: number,
  ) {
    this.starts = countsBefore(groupOf, groups);
    this.events = orderBy(groupOf, this.starts);
  }

  /** The position of the group's first event from number `event` on. */
  seek(group: number, event: number): number {
    let [low, high] = [this.starts[group], this.starts[group + 1]];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.events[middle] < event) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export class Neighbourhoods {
  private readonly places: Lists;
  private readonly squares: Lists;
  /** For each square, the nine around it; −1 for one with no event. */
  private readonly around: Int32Array;
  /** The events' coordinates, in the order of `squares`. */
  private readonly listed: { x: Float64Array; y: Float64Array };
  private readonly limits: Float64Array;

  /** `events` are in order of time, and `radii` rise from 0. */
  constructor(
    private readonly events: Events,
    readonly radii: number[],
  ) {
    const { x, y } = events;
    const side = radii[radii.length - 1];
    const places = groupPoints(x, y);
    this.places = new Lists(places.of, places.x.length);
    const squares = side > 0 ? groupPoints(x, y, side) : places;
    this.squares = side > 0 ? new Lists(squares.of, squares.x.length) : this.places;
    this.around = new Int32Array(side > 0 ? 9 * squares.x.length : 0);
    const keyOf = (square: number, east = 0, north = 0) => {
      const event = this.squares.events[this.squares.starts[square]];
      return `${Math.round(x[event] / side) + east} ${Math.round(y[event] / side) + north}`;
    };
    const byKey = new Map<string, number>();
    for (let square = 0; 9 * square < this.around.length; square++) byKey.set(keyOf(square), square);
    for (let at = 0; at < this.around.length; at++)
      this.around[at] =
        byKey.get(keyOf(Math.floor(at / 9), (at % 3) - 1, (Math.floor(at / 3) % 3) - 1)) ?? -1;
    this.listed = {
      x: x.map((_, at) => x[this.squares.events[at]]),
      y: y.map((_, at) => y[this.squares.events[at]]),
    };
    this.limits = Float64Array.from(radii, (radius) => radius * radius);
  }

  /**
   * Fills `counts` with the other events from … to − 1 within each radius of event i. Its own place is counted
   * exactly. Of more than `most` events in a square, an even sample stands for them all.
   */
  count(i: number, from: number, to: number, most: number, counts: Float64Array): Float64Array {
    const { places, squares, around, limits } = this;
    const { x, y } = this.listed;
    const [u, v, widest] = [this.events.x[i], this.events.y[i], limits.length - 1];
    const place = places.groupOf[i];
    counts.fill(0);
    if (from >= to) return counts;
    counts[0] = places.seek(place, to) - places.seek(place, from) - Number(from <= i && i < to);
    for (let k = 9 * squares.groupOf[i], last = widest > 0 ? k + 9 : k; k < last; k++) {
      if (around[k] < 0) continue;
      const start = squares.seek(around[k], from);
      const end = squares.seek(around[k], to);
      const stride = Math.ceil((end - start) / most);
      for (let at = start + (i % stride); at < end; at += stride) {
        const square = (x[at] - u) * (x[at] - u) + (y[at] - v) * (y[at] - v);
        if (square > limits[widest] || square === 0) continue;
        let ring = widest;
        while (square <= limits[ring - 1]) ring--;
        counts[ring] += stride;
      }
    }
    for (let ring = 1; ring <= widest; ring++) counts[ring] += counts[ring - 1];
    return counts;
  }

  /** Of the events from … i − 1, the nearest to event i within the widest radius; of equals, the latest. Or −1. */
  nearestBefore(i: number, from: number, most: number): number {
    const { places, squares, around, limits } = this;
    const own = places.seek(places.groupOf[i], i) - 1;
    if (own >= places.starts[places.groupOf[i]] && places.events[own] >= from) return places.events[own];
    let [nearest, least] = [-1, limits[limits.length - 1]];
    for (let k = 9 * squares.groupOf[i], last = least > 0 ? k + 9 : k; k < last; k++) {
      if (around[k] < 0) continue;
      const end = squares.seek(around[k], i);
      for (let at = Math.max(end - most, squares.seek(around[k], from)); at < end; at++) {
        const square =
          (this.listed.x[at] - this.events.x[i]) ** 2 + (this.listed.y[at] - this.events.y[i]) ** 2;
        if (square <= least) [nearest, least] = [squares.events[at], square];
      }
    }
    return nearest;
  }
}
