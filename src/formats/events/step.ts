import { findTimeStep } from '../../stats/find-time-step';
import { inWholeDays, type TimeStep } from '../../stats/time-step';
import type { Frame } from '../dataset';
import { timeUnit } from '../frame';
import { toLocal } from '../local-time';

/** Whole numbers in this range are taken for years, unless their column names another unit. */
const YEARS = [1800, 2100];

/** Local midnights are whole days apart only on their own clock. */
function localStep(time: Frame['time'], sorted: Float64Array): TimeStep | undefined {
  const { zone } = time;
  const step = zone && findTimeStep(sorted.map((t) => toLocal({ time }, t)).sort(), true);
  return step && inWholeDays(step) ? { ...step, zone } : undefined;
}

/** The time axis, with what the times themselves (in rising order) say of it. */
export function withStep(time: Frame['time'], sorted: Float64Array): Frame['time'] {
  const step = localStep(time, sorted) ?? findTimeStep(sorted, time.kind === 'date');
  if (!step) return time;
  const years =
    time.origin === undefined &&
    [step.size, step.origin].every(Number.isInteger) &&
    ['', 'years'].includes(timeUnit({ time })) &&
    sorted[0] >= YEARS[0] &&
    sorted[sorted.length - 1] <= YEARS[1];
  return { ...time, step, ...(years && { years }) };
}
