// The random shift of Ghorbani et al. (2021): time is closed into a circle, and every event is moved along it by one
// random delay. It is exact where the rate of events is the same all round the circle.
import type { Pattern } from '../pattern';
import { Random } from '../random';
import { countBelow } from '../summary';
import { stepIndex, stepStamp, stepsWithin } from '../time-step';
import type { MovedTimesNull, NullOptions } from './null-model';
import { distinctOffsets } from './permutations';

/** With this many events to each distinct time, a time that has none cannot have been open to them. */
const CROWDED = 5;
/** √n times Kuiper's distance from a constant rate exceeds this once in a hundred. */
const KUIPER_LIMIT = 2;

/** The times that rounded events can take, numbered round the circle from 0. */
interface Slots {
  count: number;
  slotOf(t: number): number;
  timeOf(slot: number): number;
}

/** `t` is in rising order. */
function slotsOf({ t, period, step }: Pattern): Slots | undefined {
  const stamps = step ? t.map((time) => stepStamp(step, stepIndex(step, time))) : t;
  const distinct = stamps.filter((time, i) => time !== stamps[i - 1]);
  if (t.length >= CROWDED * distinct.length) {
    const borders = distinct.subarray(1).map((time, i) => (distinct[i] + time) / 2);
    return {
      count: distinct.length,
      slotOf: (time) => countBelow(borders, time),
      timeOf: (slot) => distinct[slot],
    };
  }
  if (!step) return undefined;
  const [first, last] = stepsWithin(step, period);
  return {
    count: last - first + 1,
    slotOf: (time) => Math.max(0, Math.min(last, stepIndex(step, time)) - first),
    timeOf: (slot) => stepStamp(step, first + slot),
  };
}

/**
 * A period that was taken from the events has one at each end, and closing it would join the two. So the circle gets
 * one mean gap more, and a replicate is made as the data were: cut open at an event, and fitted to the period.
 */
function cutAtEvents({ t, period: [start, end] }: Pattern, options: NullOptions): MovedTimesNull {
  const distinct = t.filter((time, i) => time !== t[i - 1]);
  const circle = ((end - start) * distinct.length) / (distinct.length - 1);
  const cuts = distinctOffsets(distinct.length, options, 'wrap');
  return {
    kind: 'moved-times',
    replicates: cuts.length - 1,
    move(k, times) {
      if (k === 0) return times;
      const [last, first] = [distinct[cuts[k] - 1], distinct[cuts[k]]];
      const stretch = (end - start) / (circle - (first - last));
      return times.map((time) =>
        Math.min(end, start + stretch * (time - first + (time < first ? circle : 0))),
      );
    },
  };
}

/** Rounded times move by whole steps: by each number of them, where those fit in the replicates. */
export function wrapNull(pattern: Pattern, options: NullOptions): MovedTimesNull {
  const { replicates, seed } = options;
  const slots = slotsOf(pattern);
  const [start, end] = pattern.period;
  if (!slots && start === pattern.t[0] && end === pattern.t.at(-1)) return cutAtEvents(pattern, options);
  const whole = slots !== undefined && slots.count - 1 <= replicates;
  return {
    kind: 'moved-times',
    replicates: whole ? slots.count - 1 : replicates,
    move(k, times) {
      if (k === 0) return times;
      const share = new Random(seed, 'wrap', k).uniform();
      if (!slots) return times.map((t) => start + ((t - start + share * (end - start)) % (end - start)));
      const shift = whole ? k : Math.floor(share * slots.count);
      return times.map((t) => slots.timeOf((slots.slotOf(t) + shift) % slots.count));
    },
  };
}

/** Whether the times plainly break the assumption of a constant rate, by Kuiper's test at level 0.01. */
export function rateVaries(pattern: Pattern): boolean {
  const { t, period } = pattern;
  const slots = slotsOf(pattern);
  let [above, below] = [0, 0];
  for (let i = 0; i < t.length; i++) {
    const from = slots ? slots.slotOf(t[i]) / slots.count : (t[i] - period[0]) / (period[1] - period[0]);
    const to = slots ? from + 1 / slots.count : from;
    above = Math.max(above, (i + 1) / t.length - to);
    below = Math.max(below, from - i / t.length);
  }
  return (above + below) * Math.sqrt(t.length) > KUIPER_LIMIT;
}
