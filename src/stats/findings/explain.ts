// From a window that the scan has found to a place and a course. Each model of course.ts gets a disc fitted to its own
// times, so that none is favoured by the shape of the window, and the plainest model that fits about as well is taken.

import type { Cylinder, ScanData } from '../scan/data';
import { placesWithin } from '../scan/place-tree';
import { Refiner } from '../scan/refine';
import { type Course, isDuring, isLasting, type Phasing, Series, type Timeline } from './course';
import { coreOf, coverOf, type Disc, withFringe } from './cover';

/**
 * The gain that a model needs over a plainer one. A step has a date more than a ramp, and a pulse one more than a step,
 * each chosen from many; the margins were set on simulated steps, ramps and outbreaks. Whether a brief rise at the end
 * of the record has ended is a question of one date, so that has the margin of a 95% interval.
 */
const MARGIN = { step: 4.5, pulse: 4.5, ended: 1.92, cycle: 3 };
/** A rise, or a fall, that fills less than this share of the record at its start is told as one that passed. */
const FIRST_STATE = { rise: 0.35, beforeStopping: 0.2, fall: 0.1 };
/** A place has stopped where less than this share of its events come after the step. */
const STOPPED = 0.1;
/** No cluster keeps a place evenly busy for this share of the record. */
export const STEADY = { record: 1 / 3, events: 20, scatter: 2 };

const LONGEST_WAIT = 0.75;
/** The share of each side of a step that counts as near its date. */
const NEAR_DATE = 0.4;
/** A core is taken for the place where it keeps this share of the gain. If its surroundings changed too, they are found next. */
const CORE_SHARE = 0.6;

export interface Search {
  data: ScanData;
  record: Timeline;
  /** The place of each of the record's events. */
  place: Int32Array;
  phasings: Phasing[];
  /** The variance of a count over its mean, which divides every gain. */
  dispersion: number;
  /** The test of lasting change has rejected, so a step near an end of the record must clearly beat a ramp too. */
  changesSlowly: boolean;
}

export interface Explanation {
  discs: Disc[];
  course: Course;
}

/** 1 for each place in any of the discs. */
export function placesInAny({ tree }: ScanData, discs: Disc[]): Uint8Array {
  const inside = new Uint8Array(tree.source.length);
  for (const { centre, radius } of discs)
    for (const place of placesWithin(tree, centre, radius)) inside[place] = 1;
  return inside;
}

export function seriesOf({ data, record, place }: Search, discs: Disc[]): Series {
  const inside = placesInAny(data, discs);
  const flags = new Uint8Array(place.length);
  for (let k = 0; k < flags.length; k++) flags[k] = inside[place[k]];
  return new Series(record, flags);
}

/** 1 for each of the record's events at the times when the place's share is high. */
const highTimes = ({ record }: Search, course: Course) =>
  record.moment.map((moment, k) => Number(isDuring(course, record.events[k], moment) === course.sign > 0));

/** The disc near `start` that best tells the high times from the low. Events marked −1 are left out. */
function discFor({ data, place, record }: Search, isHigh: Int32Array, start: Disc): Disc {
  const [places, states] = [new Int32Array(place.length), new Int32Array(place.length)];
  let n = 0;
  for (let k = 0; k < place.length; k++) {
    places[n] = place[k];
    states[n] = isHigh[k];
    n += Number(isHigh[k] >= 0);
  }
  const cases = { place: places.subarray(0, n), moment: states.subarray(0, n) };
  const refiner = new Refiner({ ...data, ticks: Float64Array.of(0, 1) }, cases, record.ratio);
  const { centre, radius } = refiner.refineDisc({ ...start, from: 1, to: 2, sign: 1 });
  return { centre, radius };
}

/** The course, then the disc for its times, and the course again. */
function fitted(search: Search, start: Disc, fit: (series: Series) => Course | null): Explanation | null {
  const course = fit(seriesOf(search, [start]));
  if (!course) return null;
  const discs = [discFor(search, highTimes(search, course), start)];
  const refitted = fit(seriesOf(search, discs));
  return refitted && refitted.gain >= course.gain ? { discs, course: refitted } : { discs: [start], course };
}

