// Stand-in points: for a part of the record, events were put at the centres of districts or of a grid's squares. They
// show as many lone piles that each last long, and that hold most events on one side of a date and far fewer on the other.
import { groupPoints } from '../grouping';
import type { Events } from '../pattern';
import { indices, orderStatistic, sum } from '../summary';

export interface StandIns {
  /** 1 for each event in a pile. */
  piled: Uint8Array;
  points: number;
  /** The usual distance from a piled event's point to the next point. */
  spacing: number;
  /** The first event after the change, and the piled share of the events before it and from it on. */
  change: number;
  shares: [before: number, after: number];
}

const FEWEST = { events: 100, points: 5, inPile: 4 };
/** A pile's square is this many times narrower than the square around it, and this many times as dense. */
const [NARROWER, DENSER] = [16, 20];
/** A pile's events come at times that span this share of all events, which a swarm's do not. */
const LEAST_LIFE = 0.1;
/** Of the events: on each side of the change; piled on the fuller side; and by which the sides differ. */
const LEAST_SHARE = { side: 0.1, piled: 0.5, difference: 0.35 };
const SAMPLE = 2000;

const sampleOf = (values: Float64Array) =>
  values.filter((_, i) => i % Math.ceil(values.length / SAMPLE) === 0);

/** The side of the square that each event would have to itself, were they spread evenly over their bulk. */
function evenSpacing({ x, y }: Events): number {
  const [width, height] = [x, y]
    .map(sampleOf)
    .map((axis) => [0.95, 0.05].map((share) => orderStatistic(axis, Math.floor(share * axis.length))))
    .map(([high, low]) => high - low);
  return Math.sqrt((width * height) / x.length);
}

/** The binomial change point. */
function changeIn(piled: Uint8Array, t: Float64Array): number {
  const [n, all] = [piled.length, sum(piled)];
  const term = (some: number, of: number) => (some > 0 ? some * Math.log(some / of) : 0);
  const fit = (some: number, of: number) => term(some, of) + term(of - some, of);
  let [best, most] = [0, -Infinity];
  for (let i = 1, before = piled[0]; i <= (1 - LEAST_SHARE.side) * n; before += piled[i++]) {
    if (i < LEAST_SHARE.side * n || t[i] === t[i - 1]) continue;
    const own = fit(before, i) + fit(all - before, n - i);
    if (own > most) [best, most] = [i, own];
  }
  return best;
}

/** The events are in order of time. */
export function findStandIns(events: Events): StandIns | null {
  const { x, y, t } = events;
  const n = t.length;
  const side = n < FEWEST.events ? 0 : evenSpacing(events) / 8;
  if (!(side > 0)) return null;
  const cells = groupPoints(x, y, side);
  const [first, last, times] = [0, 1, 2].map(() => new Int32Array(cells.count.length));
  for (let i = 0; i < n; i++) {
    const cell = cells.of[i];
    if (times[cell] === 0) first[cell] = i;
    if (times[cell] === 0 || t[i] > t[last[cell]]) times[cell]++;
    last[cell] = i;
  }
  const lasts = (cell: number) => times[cell] >= FEWEST.inPile && last[cell] - first[cell] >= LEAST_LIFE * n;
  if (sum(cells.count.filter((_, cell) => lasts(cell))) < LEAST_SHARE.side * LEAST_SHARE.piled * n) return null;
  const around = groupPoints(x, y, NARROWER * side);
  const isPile = Uint8Array.from(cells.count, (count, cell) =>
    Number(lasts(cell) && count * NARROWER ** 2 >= DENSER * around.count[around.of[first[cell]]]),
  );
  const piles = indices(isPile.length).filter((cell) => isPile[cell]);
  if (piles.length < FEWEST.points) return null;

  const piled = Uint8Array.from(cells.of, (cell) => isPile[cell]);
  const change = changeIn(piled, t);
  const shares = [piled.subarray(0, change), piled.subarray(change)].map((part) => sum(part) / part.length);
  const [before, after] = shares;
  if (!(Math.max(before, after) >= LEAST_SHARE.piled && Math.abs(before - after) >= LEAST_SHARE.difference))
    return null;
  // One point whose events were shaken apart can fill neighbouring squares.
  const toNext = (cell: number) =>
    piles.reduce((least, other) => {
      const distance = Math.hypot(cells.x[cell] - cells.x[other], cells.y[cell] - cells.y[other]);
      return distance > 3 * side ? Math.min(least, distance) : least;
    }, Infinity);
  const distances = sampleOf(Float64Array.from(cells.of.filter((cell) => isPile[cell]))).map(toNext);
  const spacing = orderStatistic(distances, distances.length >> 1);
  return spacing < Infinity ? { piled, points: piles.length, spacing, change, shares: [before, after] } : null;
}
