// The search for findings. The strongest window of the scan, whether of more events or of fewer, is given a place and a
// course. That place is then levelled: its events at the times when its share is high are thinned down to its lowest
// share. This takes away its shadows, the other places and times that only look changed beside it, and the scan runs
// again. Each score is ranked among the shuffles of the first scan, and no p is smaller than an earlier one.

import type { Cycle } from '../calendar';
import type { Families } from '../everyday/clustering';
import { countsBefore } from '../grouping';
import type { Cylinder, ScanData, Scored } from '../scan/data';
import type { Level } from '../scan/discs';
import { MultiscaleScan } from '../scan/multiscale';
import { Refiner } from '../scan/refine';
import { type TableRatio, tableRatio } from '../scan/statistic';
import type { Workspace } from '../simd/workspace';
import { indices } from '../summary';
import { isDuring, isLasting, type Phasing } from './course';
import type { Disc } from './cover';
import {
  bestCycle,
  type Explanation,
  explain,
  oneWay,
  placesInAny,
  type Search,
  seriesOf,
  unlessClusters,
  widened,
  withShape,
} from './explain';
import { type Found, joinedUp, joinTo, united } from './join';
import { onSample } from './sample';
import { amongFamiliesP, SEARCHES } from './significance';

export const MOST_FINDINGS = 10;
/** Scans of the data, counting those that find only a part or a fringe. Very large files get fewer, for speed. */
const roundsFor = (events: number) => (events > 200_000 ? 10 : 20);
/** A few large families can fill a wide window too, so what the search of all events finds must gain this much for each, or half of it as a pulse. */
const LEAST_DENSE_GAIN = 8;
const DENSE_TRIES = 3;
/** Each further round is another chance of a false row, so it must reach this share of the level. */
const LATER_SHARE = 0.5;
/** The scans of folded time are further looks at the data, so their p-values count this many times over. */
const FOLDED_LOOKS = 4;
/** A wave or several outbreaks leave wide, deep shadows, so a passing fall must explain this many times what a rise does. */
const FALL_HANDICAP = 2;
/** A window with less than this share of the best score is not worth describing in that round. */
const HOPELESS = 0.2;
/** A p-value within this many times the level is a hint. */
const HINT = 2;
/** The share of the level that a cycle with no place of its own must reach, where the test of any link does not guard it. */
const UNGUARDED_SHARE = 0.1;
/** A p-value is clear at this share of the level, or of another p-value. */
const CLEAR = 0.25;
/** The other end of a move of the whole map was chosen from many discs, which by chance gain less than this. Where the
 * test of lasting change no longer finds anything, it needs half as much again, or more if it scatters more. */
const LEAST_COUNTERPART_GAIN = 9;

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

export interface Searched {
  found: Found[];
  /** There are further ones. */
  more: boolean;
  /** Of the strongest window, whether or not it is a finding. */
  p: number;
  /** Each moment's time, as a share of the record. */
  clock: Float64Array;
}

interface Lead {
  p: number;
  score: number;
  search: Search;
  explain(): Explanation | undefined;
}

const explained = (search: Search, window: Cylinder, score: number) =>
  onSample(search, window, score, (sample, disc) => explain(sample, { ...window, ...disc }));

const asCycle = (search: Search, disc: Disc, score: number, phasing: Phasing) =>
  onSample(search, disc, score, (sample, own) => bestCycle(sample, own, [phasing]));

class Searcher {
  private readonly kept: Uint8Array;
  private readonly ratio: TableRatio;
  private readonly clock: Float64Array;
  /** Followers that the scan of all events passes over, and the times that it may still fail. */
  private readonly setAside: Uint8Array;
  private denseTries = DENSE_TRIES;
  readonly found: Found[] = [];

  constructor(
    private readonly request: Request,
    private readonly workspace: Workspace,
  ) {
    const { ticks, width, cases } = request.data;
    this.kept = new Uint8Array(cases.place.length).fill(1);
    this.ratio = tableRatio(cases.place.length);
    this.clock = ticks.map(
      (tick) => (tick - ticks[0] + width / 2) / (ticks[ticks.length - 1] - ticks[0] + width),
    );
    this.setAside = new Uint8Array(cases.place.length);
  }

