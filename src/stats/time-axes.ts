// Ways to cut time into bins: along the record, and for dates around each cycle that they can support.
import { type Calendar, CYCLES, type Cycle, obstacleTo, PART_EDGES, phasesOf } from './calendar';
import { Random } from './random';
import { indices } from './summary';

export interface TimeAxis {
  /** Null for time itself. */
  cycle: Cycle | null;
  bins: number;
  /** The bin of each event; −1 for one with no time of day, on the axis of the day. */
  of: Int16Array;
  /** Where each bin but the first starts: a time, or days into the cycle. */
  breaks: number[];
}

/** At most `most` bins with about equally many events. Tied times share a bin. `t` is sorted. */
function recordAxis(t: Float64Array, most: number): TimeAxis {
  const of = new Int16Array(t.length);
  const breaks: number[] = [];
  for (let i = 1, started = 0; i < t.length; i++) {
    const due = Math.floor((i * most) / t.length);
    if (due > started && t[i] > t[i - 1]) {
      breaks.push((t[i - 1] + t[i]) / 2);
      started = due;
    }
    of[i] = breaks.length;
  }
  return { cycle: null, bins: breaks.length + 1, of, breaks };
}

export function timeAxes(t: Float64Array, most: number, calendar?: Calendar): TimeAxis[] {
  const axes = [recordAxis(t, most)];
  for (const cycle of CYCLES) {
    const phases = calendar && phasesOf(calendar, cycle);
    if (!phases || obstacleTo(phases)) continue;
    const of = new Int16Array(t.length).fill(-1);
    for (let k = 0; k < phases.events.length; k++) of[phases.events[k]] = phases.part[k];
    axes.push({ cycle, bins: PART_EDGES[cycle].length - 1, of, breaks: PART_EDGES[cycle].slice(1, -1) });
  }
  return axes;
}

/** Deals the events at random into equal folds. */
export function dealFolds(events: number, folds: number, seed: number, purpose: string): Uint8Array {
  const order = new Random(seed, purpose).shuffle(indices(events));
  const foldOf = new Uint8Array(events);
  for (let i = 0; i < events; i++) foldOf[i] = order[i] % folds;
  return foldOf;
}

/** For each fold, its events counted by site and bin, the bin running fastest. */
export function foldTables(
  sites: { count: Float64Array; of: Int32Array },
  { bins, of }: TimeAxis,
  foldOf: Uint8Array,
  folds: number,
): Float64Array[] {
  const tables = Array.from({ length: folds }, () => new Float64Array(sites.count.length * bins));
  for (let i = 0; i < of.length; i++) if (of[i] >= 0) tables[foldOf[i]][sites.of[i] * bins + of[i]]++;
  return tables;
}

export function summed(tables: Float64Array[]): Float64Array {
  const all = new Float64Array(tables[0].length);
  for (const table of tables) for (let cell = 0; cell < all.length; cell++) all[cell] += table[cell];
  return all;
}

export interface Margins {
  bySite: Float64Array;
  byBin: Float64Array;
  total: number;
}

/** The totals of a table by site and by bin. */
export function marginsOf(table: Float64Array, bins: number): Margins {
  const [bySite, byBin] = [new Float64Array(table.length / bins), new Float64Array(bins)];
  let total = 0;
  for (let site = 0, cell = 0; site < bySite.length; site++) {
    for (let bin = 0; bin < bins; bin++, cell++) {
      bySite[site] += table[cell];
      byBin[bin] += table[cell];
    }
    total += bySite[site];
  }
  return { bySite, byBin, total };
}
