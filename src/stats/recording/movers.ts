// Rows that belong together: the fixes of an animal or a vehicle, or the rows of one incident.
import { countsBefore, orderBy } from '../grouping';
import type { Events } from '../pattern';
import { countBelow, indices, orderStatistic, sum } from '../summary';

/** A track has so many distinct times, or more. */
const FEWEST_FIXES = 5;
const SAMPLE = 500;
/** The fix before an event is sought among so many earlier events, which bounds the movers that need no id. */
const LOOK_BACK = 300;
/** Two lags are the same within this share. */
const SLACK = 0.1;
/** By so many fixes later, a mover has gone further than in one. */
const LATER = 8;
const FEWEST_EVENTS = 60;
/** Shares of the events that must look like a next fix. Independent events give a half at most. */
const LEAST_CHAINED = { onTimetable: 0.62, alone: 0.92 };

const median = (values: ArrayLike<number>) =>
  values.length > 0 ? orderStatistic(Float64Array.from(values), values.length >> 1) : 0;
const apart = ({ x, y }: Events, i: number, j: number) => Math.hypot(x[i] - x[j], y[i] - y[j]);

/** The events of each id that has several, in the events' order. NaN is no id. */
export function groupsOf(ids: Float64Array): Int32Array[] {
  const sorted = ids.slice().sort();
  const repeated = sorted.filter((id, k) => id === sorted[k + 1] && id !== sorted[k - 1]);
  const codes = new Map(Array.from(repeated, (id, code) => [id, code]));
  const keys = indices(ids.length).map((i) => codes.get(ids[i]) ?? codes.size);
  const before = countsBefore(keys, codes.size + 1);
  const order = orderBy(keys, before);
  return Array.from(repeated, (_, code) => order.subarray(before[code], before[code + 1]));
}

export interface Series {
  /** The groups with enough distinct times for a track, and the events in them. */
  count: number;
  events: number;
  /** The usual time from a group's first event to its last. */
  length: number;
  /** The usual step from one event to its group's next ÷ the usual distance between any two of a group. NaN if none moves. */
  stride: number;
  /** The share of the lags between them that are the usual one. */
  regularity: number;
}

/** How the groups run through time. Their events are in order of time. */
export function seriesOf(events: Events, groups: Int32Array[]): Series {
  const { t } = events;
  const long = groups
    .map((group) => group.filter((i, k) => k === 0 || t[i] > t[group[k - 1]]))
    .filter(({ length }) => length >= FEWEST_FIXES);
  const all = sum(long.map(({ length }) => length));
  const every = Math.ceil(all / (10 * SAMPLE));
  const [steps, spans, lags]: number[][] = [[], [], []];
  let seen = 0;
  for (const group of long)
    for (let k = 1; k < group.length; k++) {
      if (seen++ % every > 0) continue;
      const step = apart(events, group[k], group[k - 1]);
      // A parked vehicle says nothing of how it moves.
      if (step > 0) steps.push(step);
      // The golden ratio keeps a round trip from meeting itself.
      const other = (k + 1 + Math.floor(((seen * 0.618034) % 1) * (group.length - 1))) % group.length;
      spans.push(apart(events, group[k], group[other]));
      lags.push(t[group[k]] - t[group[k - 1]]);
    }
  const lag = median(lags);
  return {
    count: long.length,
    events: all,
    length: median(long.map((group) => t[group[group.length - 1]] - t[group[0]])),
    stride: 4 * steps.length > lags.length ? median(steps) / median(spans) : Number.NaN,
    regularity: lags.filter((each) => Math.abs(each - lag) <= SLACK * lag).length / lags.length,
  };
}

/** The commonest lag from an event to the nearest of those just before it. */
function usualLag(events: Events, sample: number[]): number {
  const { t } = events;
  const lags = Float64Array.from(sample, (i) => {
    const end = countBelow(t, t[i]);
    let nearest = end - 1;
    for (let j = end - 2; j >= Math.max(0, end - LOOK_BACK); j--)
      if (apart(events, i, j) < apart(events, i, nearest)) nearest = j;
    return nearest < 0 ? 0 : t[i] - t[nearest];
  })
    .filter((lag) => lag > 0)
    .sort();
  const alike = (lag: number) =>
    countBelow(lags, lag * (1 + SLACK / 2)) - countBelow(lags, lag * (1 - SLACK / 2));
  return lags.reduce((best, lag) => (alike(lag) > alike(best) ? lag : best), lags[0] ?? 0);
}

/**
 * Whether events with no id are tracks. On a timetable, an event is nearer to one that came one lag before than to any at
 * its own time, half a lag before or several lags before; contagion would make the shorter lags the nearer. A lone mover
 * needs no timetable: each event is nearer to the last than to one further back.
 */
export function areTracks(events: Events): boolean {
  const { t } = events;
  if (t.length < FEWEST_EVENTS) return false;
  const size = Math.min(SAMPLE, t.length - LATER);
  const sample = Array.from({ length: size }, (_, k) => LATER + Math.floor((k * (t.length - LATER)) / size));
  const follows = (i: number) =>
    t[i] > t[i - 1] && apart(events, i, i - 1) > 0 && apart(events, i, i - 1) < apart(events, i, i - LATER);
  if (sample.filter(follows).length >= LEAST_CHAINED.alone * size) return true;

  const lag = usualLag(events, sample);
  const nearestAt = (i: number, lags: number) => {
    const from = countBelow(t, t[i] - (lags + SLACK) * lag);
    const to = Math.min(from + LOOK_BACK, countBelow(t, t[i] - (lags - SLACK) * lag, true));
    let nearest = Infinity;
    for (let j = from; j < to; j++) if (j !== i) nearest = Math.min(nearest, apart(events, i, j));
    return nearest;
  };
  const moving = sample.filter((i) => nearestAt(i, 1) > 0);
  const chained = moving.filter((i) => [0, 0.5, LATER].every((lags) => nearestAt(i, 1) < nearestAt(i, lags)));
  const least = Math.max(LEAST_CHAINED.onTimetable, 0.5 + 2 / Math.sqrt(moving.length));
  return lag > 0 && 2 * moving.length >= size && chained.length >= least * moving.length;
}
