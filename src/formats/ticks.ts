import { range, scaleLinear, utcFormat, utcTicks } from 'd3';
import type { Period } from '../stats/pattern';
import { inWholeDays, stepIndex, stepInterval, stepStamp, stepsWithin } from '../stats/time-step';
import { foldedTicks, partLabel } from './cycle-labels';
import type { Frame } from './dataset';
import { dateOf, formatYear, MS_PER_DAY } from './frame';
import { fromLocal, toLocal } from './local-time';
import { datedAxis, datedPeriod } from './time-origin';
import { formatNumber } from './wording';

export interface Tick {
  value: number;
  label: string;
}

/** The shortest label that tells these ticks apart; the first, and each that starts a new year or day, says more. */
function dateLabels(dates: Date[]): string[] {
  const all = (format: string, text: string) => dates.every((date) => utcFormat(format)(date) === text);
  const labelled = (short: string, long: string, larger: string) =>
    dates.map((date, i) => {
      const continues = i > 0 && utcFormat(larger)(date) === utcFormat(larger)(dates[i - 1]);
      return utcFormat(continues ? short : long)(date);
    });
  if (all('%m%d%H%M%S%L', '0101000000000')) return dates.map((date) => formatYear(date.getUTCFullYear()));
  if (all('%d%H%M%S%L', '01000000000')) return labelled('%b', '%b %Y', '%Y');
  if (all('%H%M%S%L', '000000000')) return labelled('%-d %b', '%-d %b %Y', '%Y');
  const clock = all('%S%L', '00000') ? '%H:%M' : all('%L', '000') ? '%H:%M:%S' : '%H:%M:%S.%L';
  // Midnights name the days, in labels short enough not to be thinned out.
  const midnights = dates.map((date) => date.getTime() % MS_PER_DAY === 0);
  if (midnights.includes(true))
    return dates.map((date, i) => utcFormat(midnights[i] ? '%-d %b' : clock)(date));
  return labelled(clock, `%-d %b ${clock}`, '%j');
}

function roundInstants(frame: Frame, period: Period, count: number): number[] {
  if (frame.time.kind === 'number') return scaleLinear(period, [0, 1]).ticks(count);
  const [start, end] = period.map((t) => dateOf(toLocal(frame, t)));
  return utcTicks(start, end, count).map((date) => fromLocal(frame, date.getTime() / MS_PER_DAY));
}

/** About `count` round times within the period, never closer than the data's step. */
export function roundTimes(frame: Frame, period: Period, count: number): number[] {
  const dated = datedAxis(frame);
  if (dated) return timeTicks(frame, period, count).map(({ value }) => value);
  const { step, cycle } = frame.time;
  if (cycle) return foldedTicks(cycle, period, count);
  if (!step) return roundInstants(frame, period, count);
  const [first, last] = stepsWithin(step, period);
  if (last - first <= count) return range(first, last + 1).map((index) => stepStamp(step, index));
  const round = roundInstants(frame, period, count);
  // A tick for 2018 belongs where its events are, be that 1 July.
  const placed = step.months ? round.map((t) => stepStamp(step, stepIndex(step, t))) : round;
  const tooFine = (t: number) => inWholeDays(step) && !Number.isInteger(toLocal(frame, t));
  return [...new Set(placed)].filter((t) => t >= period[0] && t <= period[1] && !tooFine(t));
}

/** The same with labels, for an axis. */
export function timeTicks(frame: Frame, period: Period, count = 6): Tick[] {
  const dated = datedAxis(frame);
  if (dated) {
    const ticks = timeTicks({ ...frame, time: dated.time }, datedPeriod(dated, period), count);
    return ticks.map(({ value, label }) => ({ value: dated.fromDays(value), label }));
  }
  const { kind, step, cycle } = frame.time;
  if (cycle)
    return roundTimes(frame, period, count).map((value) => ({ value, label: partLabel(cycle, value) }));
  if (kind === 'number')
    return roundTimes(frame, period, count).map((value) => ({ value, label: formatNumber(value, 12) }));
  // Over several days, hours would crowd the days' own labels out.
  const days = period[1] - period[0];
  const values = roundTimes(frame, period, days > 3 ? Math.min(count, days) : count);
  const named = step?.months ? values.map((t) => stepInterval(step, stepIndex(step, t))[0]) : values;
  return dateLabels(named.map((t) => dateOf(toLocal(frame, t)))).map((label, i) => ({
    value: values[i],
    label,
  }));
}
