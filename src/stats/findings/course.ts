// The course of a place's share of the events. Each event is in the place or not, and four models of that chance are
// fitted by maximum likelihood: a step between two levels, a pulse with one level before and after it, a ramp whose odds
// are straight or exponential in time, and two levels around the day, the week or the year. A model's gain is its log
// likelihood ratio against one level throughout. This describes a place that a test has found, and tests nothing.
import { type Calendar, CYCLE_DAYS, CYCLES, type Cycle, obstacleTo, PART_EDGES, phasesOf } from '../calendar';
import { countsBefore } from '../grouping';
import type { Counts, TableRatio } from '../scan/statistic';
import { countBelow, sum } from '../summary';

/** Where each event falls in a cycle. */
export interface Phasing {
  cycle: Cycle;
  parts: number;
  /** For each event, its hour, weekday or month, or −1; and the number of its day, week or year. */
  part: Int8Array;
  turn: Int32Array;
}

/** A place that was busy in the same season of two years recurs, though the test of cycles asks for three. */
const FEWEST_TURNS = { day: 3, week: 3, year: 1.5 };

/** The cycles that these dates can show repeating. */
export function phasingsOf(calendar: Calendar, cycles: readonly Cycle[] = CYCLES): Phasing[] {
  return cycles.flatMap((cycle) => {
    const phases = phasesOf(calendar, cycle);
    const { events, days, phase, span } = phases;
    if (
      span[1] - span[0] < FEWEST_TURNS[cycle] * CYCLE_DAYS[cycle] ||
      obstacleTo({ ...phases, span: [0, Infinity] })
    )
      return [];
    const [part, turn] = [new Int8Array(calendar.days.length).fill(-1), new Int32Array(calendar.days.length)];
    for (let k = 0; k < events.length; k++) {
      part[events[k]] = phases.part[k];
      turn[events[k]] = Math.round((days[k] - phase[k]) / CYCLE_DAYS[cycle]);
    }
    return { cycle, parts: PART_EDGES[cycle].length - 1, part, turn };
  });
}

/** The events that are searched, and the axis of their times. */
export interface Timeline {
  /** Indices into the pattern, rising. */
  events: Int32Array;
  moment: Int32Array;
  /** The events before each moment. */
  before: Int32Array;
  /** Each moment's time, as a share of the record. */
  clock: Float64Array;
  ratio: TableRatio;
  /** The share of the record that must follow a step for it to have lasted. */
  leastLasting: number;
}

/** `sign` is 1 where the share is higher in the moments from … to − 1, or in the run of parts, than at other times. */
export type Course = { gain: number; sign: number } & (
  | { shape: 'step'; from: number; to: number; interval: [first: number, last: number]; lasts: boolean }
  | { shape: 'pulse'; from: number; to: number }
  | { shape: 'ramp'; from: number; to: number; oddsAt(clock: number): number }
  | { shape: 'cycle'; phasing: Phasing; parts: [first: number, last: number] }
);

/** Dates whose gain is within this of the best make a step's interval. Siegmund (1988) gives 3.7 for 95%, for a place that is known. */
const DATE_INTERVAL = 5;
/** A pulse's ends are first tried at so many of the place's events, and then fitted in turn. */
const PULSE_ENDS = 48;
const RAMP_BINS = 48;
/** A bin of the scatter is about as long as the longest cluster, and counts only if it expects something. */
const [SCATTER_BINS, LEAST_VARIANCE] = [16, 0.5];
/** Half the log of the ratio between a ramp's last odds and its first. A steeper exponential is a pulse at one end. */
const RAMP_SLOPES = Array.from({ length: 40 }, (_, k) => (k % 2 ? 1 : -1) * 0.02 * 1.3 ** (k >> 1));
const STEEPEST_EXPONENTIAL = 2;
/** A cycle must still gain this much without its best day, week or year. */
const LEAST_REPEATED_GAIN = 4;

const inRun = (part: number, [first, last]: [number, number]) =>
  first <= last ? part >= first && part <= last : part >= first || (part >= 0 && part <= last);

export const isLasting = (course: Course) =>
  course.shape === 'ramp' || (course.shape === 'step' && course.lasts);

/** Whether an event falls in the course's own times. */
export function isDuring(course: Course, event: number, moment: number): boolean {
  return course.shape === 'cycle'
    ? inRun(course.phasing.part[event], course.parts)
    : moment >= course.from && moment < course.to;
}

/** One place's events through time. */
export class Series {
  private readonly own: Int32Array;
  private readonly n: number;
  private readonly end: number;

