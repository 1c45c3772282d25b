// Which findings a fault of recording could explain. Some faults show only here, in a finding's own events.
import type { FaultKind } from '../../formats/options';
import { groupPoints } from '../../stats/grouping';
import { type Period, pick } from '../../stats/pattern';
import { countBelow, mean, orderStatistic, sum } from '../../stats/summary';
import type { Point } from '../../stats/window';
import type { Finding } from '../findings/finding';
import { metricOf } from '../hotspots/metric';
import type { Recorded } from './recount';

/** An address has so many events, and this share of its finding's departure from usual. */
const ADDRESS = { events: 10, share: 0.6 };
/** It has this many times the events of the usual event's place. Otherwise all places are the centres of areas. */
const BUSIER = 5;
/** A silent place has at most this share of its usual events, as a disc's edge is not exact. The others are least counts. */
const SILENT = { share: 0.1, usual: 10, events: 20 };
/** A district's events spread this share as far as all events do. A junction's do not. */
const LEAST_WIDTH = 0.05;
/** At its other times a reporting place is steady: in all but one of so many parts it has this much of its mean. */
const STEADY = { parts: 6, share: 0.3 };
/** A share can change only because others fell silent. Its own events then come at a rate within this factor of before. */
const SHADOW = 1.3;
/** While a district is silent, the rest of the map keeps its rate within this factor. In an epidemic it does not. */
const CARRIES_ON = 3;

const median = (values: Float64Array) => orderStatistic(values.slice(), values.length >> 1);
const departureOf = ({ observed, usual }: Finding) => Math.abs(observed - usual);
const isWithin = (t: number, [from, to]: Period) => t >= from && t <= to;

/** The events at the place of the usual event. */
function usualPile({ dataset: { pattern } }: Recorded): number {
  const { count, of } = groupPoints(pattern.x, pattern.y);
  return median(pick(count, of));
}

/** The finding narrowed to one address, if that carries it. A fall at one place is a mended junction, and no fault. */
export function atOneAddress(finding: Finding, recorded: Recorded): Finding | undefined {
  if (finding.direction === 'fewer' && !finding.cycle) return undefined;
  const { pattern, frame } = recorded.dataset;
  const events = finding.direction === 'more' ? finding.events : recorded.inPlace(finding);
  const places = groupPoints(pick(pattern.x, events), pick(pattern.y, events));
  const busiest = places.count.reduce((best, count, k) => (count > places.count[best] ? k : best), 0);
  const own = events.filter((_, k) => places.of[k] === busiest);
  if (own.length < Math.max(ADDRESS.events, ADDRESS.share * departureOf(finding))) return undefined;
  // The rows of one moment are a cluster, and no caller.
  if (new Set(pick(pattern.t, own)).size < ADDRESS.events || own.length < BUSIER * usualPile(recorded))
    return undefined;
  const centre: Point = [pattern.x[own[0]], pattern.y[own[0]]];
  const disc = { centre, radius: 0, outline: metricOf(frame).outline(centre, 0), period: finding.period };
  const narrowed = recorded.recount({
    ...finding,
    centre,
    radius: 0,
    discs: [disc],
    shape: 'disc',
    heading: null,
  });
  const carried = (narrowed.observed - narrowed.usual) / (finding.observed - finding.usual);
  return carried >= ADDRESS.share ? narrowed : undefined;
}

/** The Monday events of a place that has next to none at weekends, and that many more on Mondays. */
export function datedOnMonday(finding: Finding, recorded: Recorded): number {
  if (finding.cycle !== 'week') return 0;
  const parts = recorded.partsOf('week');
  const [own, all] = [recorded.inPlace(finding), recorded.events].map((events) =>
    [0, 1, 2, 3, 4, 5, 6].map((day) => events.filter((i) => parts[i] === day).length),
  );
  const midweek = sum(own.slice(1, 5)) / (sum(all.slice(1, 5)) - sum(own.slice(1, 5)));
  const [monday, , , , , ...weekend] = own.map((count, day) => count / (midweek * (all[day] - count)));
  return monday >= 2 && mean(weekend) <= 0.4 ? own[0] : 0;
}

function widthOf({ dataset: { pattern } }: Recorded, events: Uint32Array): number {
  const [x, y] = [pick(pattern.x, events), pick(pattern.y, events)];
  const [midX, midY] = [median(x), median(y)];
  return median(x.map((own, k) => Math.hypot(own - midX, y[k] - midY)));
}