/**
 * A disc that is fitted to a step's own date sharpens the step. So the date's interval, and the step's lead over a ramp,
 * are read from a disc that was fitted without the events near that date.
 */
function judgedStep(search: Search, { discs }: Explanation, course: Course & { shape: 'step' }) {
  const { clock, moment } = search.record;
  const date = clock[course.from];
  const isNear = (at: number) => at > date * (1 - NEAR_DATE) && at < date + (1 - date) * NEAR_DATE;
  const isHigh = highTimes(search, course).map((state, k) => (isNear(clock[moment[k]]) ? -1 : state));
  const series = seriesOf(search, [discFor(search, isHigh, discs[0])]);
  const step = series.step(search.dispersion);
  const ends = [...course.interval, ...(step.sign === course.sign ? step.interval : [])];
  const interval: [number, number] = [Math.min(...ends), Math.max(...ends)];
  return { step: { discs, course: { ...course, interval } }, lead: step.gain - series.ramp().gain };
}

const lengthOf = ({ clock }: Timeline, course: Course) =>
  course.shape === 'cycle' ? 1 : clock[course.to - 1] - clock[course.from] + 2 * clock[0];

/** The share of the record in which a step's place is busy. */
export const busyShare = (record: Timeline, course: Course) =>
  course.sign > 0 ? lengthOf(record, course) : 1 - lengthOf(record, course);

/** The state before a step, as a pulse that the record began in. */
export const firstState = ({ gain, sign, from }: Course & { shape: 'step' }): Course => ({
  shape: 'pulse',
  gain,
  sign: -sign,
  from: 0,
  to: from,
});

function asTold(search: Search, found: Explanation): Explanation {
  const { course, discs } = found;
  if (course.shape !== 'step') return found;
  const stops = seriesOf(search, discs).shareFrom(course.from) < STOPPED;
  const least = course.sign > 0 ? FIRST_STATE.fall : stops ? FIRST_STATE.beforeStopping : FIRST_STATE.rise;
  return search.record.clock[course.from] >= least ? found : { discs, course: firstState(course) };
}

/** The step where it is clearly better than a ramp, or is no lasting change and at least as good; else the ramp. */
export function oneWay(search: Search, start: Disc, mustLast = false): Explanation {
  const step = asTold(
    search,
    fitted(search, start, (series) => series.step(search.dispersion)) as Explanation,
  );
  const ramp = fitted(search, step.discs[0], (series) => series.ramp()) as Explanation;
  const lead = step.course.gain - ramp.course.gain;
  // In a record too short for any change to last, a ramp is no answer either.
  const takesStep =
    !mustLast &&
    (lead >= (search.changesSlowly ? MARGIN.step * search.dispersion : 0) ||
      search.record.leastLasting > LONGEST_WAIT);
  if (step.course.shape !== 'step') return takesStep ? step : ramp;
  const judged = judgedStep(search, step, step.course);
  if (!isLasting(step.course)) return takesStep ? judged.step : ramp;
  return (lead + judged.lead) / 2 >= MARGIN.step * search.dispersion ? judged.step : ramp;
}

export function bestCycle(
  search: Search,
  start: Disc,
  phasings = search.phasings,
  least = 0,
): Explanation | undefined {
  const series = seriesOf(search, [start]);
  return phasings
    .filter((phasing) => (series.cycle(phasing)?.gain ?? 0) > least)
    .flatMap((phasing) => fitted(search, start, (own) => own.cycle(phasing)) ?? [])
    .sort((a, b) => b.course.gain - a.course.gain)[0];
}

/** The same kind of course, fitted to other discs; null where it would tell another story. */
function refitted(search: Search, course: Course, discs: Disc[]): Explanation | null {
  const series = seriesOf(search, discs);
  const own =
    course.shape === 'cycle'
      ? series.cycle(course.phasing)
      : course.shape === 'pulse'
        ? series.pulse(course)
        : course.shape === 'ramp'
          ? series.ramp()
          : series.step(search.dispersion);
  return own?.sign === course.sign ? { discs, course: own } : null;
}

