// From what the search found to a finding in the pattern's terms. Radii and periods are first rounded to what will be
// shown, and only then are the events counted, so that the counts are those of the rows that the words pick out.
import type { Dataset } from '../../formats/dataset';
import { MS_PER_DAY } from '../../formats/frame';
import { fromLocal, toLocal } from '../../formats/local-time';
import { type Course, isDuring, isLasting } from '../../stats/findings/course';
import type { Disc } from '../../stats/findings/cover';
import { placesInAny } from '../../stats/findings/explain';
import type { Found } from '../../stats/findings/join';
import { headingOf, shapeOf } from '../../stats/findings/shape';
import { countsBefore } from '../../stats/grouping';
import { significant } from '../../stats/numbers';
import { extent, type Period, pick } from '../../stats/pattern';
import type { ScanData } from '../../stats/scan/data';
import { placesWithin } from '../../stats/scan/place-tree';
import { countBelow, indices, mean, sum } from '../../stats/summary';
import type { Point } from '../../stats/window';
import { bandwidthFor, seriesOf } from '../hotspots/describe';
import type { Metric } from '../hotspots/metric';
import type { TimeSteps } from '../hotspots/time-steps';
import type { Finding, FindingSeries } from './finding';

export type Counted = Omit<Finding, 'name' | 'areas' | 'kind' | 'doubt' | 'largest' | 'sentence'> & {
  /** The place's events at its busier times, which name it. */
  namesakes: Uint32Array;
};

export interface Setting extends Pick<Dataset, 'pattern' | 'frame'> {
  data: ScanData;
  clock: Float64Array;
  steps: TimeSteps;
  metric: Metric;
}

/** From so many days on, hours would be false precision, so a period is made of whole days. */
const WHOLE_DAYS_FROM = 3;
/** A place whose radius is at most this share of the map's longer side is one spot, whatever district names it. */
const SPOT = 0.01;
/** Kernels are this many times finer than a cycle's run of parts, so that they do not blur it away. */
const FINER_THAN_PHASE = 2.5;

/** Rounded up to two digits where that takes in no other place, and otherwise to three. */
function rounded({ data: { tree }, metric }: Setting, { centre, radius }: Disc): Disc & { distance: number } {
  const exact = metric.distanceOf(radius) * (1 + 1e-6);
  const [coarse, fine] = [2, 3].map((digits) => {
    const unit = 10 ** (Math.floor(Math.log10(exact)) + 1 - digits);
    const distance = exact > 0 ? significant(Math.ceil(exact / unit) * unit, digits) : 0;
    return { centre, distance, radius: metric.chordOf(distance) };
  });
  return placesWithin(tree, centre, coarse.radius).length === placesWithin(tree, centre, fine.radius).length
    ? coarse
    : fine;
}

/** Whole days take in all of a rise, and leave out the busy hours on each side of a fall. */
function spanOf(
  { data: { ticks }, steps, frame }: Setting,
  { from, to, sign }: { from: number; to: number; sign: number },
) {
  const period = steps.periodOf(ticks[from], ticks[to - 1]);
  if (
    frame.time.kind !== 'date' ||
    period[1] - period[0] < WHOLE_DAYS_FROM ||
    (frame.time.step?.size ?? 0) >= 1
  )
    return { from, to, period };
  const [first, last] = period.map((t) => toLocal(frame, t));
  const start = sign > 0 || from === 0 ? Math.floor(first) : Math.ceil(first);
  const end = sign > 0 || to === ticks.length ? Math.floor(last) + 1 : Math.floor(last);
  const [opens, closes] = [start, end].map((day) => fromLocal(frame, day));
  const [before, upTo] = [opens, closes].map((t) => countBelow(ticks, steps.tickOf(t)));
  const until = to === ticks.length ? to : upTo;
  return before < until
    ? { from: before, to: until, period: [opens, closes - 1 / MS_PER_DAY] as Period }
    : { from, to, period };
}

/** The observed and usual counts. Places that lie in the same discs have the same times, and one usual share. */
function countsOf(
  { cases: { place, moment }, ticks }: ScanData,
  parts: { inside: Uint8Array; from: number; to: number }[],
  course: Course,
) {
  const isKnown = (i: number) => course.shape !== 'cycle' || course.phasing.part[i] >= 0;
  const spans = [...new Set(parts.map(({ from, to }) => `${from} ${to}`))];
  const spansAt = new Float64Array(parts[0].inside.length);
  for (const [bit, span] of spans.entries()) {
    const own = parts.filter(({ from, to }) => `${from} ${to}` === span);
    for (let at = 0; at < spansAt.length; at++)
      if (own.some(({ inside }) => inside[at])) spansAt[at] += 2 ** bit;
  }
  const inPlace = indices(place.length).filter((i) => spansAt[place[i]] > 0 && isKnown(i));
  const groups = new Map<number, number[]>();
  for (const i of inPlace)
    (groups.get(spansAt[place[i]]) ?? groups.set(spansAt[place[i]], []).get(spansAt[place[i]]))?.push(i);
  const [events, others]: number[][] = [[], []];
  const all = indices(place.length).filter(isKnown);
  let usual = 0;
  for (const members of groups.values()) {
    const own = new Uint8Array(ticks.length);
    for (const { inside, from, to } of parts) if (inside[place[members[0]]]) own.fill(1, from, to);
    const isOwn = (i: number) => (course.shape === 'cycle' ? isDuring(course, i, 0) : own[moment[i]] === 1);
    const [then, before] = [all.filter(isOwn).length, others.length];
    for (const i of members) (isOwn(i) ? events : others).push(i);
    usual += (then * (others.length - before)) / (all.length - then) || 0;
  }
  return { inPlace, events: Uint32Array.from(events).sort(), others: Uint32Array.from(others), usual };
}