  /** The events that are left; with `followers`, those too that follow another. */
  remaining(followers: boolean, without?: Uint8Array): Search {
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

  private scan(data: ScanData, place: Int32Array, moment: Int32Array): Scored[] {
    if (place.length < 2) return [];
    return this.workspace.scoped(() =>
      new MultiscaleScan(data, this.request.levels, { place, moment }, this.workspace).best(),
    );
  }

  /** The strongest windows when time is folded on a cycle. One that passes the cycle's end shows as its complement. */
  private folded(search: Search, phasing: Phasing): Scored[] {
    const { data, place, record } = search;
    const known = indices(place.length).filter((k) => phasing.part[record.events[k]] >= 0);
    const limits = { ...data.limits, duration: phasing.parts - 1 };
    const ticks = Float64Array.from(indices(phasing.parts));
    return this.scan(
      { ...data, ticks, width: 1, limits },
      known.map((k) => place[k]),
      known.map((k) => phasing.part[record.events[k]]),
    );
  }

  leads(): Lead[] {
    const { data, rank, families, phasings, acceptedCycles } = this.request;
    const search = this.remaining(false);
    const leads = this.scan(data, search.place, search.record.moment).map(
      ({ score, cylinder }): Lead => ({
        p: Math.min(1, (families ? SEARCHES : 1) * rank(score)),
        search,
        score,
        explain: () => explained(search, cylinder, score),
      }),
    );
    for (const phasing of phasings.filter(({ cycle }) => cycle in acceptedCycles))
      for (const { score, cylinder } of this.folded(search, phasing))
        leads.push({
          p: Math.min(1, FOLDED_LOOKS * rank(score)),
          search,
          score,
          explain: () => asCycle(search, cylinder, score, phasing),
        });
    return families ? [...leads, ...this.denseLeads(families)] : leads;
  }

  /** The scan of all events. A window that families could have filled is set aside, in case it hides a finding. */
  private denseLeads(families: Families): Lead[] {
    const { data, rank, alpha } = this.request;
    const { place, moment } = data.cases;
    for (; this.denseTries > 0; this.denseTries--) {
      const all = this.remaining(true, this.setAside);
      const strong = this.scan(data, all.place, all.record.moment).filter(
        ({ score }) => rank(score) <= alpha,
      );
      if (strong.length === 0) break;
      const leads = strong.flatMap(({ score, cylinder }): Lead | [] => {
        const { discs, course } = onSample(all, cylinder, score, (sample, own) => {
          const refiner = new Refiner(
            sample.data,
            { place: sample.place, moment: sample.record.moment },
            this.ratio,
          );
          const fitted = refiner.refine({ ...cylinder, ...own });
          return { discs: [fitted], course: { ...fitted, shape: 'pulse' as const, gain: score } };
        });
        const inside = placesInAny(data, discs);
        const window = {
          score,
          events: all.record.events,
          inDisc: (i: number) => inside[place[i]] === 1,
          inPeriod: (i: number) => isDuring(course, i, moment[i]),
        };
        const p = amongFamiliesP(rank, window, families);
        const found = p <= alpha ? explained(all, cylinder, score) : undefined;
        const isWide = found && found.course.shape !== 'pulse';
        if (found && found.course.gain >= (isWide ? LEAST_DENSE_GAIN : LEAST_DENSE_GAIN / 2) * all.dispersion)
          return { p, score, search: all, explain: () => found };
        for (const i of all.record.events)
          if (course.sign > 0 && window.inDisc(i) && window.inPeriod(i))
            this.setAside[i] |= families.follows[i];
        return [];
      });
      if (leads.length > 0) return leads;
    }
    this.denseTries = 0;
    return [];
  }

  /** Followers and the others are thinned apart, so that each stays level. */
  private level({ discs, course }: Explanation): void {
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

  take(found: Explanation, p: number, search: Search): void {
    const narrow = onSample(search, found.discs[0], found.course.gain, (sample, disc) =>
      withShape(sample, { ...found, discs: [disc] }),
    );
    const shaped = widened(this.request.families ? this.remaining(true) : search, narrow);
    const explanation = search.changesSlowly
      ? shaped
      : unlessClusters(search, shaped, this.request.lastingP <= HINT * this.request.alpha);
    const { course } = explanation;
    // The first place of a cycle, or of a lasting change, rests on that test as well as on the scan.
    const tested =
      course.shape === 'cycle'
        ? !this.hasCycle(course.phasing) && this.request.acceptedCycles[course.phasing.cycle]
        : isLasting(course) &&
          !this.found.some((each) => isLasting(each.course)) &&
          this.request.slowChange?.p;
    joinTo(this.found, explanation, Math.min(p, tested || 1), search);
    this.level(explanation);
  }

  private hasCycle(phasing: Phasing): boolean {
    return this.found.some(({ course }) => course.shape === 'cycle' && course.phasing === phasing);
  }

  /** An accepted cycle that is too faint or too wide for the scan still has a place where it shows most. */
  takeCycles(): void {
    for (const phasing of this.request.phasings) {
      const p = this.request.acceptedCycles[phasing.cycle];
      if (p === undefined || this.hasCycle(phasing)) continue;
      // Where something else already links place and time, the test of any link no longer guards against a chance cycle.
      if ((this.request.families || this.found.length > 0) && p > UNGUARDED_SHARE * this.request.alpha)
        continue;
      for (const followers of this.request.families ? [false, true] : [false]) {
        const search = this.remaining(followers);
        const [best] = this.folded(search, phasing)
          .flatMap(({ cylinder, score }) => asCycle(search, cylinder, score, phasing) ?? [])
          .sort((a, b) => b.course.gain - a.course.gain);
        if (!best) continue;
        this.take(best, p, search);
        break;
      }
    }
  }

  /** So has a slow change of the whole map, unless the findings so far account for it. */
  takeSlowChange({ p, districts, spell, remainsIn }: SlowChange): void {
    const told = new Set(this.found.flatMap(({ course }) => (isLasting(course) ? course.sign : [])));
    if (told.size === 2) return;
    const search = this.remaining(true);
    const remains = this.found.length === 0 || remainsIn(search.record.events);
    if (!remains && told.size === 0) return;
    const best = (search: Search, starts: Disc[]) =>
      starts
        .map((start) => {
          const sign = start === districts[0] ? 1 : -1;
          const fitted = spell
            ? { discs: [start], course: seriesOf(search, [start]).pulse({ ...spell, sign }) }
            : onSample(search, start, Infinity, (sample, disc) => oneWay(sample, disc, true));
          return { start, fitted };
        })
        .sort((a, b) => b.fitted.course.gain - a.fitted.course.gain)[0];
    const first = best(search, districts);
    const { discs, course } = first.fitted;
    const scatter =
      course.shape === 'step' || course.shape === 'ramp'
        ? seriesOf(search, discs).scatterAbout(course)
        : Infinity;
    if (told.size > 0 && course.gain < LEAST_COUNTERPART_GAIN * (remains ? 1 : Math.max(1.5, scatter)))
      return;
    this.take(first.fitted, p, search);
    if (told.size > 0) return;
    const rest = this.remaining(true);
    const { fitted } = best(
      rest,
      districts.filter((district) => district !== first.start),
    );
    if (
      fitted.course.sign !== first.fitted.course.sign &&
      fitted.course.gain >= LEAST_COUNTERPART_GAIN * rest.dispersion
    )
      this.take(fitted, p, rest);
  }
}

export function searchFindings(
  request: Request,
  workspace: Workspace,
  report: (done: number) => void,
): Searched {
  const searcher = new Searcher(request, workspace);
  const whole = searcher.remaining(true);
  const rounds = roundsFor(whole.place.length);
  let [first, least, more] = [1, 0, true];
  for (let round = 0; round < rounds && more && searcher.found.length <= MOST_FINDINGS; round++) {
    report(round / rounds);
    const leads = searcher.leads();
    if (round === 0) first = Math.min(1, ...leads.map(({ p }) => p));
    // A rise has a fall for its shadow and the other way round, so the one that explains more is taken for the cause.
    // A marginal window waits for any clear one, whose p it would otherwise raise.
    const clear = Math.max(CLEAR * request.alpha, Math.min(...leads.map(({ p }) => p)) / CLEAR);
    const significant = leads.filter(
      ({ p }) => p <= Math.min(clear, request.alpha * (round === 0 ? 1 : LATER_SHARE)),
    );
    const top = Math.max(...significant.map(({ score }) => score));
    const [best] = significant
      .filter(({ score }) => request.families || score >= HOPELESS * top)
      .flatMap((lead) => {
        const explanation = lead.explain();
        if (!explanation) return [];
        const { gain, sign, shape } = explanation.course;
        return {
          ...lead,
          explanation,
          gain: gain / lead.search.dispersion / (shape === 'pulse' && sign < 0 ? FALL_HANDICAP : 1),
        };
      })
      .sort((a, b) => b.gain - a.gain);
    more = best !== undefined;
    if (!best) break;
    least = Math.max(least, best.p);
    searcher.take(best.explanation, least, best.search);
  }
  searcher.takeCycles();
  if (request.slowChange) searcher.takeSlowChange(request.slowChange);
  return {
    found: joinedUp(searcher.found, whole).map((each) => united(each, whole)),
    more,
    p: first,
    clock: whole.record.clock,
  };
}
