// A finding's counts, taken again from the places and times that the user's rows give.
import type { Dataset } from '../../formats/dataset';
import { calendarOf } from '../../formats/local-time';
import { type Cycle, phasesOf } from '../../stats/calendar';
import { PRECISIONS } from '../../stats/recording/heaps';
import { countBelow, sum } from '../../stats/summary';
import type { Finding, FindingDisc } from '../findings/finding';
import { metricOf } from '../hotspots/metric';
import type { Treatment } from './treat';

/** The coarsest times that still have a place in each cycle. */
const PLACED_IN: Record<Cycle, number> = {
  day: PRECISIONS.indexOf('exact'),
  week: PRECISIONS.indexOf('day'),
  year: PRECISIONS.indexOf('month'),
};

/** The events that count, at their recorded places and times. */
export class Recorded {
  /** Rising. */
  readonly events: Uint32Array;

  constructor(
    readonly dataset: Dataset,
    readonly treatment: Treatment,
  ) {
    this.events = treatment.source.toSorted();
  }

  isIn({ centre, radius }: Pick<FindingDisc, 'centre' | 'radius'>): (x: number, y: number) => boolean {
    const metric = metricOf(this.dataset.frame);
    const [[a, b, c], chord] = [metric.embed(...centre), metric.chordOf(radius)];
    return (x, y) => {
      const point = metric.embed(x, y);
      return (point[0] - a) ** 2 + (point[1] - b) ** 2 + (point[2] - c) ** 2 <= chord ** 2;
    };
  }

  /** The events of a finding's place, at all times. */
  inPlace({ discs }: Finding): Uint32Array {
    const { x, y } = this.dataset.pattern;
    const tests = discs.map((disc) => this.isIn(disc));
    return this.events.filter((i) => tests.some((holds) => holds(x[i], y[i])));
  }

  /** Each event's hour, weekday or month; −1 where its time is too coarse to have one. */
  partsOf(cycle: Cycle): Int8Array {
    const { precisions } = this.treatment;
    const parts = new Int8Array(precisions.length).fill(-1);
    const calendar = calendarOf(this.dataset);
    if (!calendar) return parts;
    const { events, part } = phasesOf(calendar, cycle);
    for (const [k, i] of events.entries()) if (precisions[i] <= PLACED_IN[cycle]) parts[i] = part[k];
    return parts;
  }

  /** As in `countFinding`: places that lie in the same discs have the same times, and one usual share. */
  recount(finding: Finding): Finding {
    const { x, y, t } = this.dataset.pattern;
    const { discs, cycle, series } = finding;
    const parts = cycle && this.partsOf(cycle);
    const known = (events: Uint32Array) => (parts ? events.filter((i) => parts[i] >= 0) : events);
    const [all, inPlace] = [this.events, this.inPlace(finding)].map(known);
    const tests = discs.map((disc) => this.isIn(disc));
    const groups = new Map<string, { periods: FindingDisc['period'][]; members: number[] }>();
    for (const i of inPlace) {
      const periods = discs.filter((_, k) => tests[k](x[i], y[i])).map(({ period }) => period);
      const key = [...new Set(periods.map(String))].sort().join(' ');
      if (!groups.has(key)) groups.set(key, { periods, members: [] });
      groups.get(key)?.members.push(i);
    }
    let usual = 0;
    const found = [...groups.values()].flatMap(({ periods, members }) => {
      const isDuring = (i: number) =>
        parts ? series.during[parts[i]] === 1 : periods.some(([from, to]) => t[i] >= from && t[i] <= to);
      const [own, then] = [members.filter(isDuring), all.filter(isDuring).length];
      usual += (then * (members.length - own.length)) / (all.length - then) || 0;
      return own;
    });

    const bins = series.during.length;
    const [observed, totals] = [inPlace, all].map((events) => {
      const counts = new Float64Array(bins);
      for (const i of events)
        counts[parts ? parts[i] : countBelow(series.edges.subarray(1, bins), t[i], true)]++;
      return counts;
    });
    const outside = (counts: Float64Array) => sum(counts.filter((_, bin) => !series.during[bin]));
    const share = outside(observed) / outside(totals) || 0;
    return {
      ...finding,
      observed: found.length,
      usual,
      events: Uint32Array.from(found).sort(),
      series: { ...series, observed, usual: totals.map((count) => share * count) },
    };
  }
}
