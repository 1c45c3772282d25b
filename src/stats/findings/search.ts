// The search for findings. The strongest window of the scan, whether of more events or of fewer, is given a place and a
// course. That place is then levelled, and the scan runs again. Each score is ranked among the shuffles of the first scan,
// and no window's p is smaller than an earlier one's.

import type { Workspace } from '../simd/workspace';
import { isLasting, type Phasing } from './course';
import type { Disc } from './cover';
import { type Explanation, oneWay, type Search, seriesOf, widened, withShape } from './explain';
import { type Found, joinedUp, joinTo, united } from './join';
import { unlessClusters } from './lasts';
import { Scanner } from './leads';
import { Remainder, type Request, type SlowChange } from './remainder';
import { onSample } from './sample';

export const MOST_FINDINGS = 10;
/** Scans of the data, counting those that find only a part or a fringe. Very large files get fewer, for speed. */
const roundsFor = (events: number) => (events > 200_000 ? 10 : 20);
/** Each further round is another chance of a false row, so it must reach this share of the level. */
const LATER_SHARE = 0.5;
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

export interface Searched {
  found: Found[];
  /** There are further ones. */
  more: boolean;
  /** Of the strongest window, whether or not it is a finding. */
  p: number;
  /** Each moment's time, as a share of the record. */
  clock: Float64Array;
}

class Searcher {
  readonly found: Found[] = [];
  readonly remainder: Remainder;
  readonly scanner: Scanner;

  constructor(
    private readonly request: Request,
    workspace: Workspace,
  ) {
    this.remainder = new Remainder(request);
    this.scanner = new Scanner(request, this.remainder, workspace);
  }

  take(found: Explanation, p: number, search: Search): void {
    const narrow = onSample(search, found.discs[0], found.course.gain, (sample, disc) =>
      withShape(sample, { ...found, discs: [disc] }),
    );
    const shaped = widened(this.request.families ? this.remainder.events(true) : search, narrow);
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
    this.remainder.level(explanation);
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
        const search = this.remainder.events(followers);
        const best = this.scanner.bestOfCycle(search, phasing);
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
    const search = this.remainder.events(true);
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
    const rest = this.remainder.events(true);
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
  const whole = searcher.remainder.events(true);
  const rounds = roundsFor(whole.place.length);
  let [first, least, more] = [1, 0, true];
  for (let round = 0; round < rounds && more && searcher.found.length <= MOST_FINDINGS; round++) {
    report(round / rounds);
    const leads = searcher.scanner.strongest();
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
