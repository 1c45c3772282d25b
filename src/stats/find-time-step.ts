import { calendarStep, isStamp, monthOf, monthStart, type TimeStep } from './time-step';

/** This share of the events may have finer times than the rest. */
const MOST_STRAYS = 0.02;
/** A step of several units is believed where chance would give it less often than this. */
const CHANCE = 1e-3;
/** Units, coarsest first. Nearly all times are rounded to the fine ones, which matter only where they make ties. */
const UNITS = {
  dates: { plain: [1, 1 / 24], fine: [1 / 1440, 1 / 86_400] },
  numbers: { plain: [1], fine: [0.1, 0.01, 1e-3, 1e-4] },
};

/** A distinct time, and how many events have it. */
type Tie = [time: number, events: number];

const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));

function tiesOf(sorted: Float64Array): Tie[] {
  const ties: Tie[] = [];
  for (let from = 0, to = 1; from < sorted.length; from = to++) {
    while (sorted[to] === sorted[from]) to++;
    ties.push([sorted[from], to - from]);
  }
  return ties;
}

/** The step to which these times, in rising order, were rounded; none if they were not. Dates are days since 1970. */
export function findTimeStep(sorted: Float64Array, dates: boolean): TimeStep | undefined {
  const ties = tiesOf(sorted);
  if (ties.length < 2) return undefined;
  const allowed = Math.floor(MOST_STRAYS * sorted.length);
  const mostlyTied = 2 * ties.length <= sorted.length;
  const [anchor] = ties.reduce((best, tie) => (tie[1] > best[1] ? tie : best));

  /** The distinct times on the step's stamps, unless too many events are off them. */
  const timesOn = (step: TimeStep): number[] | undefined => {
    const on: number[] = [];
    let strays = 0;
    for (const [time, events] of ties) {
      if (isStamp(step, time)) on.push(time);
      else strays += events;
      if (strays > allowed) return undefined;
    }
    return on.length > 1 ? on : undefined;
  };

  /** The step of the most units that still holds the times. `units` counts them from the anchor. */
  const widest = (stepOf: (multiple: number) => TimeStep, units: (time: number) => number) => {
    const on = timesOn(stepOf(1))?.map((time) => Math.round(units(time)));
    if (!on) return undefined;
    const gaps = on.slice(1).map((each, i) => each - on[i]);
    // Strays spoil the common divisor, but hardly the usual gap or the one between the fullest times.
    const usual = gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
    const full = ties.filter(([, events]) => events > allowed).map(([time]) => Math.round(units(time)));
    const multiples = [on.reduce(gcd), usual, full.reduce(gcd, 0)].filter((multiple) => multiple > 1);
    const believed = multiples
      .sort((a, b) => b - a)
      .find((multiple) => {
        const count = timesOn(stepOf(multiple))?.length ?? 0;
        const slots = (on[on.length - 1] - on[0]) / multiple + 1;
        return count > 2 && (multiple ** (1 - count) < CHANCE || (mostlyTied && 2 * count > slots));
      });
    return stepOf(believed ?? 1);
  };

  if (dates) {
    const origin = monthOf(anchor);
    const day = Math.floor(anchor) - monthStart(origin) + 1;
    for (const each of anchor + 1 === monthStart(origin + 1) ? [31, day] : [day]) {
      const byYears = (multiple: number) => calendarStep(12 * multiple, origin, each);
      const step =
        widest(byYears, (time) => (monthOf(time) - origin) / 12) ??
        [6, 3, 1].map((months) => calendarStep(months, origin, each)).find(timesOn);
      if (step) return step;
    }
  }
  const { plain, fine } = dates ? UNITS.dates : UNITS.numbers;
  for (const unit of mostlyTied ? [...plain, ...fine] : plain) {
    const step = widest(
      (multiple) => ({ size: multiple * unit, origin: anchor }),
      (time) => (time - anchor) / unit,
    );
    if (step) return step;
  }
  return undefined;
}
