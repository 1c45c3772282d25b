// Whether a place and a course are a new finding, a part of an earlier one, or only what levelling that one left behind.
import { extent } from '../pattern';
import { sum } from '../summary';
import { type Course, isDuring, isLasting } from './course';
import { areBeside, type Disc } from './cover';
import { type Explanation, placesInAny, type Search, seriesOf } from './explain';

export interface Found {
  /** The first is the strongest. The parts of a wave have their own times. */
  parts: Explanation[];
  course: Course;
  p: number;
}

/** A place is a leftover where this share of its events lie in an earlier finding, and their times correlate this much. */
const LEFTOVER = { share: 0.7, correlation: 0.5 };
/** A part has at most this many times the events of the finding that it joins; more is a wider matter. */
const WIDER = 10;
/** Pulses join where the gap between them is at most this share of the longer; steps, where it is this share of the record. */
const GAP = { pulses: 0.5, steps: 0.1 };

/** A pulse that fills over the first share of the record does not join one that is so many times shorter. */
const [BRIEF, UNLIKE] = [0.2, 3];
/** One period serves all the parts where it keeps this share of what their own periods gain. */
const COMMON_PERIOD = 0.75;

const discsOf = ({ parts }: Found): Disc[] => parts.flatMap(({ discs }) => discs);

function atOneTime({ record: { clock } }: Search, one: Course, other: Course): boolean {
  if (one.sign !== other.sign) return false;
  if (one.shape === 'cycle' || other.shape === 'cycle' || isLasting(one) !== isLasting(other)) return false;
  if (one.shape === 'ramp' || other.shape === 'ramp') return true;
  if (isLasting(one)) return Math.abs(clock[one.from] - clock[other.from]) <= GAP.steps;
  const gap = Math.max(clock[one.from] - clock[other.to - 1], clock[other.from] - clock[one.to - 1]);
  const [shorter, longer] = [one, other]
    .map(({ from, to }) => clock[to - 1] - clock[from] + clock[0])
    .sort((a, b) => a - b);
  if (longer > Math.max(BRIEF, UNLIKE * shorter)) return false;
  const touch = one.from <= other.to && other.from <= one.to;
  return touch || gap <= GAP.pulses * longer;
}

/** How the events of the whole pattern fall in two findings' places and times. */
function overlap({ data }: Search, earlier: Found, { discs, course }: Explanation) {
  const { place, moment } = data.cases;
  const [old, own] = [placesInAny(data, discsOf(earlier)), placesInAny(data, discs)];
  const sums = { own: 0, shared: 0, earlierTimes: 0, ownTimes: 0, both: 0, oldEvents: 0, ownEvents: 0 };
  for (let i = 0; i < place.length; i++) {
    const [earlierTimes, ownTimes] = [
      Number(isDuring(earlier.course, i, moment[i])),
      Number(isDuring(course, i, moment[i])),
    ];
    sums.own += own[place[i]];
    sums.shared += own[place[i]] & old[place[i]];
    sums.earlierTimes += earlierTimes;
    sums.ownTimes += ownTimes;
    sums.both += earlierTimes & ownTimes;
    sums.oldEvents += old[place[i]] & (earlierTimes ^ Number(earlier.course.sign < 0));
    sums.ownEvents += own[place[i]] & (ownTimes ^ Number(course.sign < 0));
  }
  const n = place.length;
  const correlation =
    (n * sums.both - sums.earlierTimes * sums.ownTimes) /
    Math.sqrt(sums.earlierTimes * (n - sums.earlierTimes) * sums.ownTimes * (n - sums.ownTimes));
  return { within: sums.shared / sums.own, correlation, isWider: sums.ownEvents > WIDER * sums.oldEvents };
}

/** Adds to `found`, joining any that the new part brings together. */
export function joinTo(found: Found[], part: Explanation, p: number, search: Search): void {
  const { tree } = search.data;
  const related: Found[] = [];
  for (const earlier of found) {
    const beside = earlier.parts.filter(({ discs }) =>
      discs.some((one) => part.discs.some((other) => areBeside(tree, one, other))),
    );
    if (beside.length === 0) continue;
    const { within, correlation, isWider } = overlap(search, earlier, part);
    const agreement = correlation * earlier.course.sign * part.course.sign;
    const together =
      part.course.shape === 'cycle' && earlier.course.shape === 'cycle'
        ? agreement >= LEFTOVER.correlation
        : beside.some(({ course }) => atOneTime(search, course, part.course));
    if (within >= LEFTOVER.share && (together ? agreement : -agreement) >= LEFTOVER.correlation) return;
    if (together && !isWider) related.push(earlier);
  }
  if (related.length === 0) {
    found.push({ parts: [part], course: part.course, p });
    return;
  }
  const [first, ...others] = related;
  first.parts.push(...others.flatMap(({ parts }) => parts), part);
  for (const other of others) found.splice(found.indexOf(other), 1);
}

/** A passing finding of several parts takes in any other that is beside it within its whole span, as the end of a wave is. */
export function joinedUp(found: Found[], search: Search): Found[] {
  const spanOf = ({ parts, course: { gain, sign } }: Found): Course | null => {
    const pulses = parts.flatMap(({ course }) => (course.shape === 'pulse' ? course : []));
    const [from, to] = extent(pulses.flatMap((pulse) => [pulse.from, pulse.to]));
    return pulses.length === parts.length ? { shape: 'pulse', gain, sign, from, to } : null;
  };
  const left = new Set(found);
  for (const whole of found)
    for (const other of left) {
      if (!left.has(whole) || other === whole || whole.parts.length === 1) continue;
      const [one, two] = [spanOf(whole), spanOf(other)];
      const isBeside = discsOf(whole).some((disc) =>
        discsOf(other).some((own) => areBeside(search.data.tree, disc, own)),
      );
      if (!(one && two && isBeside && atOneTime(search, one, two))) continue;
      whole.parts.push(...other.parts);
      whole.p = Math.min(whole.p, other.p);
      left.delete(other);
    }
  return [...left];
}

/** Gives the parts one course, fitted to all of them, unless they are pulses at clearly different times. */
export function united(found: Found, search: Search): Found {
  const { parts, course } = found;
  if (parts.length === 1) return found;
  const { clock } = search.record;
  const discs = discsOf(found);
  const series = seriesOf(search, discs);
  const whole = (own: Course): Found => ({ ...found, course: own, parts: [{ discs, course: own }] });
  if (course.shape === 'cycle') return whole(course);
  if (course.shape === 'ramp') return whole(series.ramp());
  if (isLasting(course)) {
    const step = series.step();
    return whole(step.sign === course.sign && isLasting(step) ? step : course);
  }
  const pulse = series.pulse(course);
  const common = sum(parts.map((part) => seriesOf(search, part.discs).gainOf(pulse.from, pulse.to)));
  const own = sum(
    parts.map(({ discs, course }) =>
      course.shape === 'cycle' ? 0 : seriesOf(search, discs).gainOf(course.from, course.to),
    ),
  );
  const reachesEnd = parts.some((part) => part.course.shape === 'step');
  if (common / own < COMMON_PERIOD) return found;
  return whole(reachesEnd ? { ...pulse, to: clock.length } : pulse);
}
