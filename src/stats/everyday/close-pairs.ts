// Whether events follow one another more closely than chance, all over the map and all through the record.
//
// For a radius r and a lag d, let N be the events within r of event i that come at most d before it, and M those within
// r among the events of a wider spell around it. If place and time are unrelated within that spell, N has the mean M
// times the lag's share of the spell's events. So the map, the curve in time and any slow change all cancel. N and its
// mean are summed in a table of 12 spells by 12 districts. The three spells and then the three districts with the most
// excess are left out, so that a few outbreaks count for nothing, and the rest is referred to a Poisson distribution.
// A district's own hours or seasons would also bring its events together. So with dates the mean is raised by any
// excess that the same lag shows a week earlier, or for lags of half a week and more, a year earlier.
// p is the least tail, times the number of radii and lags. Leaving out makes it conservative.
import gammainc from '@stdlib/math-base-special-gammainc';
import { CYCLE_DAYS } from '../calendar';
import type { Events } from '../pattern';
import { pickEvents } from '../pattern';
import { findSites } from '../sites';
import { countBelow, indices, sum } from '../summary';
import type { Neighbourhoods } from './neighbourhoods';

/** It is a screen and no claim about the map, so it does not follow the user's level. */
const LEVEL = 0.05;
/** The longest lag, as a share of the record. A cluster that lasts much longer is a finding. */
const LONGEST_LAG = 1 / 15;
/** Each lag is this many times the last, from the shortest of so many. Below it are equal times. */
export const LAG_RATIO = 3;
const LAGS = 6;
/** Spells and districts of the table, and how many of each an outbreak may fill. */
export const BLOCKS = 12;
const LEFT_OUT = 3;
/** The wider spell reaches this many times as far each way as the lag does, and at least this share of the events. */
const SPELL = { times: 3, share: 1 / 40 };
/**
 * So many events, spread evenly through the record, are looked at. In a large file chance pairs can drown faint clusters,
 * so where the first sample shows none, its most promising lag is tried on the second.
 */
const MOST_SAMPLED = { first: 6000, second: 40_000 };
/** Of a square's events, so many are looked at for one sampled event. */
export const MOST_IN_SQUARE = 2000;

export function lagsFor({ t }: Events): number[] {
  const longest = LONGEST_LAG * (t[t.length - 1] - t[0]);
  return [0, ...Array.from({ length: LAGS }, (_, k) => longest / LAG_RATIO ** (LAGS - 1 - k))];
}

/** The events that the test and the fit look at, each with its cell of the table. */
export interface Sample {
  events: Int32Array;
  cell: Int32Array;
}

export function sampleOf(all: Events, most = MOST_SAMPLED.first): Sample {
  const n = all.t.length;
  const size = Math.min(n, most);
  const events = indices(size).map((k) => Math.floor((k * n) / size));
  const [start, end] = [all.t[0], all.t[n - 1]];
  // Spells of equal counts would cut a large outbreak into many, and spells of equal length an epidemic into few.
  const spellOf = (k: number) =>
    Math.floor((BLOCKS * (k / size + (all.t[events[k]] - start) / (end - start || 1))) / 2);
  const districts = findSites(pickEvents(all, events), BLOCKS).of;
  return {
    events,
    cell: districts.map((district, k) => BLOCKS * spellOf(k) + district),
  };
}

/** The table's cells outside the spells, and then the districts, with the largest sums of `excess`. */
export function ordinaryCells(excess: Float64Array, spells: number, districts: number): number[] {
  const without = (cells: number[], count: number, blockOf: (cell: number) => number) => {
    const sums = new Float64Array(BLOCKS);
    for (const cell of cells) sums[blockOf(cell)] += excess[cell];
    const largest = indices(BLOCKS)
      .sort((a, b) => sums[b] - sums[a])
      .subarray(0, count);
    return cells.filter((cell) => !largest.includes(blockOf(cell)));
  };
  const quiet = without([...excess.keys()], spells, (cell) => Math.floor(cell / BLOCKS));
  return without(quiet, districts, (cell) => cell % BLOCKS);
}

