// Lengths, areas and durations for people, in the units of a frame.
import { significant } from '../stats/numbers';
import type { Period } from '../stats/pattern';
import { coveredPeriod } from '../stats/time-step';
import type { Frame } from './dataset';
import { lengthUnit, shownUnit, timeUnit } from './units';
import { formatCount, formatNumber } from './wording';

const roughNumber = (value: number, digits?: number) =>
  formatNumber(digits ? significant(value, digits) : value);

/** In metres or kilometres, where the plane's unit is known. `digits` rounds whole digits too. */
export function formatLength(frame: Frame, length: number, digits?: number): string {
  const { unit, factor } = shownUnit(frame, length);
  return `${roughNumber(length * factor, digits)} ${unit}`.trim();
}

export function formatArea(frame: Frame, area: number, digits?: number): string {
  // From a tenth of a square kilometre, square metres are too many to read.
  const { unit, factor } = shownUnit(frame, Math.sqrt(10 * area));
  return roughNumber(area * factor ** 2, digits) + (unit && ` ${unit}²`);
}

export function formatDuration(frame: Frame, duration: number): string {
  const [number, unit] = [formatNumber(duration), timeUnit(frame)];
  return `${number} ${number === '1' ? unit.slice(0, -1) : unit}`.trim();
}

/** How long a period lasts, its last step included: "3 years", "83 days". */
export function formatSpan(frame: Frame, period: Period): string {
  const { step } = frame.time;
  const [start, end] = coveredPeriod(step, period);
  if (!step?.months) return formatDuration(frame, end - start);
  const months = Math.round((end - start) / step.size) * step.months;
  return months % 12 === 0 ? formatCount(months / 12, 'year') : formatCount(months, 'month');
}

/** Days as hours, months or years where those read better. */
export function roughDuration(frame: Frame, duration: number): string {
  const units = { year: 365.25, month: 30.44, day: 1, hour: 1 / 24, minute: 1 / 1440 };
  const found =
    timeUnit(frame) === 'days' &&
    Object.entries(units).find(([, days]) => duration >= (days > 1 ? 3 : 2) * days);
  if (found) return `${Math.round(duration / found[1])} ${found[0]}s`;
  const text = formatDuration(frame, significant(duration, 2));
  return timeUnit(frame) ? text : `${text} units of ${frame.time.name}`;
}

/** To two digits, with a word for a unit that is not known. */
export const roughLength = (frame: Frame, length: number) =>
  `${formatLength(frame, length, 2)}${lengthUnit(frame) ? '' : ' units'}`;
