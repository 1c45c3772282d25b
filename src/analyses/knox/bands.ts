// Round bands of distance and lag, and their names.
import type { Frame } from '../../formats/dataset';
import { lengthUnit, timeUnit } from '../../formats/units';
import { formatNumber } from '../../formats/wording';
import { BANDS } from '../../stats/knox/spacing';
import { significant } from '../../stats/numbers';
import { monthStart } from '../../stats/time-step';

/** Round lags, in days: from a minute to a year. */
const ROUND_DAYS = [
  ...[1, 5, 15, 30, 60, 180, 360, 720].map((minutes) => minutes / 1440),
  ...[1, 2, 3, 7, 14, 28, 91, 182, 365],
];

const nearest = (choices: number[], value: number) =>
  choices.reduce((a, b) => (Math.abs(Math.log(b / value)) < Math.abs(Math.log(a / value)) ? b : a));

/** The nearest of 1, 2 and 5 times a power of ten. */
export function roundWidth(width: number): number {
  const power = Math.floor(Math.log10(width));
  return nearest(
    [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`)),
    width,
  );
}

const multiples = (width: number, first = 1) =>
  Array.from({ length: BANDS }, (_, k) => significant((first + k) * width, 15));

/** The upper ends of bands that were given as those, or as one width. */
export function endsOf(given: number | number[]): number[] {
  const ends = [given].flat();
  return ends.length === 1 ? multiples(ends[0]) : ends;
}

/** The most days that so many months can have. */
const longestMonths = (months: number) =>
  Math.max(...Array.from({ length: 48 }, (_, from) => monthStart(from + months) - monthStart(from)));

/** Bands of about this width. Rounded times get whole steps, and bands of one step begin with the same time. */
export function roundLags(frame: Frame, width: number): number[] {
  const { step } = frame.time;
  const inDays = timeUnit(frame) === 'days' && width > ROUND_DAYS[0] && width < 500;
  const round = inDays ? nearest(ROUND_DAYS, width) : roundWidth(width);
  if (!step) return multiples(round);
  const steps = Math.max(1, Math.round(round / step.size));
  const first = steps === 1 ? 0 : 1;
  return step.months
    ? multiples(steps * step.months, first).map(longestMonths)
    : multiples(steps * step.size, first);
}

/** The unit in which to show ends of which this is the least positive, and how many of it make one of the data's. */
type Shown = [unit: string, factor: number];

function shownLength(frame: Frame, least: number): Shown {
  const unit = lengthUnit(frame);
  return unit === 'km' && least < 1 ? ['m', 1000] : [unit, 1];
}

function shownLag(frame: Frame, least: number): Shown {
  const unit = timeUnit(frame);
  if (unit !== 'days' || least >= 1) return [unit, 1];
  return significant(24 * least, 6) < 1 ? ['minutes', 1440] : ['hours', 24];
}

function spelt(from: number, to: number, [unit, factor]: Shown): string {
  const [low, high] = [from, to].map((value) => formatNumber(value * factor, 6));
  const numbers = low === high ? high : `${low}–${high}`;
  return `${numbers} ${numbers === '1' ? unit.replace(/s$/, '') : unit}`.trim();
}

export const distanceWords = (frame: Frame, distance: number) =>
  spelt(distance, distance, shownLength(frame, distance || 1));

export const lagWords = (frame: Frame, lag: number) => spelt(lag, lag, shownLag(frame, lag || 1));

/** "Same place", "0–100 m", …, "Further". The first end is 0. */
export function distanceNames(frame: Frame, ends: number[]): string[] {
  const shown = shownLength(frame, ends[1]);
  return ['Same place', ...ends.slice(1).map((end, i) => spelt(ends[i], end, shown)), 'Further'];
}

/** "0–7 days", "8–14 days", …, "Later". With rounded times, a name has only the lags that can occur. */
export function lagNames(frame: Frame, ends: number[]): string[] {
  const { step } = frame.time;
  const shown = shownLag(frame, ends[0] || ends[1]);
  const size = step?.months ? 1 : step?.size;
  const names = ends.map((end, i) => {
    if (end === 0) return size === 1 && shown[0] === 'days' && !step?.months ? 'Same day' : 'Same time';
    const start = ends[i - 1] ?? 0;
    if (!size) return spelt(start, end, shown);
    const lastWithin = (lag: number) => size * Math.floor(significant(lag / size, 9));
    const [from, to] = [i === 0 ? 0 : lastWithin(start) + size, lastWithin(end)];
    return from <= to * (1 + 1e-9) ? spelt(from, to, shown) : spelt(start, end, shown);
  });
  return [...names, 'Later'];
}
