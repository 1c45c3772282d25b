// The events that are left to search. Levelling a finding thins its place's events, at the times when its share is high,
// down to its lowest share. This takes away its shadows, the other places and times that only look changed beside it.
import type { Cycle } from '../calendar';
import type { Families } from '../everyday/clustering';
import { countsBefore } from '../grouping';
import type { ScanData } from '../scan/data';
import type { Level } from '../scan/discs';
import { type TableRatio, tableRatio } from '../scan/statistic';
import { isDuring, type Phasing } from './course';
import type { Disc } from './cover';
import { type Explanation, placesInAny, type Search } from './explain';

/** What the test of lasting change has found, with the districts that gained and lost most. */
export interface SlowChange {
  p: number;
  districts: Disc[];
  /** For a change that turned back, its moments. */
  spell: { from: number; to: number } | null;
  /** Whether these events still show it. */
  remainsIn(events: Int32Array): boolean;
}

export interface Request {
  /** With deficits sought. */
  data: ScanData;
  levels: Level[];
  /** The p-value of a score. */
  rank(score: number): number;
  alpha: number;
  families: Families | null;
  /** The cycles that the record holds about twice or more, and the p-values of those that their own test accepts. */
  phasings: Phasing[];
  acceptedCycles: Partial<Record<Cycle, number>>;
  lastingP: number;
  slowChange: SlowChange | null;
  /** The share of the record that must follow a step for it to have lasted. */
  leastLasting: number;
}

export class Remainder {
  private readonly kept: Uint8Array;
  private readonly ratio: TableRatio;
  private readonly clock: Float64Array;

  constructor(private readonly request: Request) {
    const { ticks, width, cases } = request.data;
    this.kept = new Uint8Array(cases.place.length).fill(1);
    this.ratio = tableRatio(cases.place.length);
    this.clock = ticks.map(
      (tick) => (tick - ticks[0] + width / 2) / (ticks[ticks.length - 1] - ticks[0] + width),
    );
  }

  /** The events that are left; with `followers`, those too that follow another. */
  events(followers: boolean, without?: Uint8Array): Search {
    const { data, families, phasings } = this.request;
    const [all, places, moments] = [0, 1, 2].map(() => new Int32Array(this.kept.length));
    let n = 0;
    for (let i = 0; i < all.length; i++) {
      if (!this.kept[i] || without?.[i] || (!followers && families?.follows[i])) continue;
      all[n] = i;
      places[n] = data.cases.place[i];
      moments[n++] = data.cases.moment[i];
    }
    const [events, place, moment] = [all, places, moments].map((values) => values.subarray(0, n));
    const record = {
      events,
      moment,
      before: countsBefore(moment, data.ticks.length),
      clock: this.clock,
      ratio: this.ratio,
      leastLasting: this.request.leastLasting,
    };
    const growth = followers && families ? families.growth : 0;
    return {
      data,
      record,
      place,
      phasings,
      dispersion: (1 + growth) / (1 - growth),
      changesSlowly: !!this.request.slowChange,
    };
  }

  /** Followers and the others are thinned apart, so that each stays level. */
  level({ discs, course }: Explanation): void {
    const { data, families } = this.request;
    const { place, moment } = data.cases;
    const inside = placesInAny(data, discs);
    const cellOf = (i: number) =>
      4 * (families?.follows[i] ?? 0) + 2 * Number(isDuring(course, i, moment[i])) + inside[place[i]];
    const counts = new Float64Array(8);
    for (let i = 0; i < place.length; i++) counts[cellOf(i)] += this.kept[i];
    const keptShare = (i: number, cell: number) =>
      course.shape === 'ramp'
        ? Math.min(course.oddsAt(0), course.oddsAt(1)) / course.oddsAt(this.clock[moment[i]])
        : Math.min(1, (counts[cell ^ 2] * counts[cell ^ 1]) / (counts[cell ^ 3] * counts[cell])) || 0;
    // Keeping events at even intervals adds less noise than a draw for each.
    const due = new Float64Array(8).fill(0.5);
    for (let i = 0; i < place.length; i++) {
      if (!this.kept[i] || !inside[place[i]]) continue;
      const cell = cellOf(i);
      due[cell] += keptShare(i, cell);
      this.kept[i] = Number(due[cell] >= 1);
      due[cell] -= this.kept[i];
    }
  }
}