/** By what factor, up or down, these events come at another rate in a period than at other times. */
function changeOfRate(events: Uint32Array, period: Period, { dataset: { pattern } }: Recorded): number {
  const during = events.filter((i) => isWithin(pattern.t[i], period)).length;
  const share = (period[1] - period[0]) / (pattern.period[1] - pattern.period[0]);
  const ratio = during / share / ((events.length - during) / (1 - share));
  return Math.max(ratio, 1 / ratio);
}

/** The events that a district has at its other times, if it is steady then and wholly silent otherwise. */
export function fallsSilent(finding: Finding, others: Finding[], recorded: Recorded): number {
  const { pattern, reading, check } = recorded.dataset;
  const { course, direction, observed, usual, period } = finding;
  if (reading.writesZeros || finding.cycle || (direction === 'more' && course !== 'lasting')) return 0;
  const [least, most] = direction === 'fewer' ? [observed, usual] : [usual, observed];
  if (most < SILENT.usual || least > SILENT.share * most) return 0;

  const isHeard = (i: number) => isWithin(pattern.t[i], period) === (direction === 'more');
  const [own, all] = [recorded.inPlace(finding), recorded.events].map((events) => events.filter(isHeard));
  if (own.length < SILENT.events) return 0;
  const parts = new Float64Array(STEADY.parts);
  for (const i of own) parts[Math.floor((STEADY.parts * countBelow(all, i)) / all.length)]++;
  const isSteady = parts.filter((count) => count < STEADY.share * mean(parts)).length <= 1;
  const isByAreas = pattern.t.length - check.repeatedPlaces <= Math.min(500, pattern.t.length / 10);
  const isWide = isByAreas || widthOf(recorded, own) >= LEAST_WIDTH * widthOf(recorded, recorded.events);
  // Events that turn up elsewhere at the same time have moved.
  const hasMoved = others.some(
    (other) =>
      other.direction !== direction &&
      other.course === course &&
      Math.abs(other.period[0] - period[0]) <= 0.1 * (pattern.period[1] - pattern.period[0]) &&
      2 * departureOf(other) >= departureOf(finding) &&
      !isShadow(other, recorded),
  );
  const inPlace = new Set(recorded.inPlace(finding));
  const rest = recorded.events.filter((i) => !inPlace.has(i));
  return changeOfRate(rest, period, recorded) <= CARRIES_ON && isSteady && isWide && !hasMoved
    ? own.length
    : 0;
}

/** Its share changed, but hardly its own rate. */
export const isShadow = (finding: Finding, recorded: Recorded) =>
  !finding.cycle && changeOfRate(recorded.inPlace(finding), finding.period, recorded) < SHADOW;

/** Whether a finding sets the start or the end of the record against the rest, and turns about when a practice changed. */
function turnsWithin(
  { cycle, course, since, period }: Finding,
  [from, to]: Period,
  [start, end]: Period,
): boolean {
  if (course === 'lasting' && !since) return true;
  const slack = 0.1 * (end - start);
  const turn = period[0] <= start + slack ? period[1] : period[1] >= end - slack ? period[0] : Number.NaN;
  return !cycle && isWithin(turn, [from - slack, to + slack]);
}

/** The first of the dataset's faults that could explain the finding. */
export function faultBehind(finding: Finding, recorded: Recorded): FaultKind | undefined {
  const { dataset, treatment } = recorded;
  const { t } = dataset.pattern;
  const inPlace = () => recorded.inPlace(finding);
  const busier = () =>
    finding.direction === 'more' ? finding.events : inPlace().filter((i) => !isWithin(t[i], finding.period));
  const mostly = (ofRow: Uint8Array, events: Uint32Array) =>
    2 * events.filter((i) => ofRow[dataset.rows[i]]).length > events.length;
  return treatment.faults.find(({ kind, gaps, standIns, precisions }) => {
    if (kind === 'tracks' || kind === 'unused-counts') return true;
    if (standIns)
      return (
        turnsWithin(finding, standIns.change, dataset.pattern.period) &&
        (finding.radius <= 3 * standIns.spacing || mostly(standIns.rows, busier()))
      );
    if (precisions)
      return kind === 'heaped-date' && finding.course !== 'lasting' && mostly(precisions, busier());
    if (!gaps || finding.cycle) return false;
    // The gaps must cover a good part of the times at which the place has too few events.
    const isQuiet = (time: number) => isWithin(time, finding.period) === (finding.direction === 'fewer');
    const tests = finding.discs.map((disc) => recorded.isIn(disc));
    const missing = gaps
      .filter(({ x, y }) => tests.some((holds) => holds(x, y)))
      .flatMap(({ times }) => times.filter(isQuiet));
    return missing.length > 0 && 4 * new Set(missing).size >= new Set(t.filter(isQuiet)).size;
  })?.kind;
}
