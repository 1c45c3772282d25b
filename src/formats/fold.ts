import { CYCLE_DAYS, CYCLES, type Cycle, PART_EDGES, phasesOf } from '../stats/calendar';
import { findTimeStep } from '../stats/find-time-step';
import { InputError } from '../stats/input-error';
import { canonicalOrder, type Period, pick, pickEvents } from '../stats/pattern';
import { stepStamp, stepsWithin, type TimeStep } from '../stats/time-step';
import { FOLDED_NAMES } from './cycle-labels';
import type { Dataset, Frame } from './dataset';
import { MS_PER_DAY, showsDates } from './frame';
import { calendarOf, dateFinder } from './local-time';
import { datedAxis } from './time-origin';
import { formatCount } from './wording';

/** The cycles that a dataset can be folded by: those that are longer than its step, and that it outlasts. */
export function foldableCycles({ frame, pattern }: Pick<Dataset, 'frame' | 'pattern'>): Cycle[] {
  if (!showsDates(frame)) return [];
  const [start, end] = pattern.period.map(dateFinder(frame));
  const step = stepInDays(frame)?.size ?? 0;
  return CYCLES.filter((cycle) => step < CYCLE_DAYS[cycle] / 2 && end - start > CYCLE_DAYS[cycle]);
}

const stepInDays = (frame: Frame) => (datedAxis(frame) ?? frame).time.step;

/**
 * Lays every day, week or year on one. Times become hours since midnight, days since Monday or months since
 * 1 January, on the file's own clock. Events with no time of day are left out of the day, and counted as dropped.
 */
export function foldDataset(dataset: Dataset, cycle: Cycle): Dataset {
  const { pattern, frame, mark, ...rest } = dataset;
  const calendar = calendarOf(dataset);
  if (!calendar)
    throw new InputError(
      `Only dates can be folded by the ${cycle}. Choose a column of dates as the time, or give the date of time 0 (--time-origin).`,
    );
  const { events, phase, part } = phasesOf(calendar, cycle);
  const given = stepInDays(frame);
  const edges = PART_EDGES[cycle];
  const t = phase.map((days, k) => {
    if (given?.months) return part[k];
    // To the millisecond, so that the same time on two days is one time.
    const exact = Math.round(days * MS_PER_DAY) / MS_PER_DAY;
    return part[k] + Math.max(0, exact - edges[part[k]]) / (edges[part[k] + 1] - edges[part[k]]);
  });
  const kept = { ...pickEvents(pattern, events), t };
  const order = canonicalOrder(kept, mark && pick(mark.values, events));
  const source = order.map((k) => events[k]);
  const folded = pickEvents(kept, order);

  // Days are no even steps of a month.
  const rounded = given && (cycle !== 'year' || given.months);
  const step = rounded ? findTimeStep(folded.t, false) : undefined;
  const parts = edges.length - 1;
  const period: Period = step ? stampsUpTo(step, parts) : [0, parts];
  const left = pattern.t.length - events.length;
  return {
    ...rest,
    clock: undefined,
    faults: undefined,
    pattern: { ...folded, window: pattern.window, period, step },
    frame: { ...frame, time: { kind: 'number', name: FOLDED_NAMES[cycle], cycle, step } },
    mark: mark && { ...mark, values: pick(mark.values, source) },
    label: rest.label && { ...rest.label, codes: source.map((i) => rest.label?.codes[i] ?? 0) },
    rows: source.map((i) => dataset.rows[i]),
    dropped: dataset.dropped + left,
    warnings: left
      ? [...dataset.warnings, `The folded day leaves out ${formatCount(left, 'event')} with no time of day.`]
      : dataset.warnings,
  };
}

/** The first and last stamp of a whole cycle of `parts`. */
function stampsUpTo(step: TimeStep, parts: number): Period {
  const [first, last] = stepsWithin(step, [0, parts - step.size / 100]);
  return [stepStamp(step, first), stepStamp(step, last)];
}