/** A tight core in place of the disc, where that does about as well. */
function narrowed(search: Search, found: Explanation): Explanation {
  const core = coreOf(search.data.tree, search.place, highTimes(search, found.course), found.discs[0]);
  const own = core && refitted(search, found.course, [core]);
  if (!own || own.course.gain < CORE_SHARE * found.course.gain) return found;
  // The events around a core can blur its step into a ramp.
  const step = seriesOf(search, own.discs).step(search.dispersion);
  const isStep =
    own.course.shape === 'ramp' &&
    step.lasts &&
    step.gain >= own.course.gain + MARGIN.step * search.dispersion;
  return isStep ? { ...own, course: step } : own;
}

/** Several small discs in place of one, where they fit far better. */
function shaped(search: Search, found: Explanation): Explanation {
  const { course } = found;
  if (course.shape === 'ramp' || course.shape === 'cycle') return found;
  const discs = coverOf(
    search.data.tree,
    search.place,
    highTimes(search, course),
    found.discs[0],
    search.dispersion,
  );
  const own = discs && refitted(search, course, discs);
  return own ? asTold(search, own) : found;
}

export function explain(search: Search, window: Cylinder): Explanation {
  const { data, place, record, dispersion } = search;
  const rough = new Refiner(data, { place, moment: record.moment }, record.ratio).refine(window);
  const start = { centre: rough.centre, radius: rough.radius };
  const own = seriesOf(search, [start]).pulse(rough);
  // The scan's own fit knows to leave out a stray event, so it stands unless the period has moved.
  const pulse =
    own.from === rough.from && own.to === rough.to
      ? { discs: [start], course: own }
      : (fitted(search, start, (series) => series.pulse(rough)) as Explanation);
  const plain = oneWay(search, pulse.discs[0]);
  // A pulse that leaves out most of a step's busy time is another account, and no mere refinement of it.
  const isBrief =
    isLasting(plain.course) &&
    pulse.course.sign > 0 &&
    lengthOf(record, pulse.course) < busyShare(record, plain.course) / 2;
  const isFew = seriesOf(search, pulse.discs).share * place.length < STEADY.events;
  const margin = dispersion * (isBrief ? 0 : isLasting(plain.course) && !isFew ? MARGIN.pulse : MARGIN.ended);
  const bestPlain = Math.max(plain.course.gain, seriesOf(search, plain.discs).step().gain);
  const single = pulse.course.gain > bestPlain + margin ? pulse : plain;
  const gain = Math.max(pulse.course.gain, bestPlain);
  const cycle = bestCycle(search, start, search.phasings, gain / 2);
  return cycle && cycle.course.gain > gain + MARGIN.cycle * dispersion ? cycle : single;
}

/** The place as a tight core, or as several small discs, where the one disc misleads. */
export function withShape(search: Search, found: Explanation): Explanation {
  const tight = narrowed(search, found);
  return asTold(search, unlessStep(search, tight === found ? shaped(search, found) : tight));
}

/** A long pulse that all but touches an end of the record is a step, unless the little that is left over clearly differs. */
function unlessStep(search: Search, found: Explanation): Explanation {
  const { course, discs } = found;
  const { clock } = search.record;
  if (course.shape !== 'pulse' || clock[course.to - 1] - clock[course.from] < FIRST_STATE.rise) return found;
  const step = seriesOf(search, discs).step(search.dispersion);
  return step.lasts && course.gain <= step.gain + MARGIN.pulse * search.dispersion
    ? { discs, course: step }
    : found;
}

/** The best disc leaves out a fringe that had a few events at other times too, such as the ground of a main shock. */
export function widened(search: Search, found: Explanation): Explanation {
  const { discs, course } = found;
  if (discs.length > 1 || course.shape === 'ramp' || course.shape === 'cycle') return found;
  const wider = withFringe(search.data.tree, search.place, highTimes(search, course), discs[0]);
  const own = wider && refitted(search, course, [wider]);
  return own && isLasting(own.course) === isLasting(course) ? own : found;
}
