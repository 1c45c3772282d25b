import { InputError } from '../../stats/input-error';
import { extent, pick } from '../../stats/pattern';
import { quoted } from '../cells/cell';
import type { Frame } from '../dataset';
import { MS_PER_DAY } from '../frame';
import type { ReadOptions } from '../options';
import { DURATIONS } from '../unit-sizes';
import { timeUnit } from '../units';
import { typedSpan } from './period';
import type { Selection } from './selection';

const [FIRST_DAY, LAST_DAY] = ['0001', '9999'].map((year) => Date.parse(`${year}-01-01`) / MS_PER_DAY);

/** The time axis with the unit and the origin that the user gave its numbers. */
export function withNumbering(
  time: Frame['time'],
  { events, indices }: Selection,
  options: ReadOptions,
): { time: Frame['time']; warning?: string } {
  const { timeOrigin, timeUnit: given } = options;
  if (timeOrigin === undefined && given === undefined) return { time };
  if (time.kind === 'date') {
    const warning = `${quoted(time.name)} was read as dates, so a unit or a start date for it had no effect. If it holds plain numbers, say so (--time-format number).`;
    return { time, warning };
  }
  const unit = given ?? (timeUnit({ time }) || 'days');
  if (timeOrigin === undefined) return { time: { ...time, unit } };
  const origin = typedSpan(timeOrigin)[0] / MS_PER_DAY;
  if (Number.isNaN(origin))
    throw new InputError(
      `Give the date of time 0 (--time-origin) as a date such as 2001-02-01, not ${quoted(timeOrigin)}.`,
    );
  const days = extent(pick(events.t, indices)).map((t) => origin + t * DURATIONS[unit]);
  if (indices.length > 0 && (days[0] < FIRST_DAY || days[1] > LAST_DAY))
    throw new InputError(
      `Counted in ${unit}, ${quoted(time.name)} runs beyond the years 1 to 9999. Give its unit (--time-unit).`,
    );
  return { time: { ...time, unit, origin } };
}