  /** `inside` has 1 for each event of the record that is in the place. */
  constructor(
    private readonly record: Timeline,
    private readonly inside: Uint8Array,
  ) {
    this.own = new Int32Array(sum(inside));
    for (let k = 0, a = 0; k < inside.length; k++) if (inside[k]) this.own[a++] = record.moment[k];
    this.n = record.moment.length;
    this.end = record.clock.length;
  }

  /** Of the moments from … to − 1 as a pulse; negative for a fall. */
  gainOf(from: number, to: number): number {
    const { before, ratio } = this.record;
    return ratio(
      this.n,
      this.own.length,
      before[to] - before[from],
      countBelow(this.own, to) - countBelow(this.own, from),
    );
  }

  /** The place's share of all the events. */
  get share(): number {
    return this.own.length / this.n;
  }

  /** Of the place's events, the share from this moment on. */
  shareFrom(moment: number): number {
    return 1 - countBelow(this.own, moment) / this.own.length;
  }

  /** The best cut lies just before or just after one of the place's events. Gives each with the events before it. */
  private *cuts(): Generator<[moment: number, before: number]> {
    const { own } = this;
    for (let k = 0; k < own.length; k++) {
      if (own[k] !== own[k - 1]) yield [own[k], k];
      if (own[k] !== own[k + 1]) yield [own[k] + 1, k + 1];
    }
  }

  step(dispersion = 1): Course & { shape: 'step' } {
    const { n, own, end, record } = this;
    const gains = new Float64Array(end);
    const ownBefore = countsBefore(own, end);
    let from = 1;
    for (let moment = 1; moment < end; moment++) {
      gains[moment] = record.ratio(n, own.length, n - record.before[moment], own.length - ownBefore[moment]);
      if (Math.abs(gains[moment]) > Math.abs(gains[from])) from = moment;
    }
    const [gain, sign] = [Math.abs(gains[from]), Math.sign(gains[from]) || 1];
    const isNear = (each: number, moment: number) =>
      moment > 0 && sign * each >= gain - DATE_INTERVAL * dispersion;
    return {
      shape: 'step',
      gain,
      sign,
      from,
      to: end,
      lasts: 1 - record.clock[from] >= record.leastLasting,
      interval: [gains.findIndex(isNear), gains.findLastIndex(isNear)],
    };
  }

  /**
   * How much the place's share scatters about a lasting course, as a multiple of what independent events would give:
   * Pearson's statistic over bins of equal counts, divided by its degrees of freedom.
   */
  scatterAbout(course: Course & { shape: 'step' | 'ramp' }): number {
    const { n, own, record } = this;
    const [then, before] = [record.before[course.from], countBelow(own, course.from)];
    const shareAt = (moment: number) => {
      if (course.shape === 'step')
        return moment < course.from ? before / then : (own.length - before) / (n - then);
      const odds = course.oddsAt(record.clock[moment]);
      return odds / (1 + odds);
    };
    const [excess, variance] = [new Float64Array(SCATTER_BINS), new Float64Array(SCATTER_BINS)];
    for (let k = 0; k < n; k++) {
      const [bin, share] = [
        Math.floor((SCATTER_BINS * record.before[record.moment[k]]) / n),
        shareAt(record.moment[k]),
      ];
      excess[bin] += this.inside[k] - share;
      variance[bin] += share * (1 - share);
    }
    const terms = excess
      .map((each, bin) => each ** 2 / variance[bin])
      .filter((_, bin) => variance[bin] >= LEAST_VARIANCE);
    return Math.max(1, sum(terms) / Math.max(1, terms.length - 1));
  }

  /** The best pulse that overlaps `seed` and has its sign. */
  pulse(seed: { from: number; to: number; sign: number }): Course & { shape: 'pulse' } {
    const { n, own, record } = this;
    const { sign } = seed;
    const cuts = [
      [seed.from, countBelow(own, seed.from)],
      [seed.to, countBelow(own, seed.to)],
      ...this.cuts(),
    ];
    let [gain, start, end] = [sign * this.gainOf(seed.from, seed.to), cuts[0], cuts[1]];
    const attempt = (first: number[], last: number[]) => {
      if (Math.max(first[0], seed.from) >= Math.min(last[0], seed.to)) return;
      const value =
        sign *
        record.ratio(n, own.length, record.before[last[0]] - record.before[first[0]], last[1] - first[1]);
      if (value > gain) [gain, start, end] = [value, first, last];
    };
    const coarse = cuts.filter((_, k) => k % Math.ceil(cuts.length / PULSE_ENDS) === 0);
    for (const first of coarse) for (const last of coarse) attempt(first, last);
    for (let pass = 0; pass < 2; pass++) {
      for (const first of cuts) attempt(first, end);
      for (const last of cuts) attempt(start, last);
    }
    return { shape: 'pulse', gain, sign, from: start[0], to: end[0] };
  }