/** For each radius, the tables of N and of its mean, with each event moved `shift` into the past. */
function tablesOf({ t }: Events, near: Neighbourhoods, sample: Sample, lag: number, shift: number) {
  const n = t.length;
  const tables = near.radii.map(() => ({
    observed: new Float64Array(BLOCKS * BLOCKS),
    expected: new Float64Array(BLOCKS * BLOCKS),
  }));
  const [before, around] = [0, 1].map(() => new Float64Array(tables.length));
  sample.events.forEach((i, k) => {
    const [from, after] = [countBelow(t, t[i] - shift - lag), countBelow(t, t[i] - shift, true)];
    const to = shift > 0 ? after : i;
    if (from === to) return;
    const reach = Math.ceil(Math.max(SPELL.times * (after - from), SPELL.share * n));
    const [start, end] = [Math.max(0, to - reach), Math.min(n, to + reach + 1)];
    near.count(i, from, to, MOST_IN_SQUARE, before);
    near.count(i, start, end, MOST_IN_SQUARE, around);
    for (let disc = 0; disc < tables.length; disc++) {
      tables[disc].observed[sample.cell[k]] += before[disc];
      tables[disc].expected[sample.cell[k]] += (around[disc] * (to - from)) / (end - start - Number(i < end));
    }
  });
  return tables;
}

/** The excess of a cycle earlier, at the top of its interval, or 1 where there is no sign of any. */
const recurrence = (count: number, mean: number) =>
  count > mean + Math.sqrt(mean) + 1 ? (count + 2 * Math.sqrt(count)) / (mean + 1) : 1;

/** The least p over these lags, not yet multiplied, and the lag whose close pairs exceed their mean most clearly. */
function leastTail(events: Events, near: Neighbourhoods, lags: number[], sample: Sample, day?: number) {
  const span = events.t[events.t.length - 1] - events.t[0];
  const cycles = day
    ? [CYCLE_DAYS.week * day, CYCLE_DAYS.year * day].filter((length) => length < span / 1.5)
    : [];
  let least = 1;
  let promising = { lag: lags[0], deviations: -Infinity };
  for (const lag of lags) {
    const cycle = cycles.find((length) => lag < length / 2);
    let earlier: ReturnType<typeof tablesOf> | undefined;
    for (const [disc, { observed, expected }] of tablesOf(events, near, sample, lag, 0).entries()) {
      const deviations = (sum(observed) - sum(expected)) / Math.sqrt(sum(expected) + 1);
      if (deviations > promising.deviations) promising = { lag, deviations };
      const excess = observed.map((count, cell) => count - expected[cell]);
      // A wave can fill more spells than are left out, but the quieter half of them shows nothing of it.
      if (sum(ordinaryCells(excess, BLOCKS / 2, 0).map((cell) => excess[cell])) <= 0) continue;
      const cells = ordinaryCells(excess, LEFT_OUT, LEFT_OUT);
      const total = (table: Float64Array) => cells.reduce((all, cell) => all + table[cell], 0);
      const tail = (ratio: number) =>
        total(observed) > 0 ? gammainc(ratio * total(expected), total(observed)) : 1;
      if (tail(1) >= Math.min(least, LEVEL / near.radii.length)) continue;
      if (cycle) earlier ??= tablesOf(events, near, sample, lag, cycle);
      const ratio = earlier ? recurrence(sum(earlier[disc].observed), sum(earlier[disc].expected)) : 1;
      least = Math.min(least, tail(ratio));
    }
  }
  return { least, lag: promising.lag };
}

/**
 * The p-value, with the sample that gave it; null where there is no sign of clustering. `events` are in order of time,
 * with ties shuffled, and `day` is a day in their unit, where they have dates.
 */
export function testClosePairs(events: Events, near: Neighbourhoods, lags: number[], day?: number) {
  const isLarge = events.t.length >= 2 * MOST_SAMPLED.first;
  const tests = near.radii.length * (lags.length + Number(isLarge));
  let sample = sampleOf(events);
  let { least, lag } = leastTail(events, near, lags, sample, day);
  if (isLarge && least * tests > LEVEL) {
    sample = sampleOf(events, MOST_SAMPLED.second);
    least = leastTail(events, near, [lag], sample, day).least;
  }
  return least * tests <= LEVEL ? { p: least * tests, sample } : null;
}
