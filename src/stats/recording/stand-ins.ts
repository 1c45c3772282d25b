// Stand-in points: for a part of the record, events were put at the centres of districts or of a grid's squares. They
// show as many lone piles that each last long, and that hold most events on one side of a date and far fewer on the other.
import { groupPoints } from '../grouping';
import { clamp } from '../numbers';
import type { Events } from '../pattern';
import { indices, mean, orderStatistic, sum } from '../summary';

export interface StandIns {
  /** 1 for each event in a pile. */
  piled: Uint8Array;
  /** The usual distance from a piled event's point to the next point. */
  spacing: number;
  /** The events at which the change began and ended, and the piled share of the events before it and after it. */
  change: [from: number, to: number];
  shares: [before: number, after: number];
}

const FEWEST = { events: 100, points: 5, inPile: 4 };
/** A pile's square is this many times narrower than the square around it, and this many times as dense. */
const [NARROWER, DENSER] = [16, 20];
/** A pile's events come at times that span this share of all events, which a swarm's do not. */
const LEAST_LIFE = 0.1;
/** Of the events: on each side of the change; piled on the fuller side; and by which the sides differ. */
const LEAST_SHARE = { side: 0.1, piled: 0.5, difference: 0.35 };
const [SAMPLE, BINS] = [2000, 50];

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

/** A new practice can take years to spread, so the piled share is fitted by least squares as a level, a ramp and a level. */
function changeIn(piled: Uint8Array): StandIns['change'] {
  const edge = (bin: number) => Math.floor((bin * piled.length) / BINS);
  const shares = Float64Array.from(indices(BINS), (bin) => mean(piled.subarray(edge(bin), edge(bin + 1))));
  const level = mean(shares);
  const margin = LEAST_SHARE.side * BINS;
  let best = { from: 0, to: 0, explained: -1 };
  for (let from = margin; from <= BINS - margin; from++)
    for (let to = from; to <= BINS - margin; to++) {
      const ramp = shares.map((_, bin) => clamp((bin + 0.5 - from) / (to - from), 0, 1));
      const middle = mean(ramp);
      const [product, square] = [
        ramp.map((value, bin) => (value - middle) * (shares[bin] - level)),
        ramp.map((value) => (value - middle) ** 2),
      ].map(sum);
      if (product ** 2 / square > best.explained) best = { from, to, explained: product ** 2 / square };
    }
  return [edge(best.from), edge(best.to)];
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
  if (sum(cells.count.filter((_, cell) => lasts(cell))) < LEAST_SHARE.side * LEAST_SHARE.piled * n)
    return null;
  const around = groupPoints(x, y, NARROWER * side);
  const isPile = Uint8Array.from(cells.count, (count, cell) =>
    Number(lasts(cell) && count * NARROWER ** 2 >= DENSER * around.count[around.of[first[cell]]]),
  );
  const piles = indices(isPile.length).filter((cell) => isPile[cell]);
  if (piles.length < FEWEST.points) return null;

  const piled = Uint8Array.from(cells.of, (cell) => isPile[cell]);
  const change = changeIn(piled);
  const shares = [piled.subarray(0, change[0]), piled.subarray(change[1])].map(mean);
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
  return spacing < Infinity ? { piled, spacing, change, shares: [before, after] } : null;
}
