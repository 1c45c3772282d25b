// Tables of counts, with a row for each place and time.
import { countsBefore, groupPoints, orderBy } from '../grouping';
import type { Events } from '../pattern';
import { indices, sum } from '../summary';

/** Rows, with NaN for a count that is missing. */
export interface CountRows extends Events {
  count: Float64Array;
}

/** Counts that wander rise about as often as they fall, so as many rises with no fall have a chance below 1 in 4,000. */
const FEWEST_RISES = 12;
/** Totals are corrected now and then. These are falls for each rise, by whether the column's name speaks of totals. */
const MOST_FALLS = { named: 0.2, unnamed: 0.05 };
/** First totals this many times the largest later step had been building up before the file starts. */
const HEAD_START = 3;

/** Each place's rows, in order of time. */
function byPlace({ x, y, t }: Events): Int32Array[] {
  const places = groupPoints(x, y);
  const before = countsBefore(places.of, places.count.length);
  const order = orderBy(places.of, before);
  return Array.from(places.count, (_, place) =>
    order.subarray(before[place], before[place + 1]).sort((i, j) => t[i] - t[j] || i - j),
  );
}

/** Where a place has several rows at a time, as for age groups, the first ones make a series, then the second ones. */
function seriesIn(rows: CountRows): number[][] {
  return byPlace(rows).flatMap((own) => {
    const series: number[][] = [];
    for (let k = 0, rank = 0; k < own.length; k++) {
      rank = k > 0 && rows.t[own[k]] === rows.t[own[k - 1]] ? rank + 1 : 0;
      series[rank] ??= [];
      if (!Number.isNaN(rows.count[own[k]])) series[rank].push(own[k]);
    }
    return series;
  });
}

/**
 * Each row's new events, if the counts are running totals. A total that is later corrected downwards takes back the
 * latest events. `earlier` events came before the file starts, and are in no row's count.
 */
export function differencesOf(
  rows: CountRows,
  named: boolean,
): { count: Float64Array; earlier: number } | null {
  const series = seriesIn(rows);
  let [rises, falls] = [0, 0];
  for (const own of series)
    for (let k = 1; k < own.length; k++) {
      rises += Number(rows.count[own[k]] > rows.count[own[k - 1]]);
      falls += Number(rows.count[own[k]] < rows.count[own[k - 1]]);
    }
  // Two or three years can well rise at every place.
  const isLong = series.some(({ length }) => length >= (named ? 3 : 5));
  if (!isLong || rises < FEWEST_RISES || falls > MOST_FALLS[named ? 'named' : 'unnamed'] * rises) return null;

  const count = rows.count.slice();
  for (const own of series) {
    for (let k = own.length - 2; k >= 0; k--) count[own[k]] = Math.min(count[own[k]], count[own[k + 1]]);
    for (let k = own.length - 1; k > 0; k--) count[own[k]] -= count[own[k - 1]];
  }
  const byTime = new Map<number, number>();
  for (const i of series.flat()) byTime.set(rows.t[i], (byTime.get(rows.t[i]) ?? 0) + count[i]);
  const [[start, opening], ...later] = [...byTime].sort(([a], [b]) => a - b);
  if (later.some(([, events]) => HEAD_START * events >= opening)) return { count, earlier: 0 };
  return { count: count.map((events, i) => (rows.t[i] === start ? 0 * events : events)), earlier: opening };
}

export interface Gap {
  /** The rows of the place. */
  rows: Int32Array;
  /** The times for which it has no count, rising, and their share of all times. */
  times: number[];
  share: number;
}

/** A table lists every place at every time if it has this share of the rows between each place's first and last. */
const FULL = 0.9;

/**
 * The places that lack a count at times when others have one. An absent row counts too, where the table is otherwise
 * full and writes its zeros.
 */
export function gapsIn(rows: CountRows): Gap[] {
  const { t, count } = rows;
  const isKnown = (i: number) => !Number.isNaN(count[i]);
  const times = [...new Set(t.filter((_, i) => isKnown(i)))].sort((a, b) => a - b);
  const rank = new Map(times.map((time, k) => [time, k]));
  const places = byPlace(rows).map((own) => own.filter((i) => rank.has(t[i])));
  const spanOf = (own: Int32Array) =>
    own.length > 0 ? (rank.get(t[own[own.length - 1]]) ?? 0) - (rank.get(t[own[0]]) ?? 0) + 1 : 0;
  const listsAll =
    count.includes(0) &&
    2 * t.length >= places.length * times.length &&
    sum(places.map((own) => new Set(Array.from(own, (i) => t[i])).size)) >= FULL * sum(places.map(spanOf));
  return places.flatMap((own) => {
    if (!listsAll && own.every(isKnown)) return [];
    const known = new Set(Array.from(own.filter(isKnown), (i) => t[i]));
    const due = listsAll ? times : [...new Set(Array.from(own, (i) => t[i]))];
    const missing = due.filter((time) => !known.has(time));
    return missing.length > 0 && own.length > 0
      ? { rows: own, times: missing, share: missing.length / times.length }
      : [];
  });
}

/** How the events fill the table of their places by their times. They are in canonical order. */
export function panelOf({ x, y, t }: Events): {
  places: number;
  times: number;
  filled: number;
  even: boolean;
} {
  const n = t.length;
  const starts = indices(n).filter(
    (i) => i === 0 || t[i] > t[i - 1] || x[i] !== x[i - 1] || y[i] !== y[i - 1],
  );
  const sizes = starts.map((start, k) => (starts[k + 1] ?? n) - start);
  const usual = sizes.toSorted()[sizes.length >> 1];
  const [places, times] = [groupPoints(x, y).count.length, new Set(t).size];
  return {
    places,
    times,
    filled: starts.length / (places * times),
    even: sizes.filter((size) => size === usual).length >= 0.95 * sizes.length,
  };
}