/** A chart's usual share is that of the place outside the finding's bins. */
function withUsual(
  edges: Float64Array,
  observed: Float64Array,
  all: Float64Array,
  during: Uint8Array,
): FindingSeries {
  const outside = (counts: Float64Array) => sum(counts.filter((_, bin) => !during[bin]));
  const share = outside(observed) / outside(all) || 0;
  return { edges, observed, usual: all.map((count) => share * count), during };
}

function byPhase({ phasing, ...course }: Course & { shape: 'cycle' }, inPlace: Int32Array): FindingSeries {
  const counted = (parts: ArrayLike<number>) => {
    const before = countsBefore(
      Int32Array.from(parts).filter((part) => part >= 0),
      phasing.parts,
    );
    return Float64Array.from(indices(phasing.parts), (part) => before[part + 1] - before[part]);
  };
  const [first, last] = course.parts;
  const during = Uint8Array.from(indices(phasing.parts), (part) =>
    Number((part - first + phasing.parts) % phasing.parts <= (last - first + phasing.parts) % phasing.parts),
  );
  return withUsual(
    Float64Array.from(indices(phasing.parts + 1)),
    counted(inPlace.map((i) => phasing.part[i])),
    counted(phasing.part),
    during,
  );
}

function courseOf({ parts, course }: Found, clock: Float64Array): Finding['course'] {
  if (course.shape === 'cycle') return 'recurring';
  if (isLasting(course)) return 'lasting';
  return parts.some((part) => part.course.shape !== 'cycle' && part.course.to === clock.length)
    ? 'recent'
    : 'passing';
}

/** A disc that holds these events, around the middle of their box. */
function discAround(events: Uint32Array, { pattern, metric }: Setting): { centre: Point; radius: number } {
  const centre = [pattern.x, pattern.y].map((values) => mean(extent(pick(values, events)))) as Point;
  const middle = metric.embed(...centre);
  const chord = events.reduce(
    (most, i) =>
      Math.max(
        most,
        Math.hypot(...metric.embed(pattern.x[i], pattern.y[i]).map((value, axis) => value - middle[axis])),
      ),
    0,
  );
  return { centre, radius: significant(1.005 * metric.distanceOf(chord), 3) };
}

export function countFinding(found: Found, setting: Setting): Counted {
  const { data, pattern, steps, metric, clock } = setting;
  const { course, p } = found;
  const whole = { from: 0, to: clock.length, sign: 1 };
  const parts = found.parts.flatMap((part) => {
    const span = spanOf(setting, part.course.shape === 'cycle' ? whole : part.course);
    return part.discs
      .map((disc) => rounded(setting, disc))
      .map((disc) => ({ ...span, disc, inside: placesInAny(data, [disc]) }));
  });
  const { inPlace, events, others, usual } = countsOf(data, parts, course);
  const discs = parts.map(({ disc, period }) => {
    const event = data.cases.place.indexOf(disc.centre);
    const centre: Point = [pattern.x[event], pattern.y[event]];
    return { centre, radius: disc.distance, outline: metric.outline(centre, disc.radius), period };
  });
  const namesakes = course.sign > 0 ? events : others;
  const { centre, radius } = discs.length === 1 ? discs[0] : discAround(namesakes, setting);
  const [xmin, xmax, ymin, ymax] = pattern.window.box;

  const span = {
    from: Math.min(...parts.map(({ from }) => from)),
    to: Math.max(...parts.map(({ to }) => to)),
  };
  const period = extent(parts.flatMap((part) => part.period));
  const binned = seriesOf(
    data,
    span,
    inPlace.map((i) => data.cases.moment[i]),
    steps,
  );
  const during = Uint8Array.from(binned.observed, (_, bin) =>
    Number(bin >= binned.during[0] && bin < binned.during[1]),
  );
  const series =
    course.shape === 'cycle'
      ? byPhase(course, inPlace)
      : withUsual(binned.edges, binned.observed, binned.expected, during);
  const bandwidth = bandwidthFor(data, parts[0].disc, binned, metric);
  const told = courseOf(found, clock);
  const [earliest, latest] =
    course.shape === 'step'
      ? [course.interval[0] - 1, course.interval[1]].map(
          (moment) => steps.periodOf(data.ticks[moment], data.ticks[moment])[0],
        )
      : [];
  return {
    centre,
    radius,
    isSpot: radius <= SPOT * Math.max(xmax - xmin, ymax - ymin),
    discs,
    shape: shapeOf(discs, centre),
    course: told,
    direction: course.sign > 0 ? 'more' : 'fewer',
    period,
    since:
      course.shape === 'step'
        ? { time: period[0], interval: [Math.min(earliest, period[0]), Math.max(latest, period[0])] }
        : null,
    cycle: course.shape === 'cycle' ? course.phasing.cycle : null,
    phase: course.shape === 'cycle' ? course.parts : null,
    heading:
      course.sign > 0 && (told === 'passing' || told === 'recent') ? headingOf(pattern, events, usual) : null,
    observed: events.length,
    usual,
    p,
    events,
    namesakes,
    series,
    bandwidth:
      course.shape === 'cycle' ? { ...bandwidth, time: sum(series.during) / FINER_THAN_PHASE } : bandwidth,
  };
}
