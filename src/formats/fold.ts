import { CYCLE_DAYS, CYCLES, type Cycle, PART_EDGES, phasesOf } from '../stats/cycles/calendar';
import { findTimeStep } from '../stats/find-time-step';
import { InputError } from '../stats/input-error';
import { canonicalOrder, type Period, pick, pickEvents } from '../stats/pattern';
import { stepStamp, stepsWithin, type TimeStep } from '../stats/time-step';
import { FOLDED_NAMES } from './cycle-labels';
import type { Dataset } from './dataset';
import { formatCount, MS_PER_DAY } from './frame';
import { localTimes } from './local-time';

/** The cycles that a dataset can be folded by: those that are longer than its step, and that it outlasts. */
export function foldableCycles({
  frame: { time },
  pattern: { period },
}: Pick<Dataset, 'frame' | 'pattern'>): Cycle[] {
  if (time.kind !== 'date') return [];
  return CYCLES.filter(
    (cycle) => (time.step?.size ?? 0) < CYCLE_DAYS[cycle] / 2 && period[1] - period[0] > CYCLE_DAYS[cycle],
  );
}

/**
 * Lays every day, week or year on one. Times become hours since midnight, days since Monday or months since
 * 1 January, on the file's own clock. Events with no time of day are left out of the day, and counted as dropped.
 */
export function foldDataset(dataset: Dataset, cycle: Cycle): Dataset {
  const { pattern, frame, mark, clock, ...rest } = dataset;
  if (frame.time.kind !== 'date')
    throw new InputError(`Only dates can be folded by the ${cycle}. Choose a column of dates as the time.`);
  const { events, phase, part } = phasesOf({ days: localTimes(dataset), unknown: clock?.unknown }, cycle);
  const edges = PART_EDGES[cycle];
  const t = phase.map((days, k) => {
    if (frame.time.step?.months) return part[k];
    // To the millisecond, so that the same time on two days is one time.
    const exact = Math.round(days * MS_PER_DAY) / MS_PER_DAY;
    return part[k] + Math.max(0, exact - edges[part[k]]) / (edges[part[k] + 1] - edges[part[k]]);
  });
  const kept = { ...pickEvents(pattern, events), t };
  const order = canonicalOrder(kept, mark && pick(mark.values, events));
  const source = order.map((k) => events[k]);
  const folded = pickEvents(kept, order);

  // Days are no even steps of a month.
  const rounded = frame.time.step && (cycle !== 'year' || frame.time.step.months);
  const step = rounded ? findTimeStep(folded.t, false) : undefined;
  const parts = edges.length - 1;
  const period: Period = step ? stampsUpTo(step, parts) : [0, parts];
  const left = pattern.t.length - events.length;
  return {
    ...rest,
    pattern: { ...folded, window: pattern.window, period, step },
    frame: { ...frame, time: { kind: 'number', name: FOLDED_NAMES[cycle], cycle, step } },
    mark: mark && { ...mark, values: pick(mark.values, source) },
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