  /** Its own times are the later half of the record. */
  ramp(): Course & { shape: 'ramp' } {
    const { n, own, record } = this;
    const [all, inside, middle] = [0, 1, 2].map(() => new Float64Array(RAMP_BINS));
    for (let k = 0; k < n; k++) {
      const clock = record.clock[record.moment[k]];
      const bin = Math.min(RAMP_BINS - 1, Math.floor(RAMP_BINS * clock));
      inside[bin] += this.inside[k];
      middle[bin] += (clock - middle[bin]) / ++all[bin];
    }
    const fit = (shape: (clock: number) => number) => {
      const shapes = middle.map(shape);
      let level = own.length / (n - own.length);
      for (let round = 0; round < 6; round++) {
        let [mean, variance] = [0, 0];
        shapes.forEach((each, bin) => {
          const share = (level * each) / (1 + level * each);
          mean += all[bin] * share;
          variance += all[bin] * share * (1 - share);
        });
        level *= Math.exp(Math.max(-1, Math.min(1, (own.length - mean) / variance)));
      }
      const likelihood = shapes.reduce(
        (sum, each, bin) => sum + inside[bin] * Math.log(level * each) - all[bin] * Math.log1p(level * each),
        0,
      );
      return { likelihood, oddsAt: (clock: number) => level * shape(clock) };
    };
    const [{ likelihood, oddsAt }] = RAMP_SLOPES.flatMap((slope) => [
      fit((clock) => ((1 - clock) * Math.exp(-slope) + clock * Math.exp(slope)) / Math.cosh(slope)),
      ...(Math.abs(slope) <= STEEPEST_EXPONENTIAL ? [fit((clock) => Math.exp(slope * (2 * clock - 1)))] : []),
    ]).sort((a, b) => b.likelihood - a.likelihood);
    const gain = likelihood - fit(() => 1).likelihood || 0;
    return {
      shape: 'ramp',
      gain,
      sign: oddsAt(1) > oddsAt(0) ? 1 : -1,
      oddsAt,
      from: countBelow(record.clock, 0.5),
      to: this.end,
    };
  }

  /** The best run of parts, told as the shorter of the two states unless that is a lull of a third or more. Null unless it repeats. */
  cycle(phasing: Phasing): (Course & { shape: 'cycle' }) | null {
    const { events, ratio } = this.record;
    const [all, inside] = [new Int32Array(phasing.parts), new Int32Array(phasing.parts)];
    let [n, a] = [0, 0];
    for (let k = 0; k < events.length; k++) {
      const part = phasing.part[events[k]];
      if (part < 0) continue;
      all[part]++;
      inside[part] += this.inside[k];
      n++;
      a += this.inside[k];
    }
    let best = { gain: 0, sign: 1, parts: [0, 0] as [number, number], b: 0, c: 0 };
    for (let first = 0; first < phasing.parts; first++)
      for (let length = 0, b = 0, c = 0; length + 1 < phasing.parts && all[first] > 0; length++) {
        const last = (first + length) % phasing.parts;
        b += all[last];
        c += inside[last];
        const signed = ratio(n, a, b, c);
        const isTold = signed > 0 ? 3 * b <= 2 * n : 3 * b < n;
        if (isTold && Math.abs(signed) > best.gain)
          best = { gain: Math.abs(signed), sign: Math.sign(signed), parts: [first, last], b, c };
      }
    const { gain, sign, parts, b, c } = best;
    const rest = this.withoutBestTurn(phasing, parts, sign, { n, a, b, c });
    return gain > 0 && sign * ratio(rest.n, rest.a, rest.b, rest.c) >= LEAST_REPEATED_GAIN
      ? { shape: 'cycle', gain, sign, phasing, parts }
      : null;
  }

  /** The table less the one occurrence of the run that departs most. */
  private withoutBestTurn(
    { part, turn }: Phasing,
    parts: [number, number],
    sign: number,
    { n, a, b, c }: Counts,
  ): Counts {
    const turns = new Map<number, [all: number, inside: number]>();
    this.record.events.forEach((event, k) => {
      if (!inRun(part[event], parts)) return;
      const began = turn[event] - Number(part[event] < parts[0]);
      const counts = turns.get(began) ?? [0, 0];
      turns.set(began, [counts[0] + 1, counts[1] + this.inside[k]]);
    });
    const departure = ([all, inside]: [number, number]) => sign * (inside - (all * (a - c)) / (n - b));
    const [all, inside] = [...turns.values()].reduce(
      (one, other) => (departure(other) > departure(one) ? other : one),
      [0, 0],
    );
    return { n: n - all, a: a - inside, b: b - all, c: c - inside };
  }
}
