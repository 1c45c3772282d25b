import { scaleLinear, utcFormat, utcTicks } from 'd3';
import type { Period } from '../stats/pattern';
import type { Frame } from './dataset';
import { dateOf, formatNumber, MS_PER_DAY } from './frame';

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
  if (all('%m%d%H%M%S%L', '0101000000000')) return dates.map((date) => String(date.getUTCFullYear()));
  if (all('%d%H%M%S%L', '01000000000')) return labelled('%b', '%b %Y', '%Y');
  if (all('%H%M%S%L', '000000000')) return labelled('%-d %b', '%-d %b %Y', '%Y');
  const clock = all('%S%L', '00000') ? '%H:%M' : all('%L', '000') ? '%H:%M:%S' : '%H:%M:%S.%L';
  // Midnights name the days, in labels short enough not to be thinned out.
  const midnights = dates.map((date) => date.getTime() % MS_PER_DAY === 0);
  if (midnights.includes(true))
    return dates.map((date, i) => utcFormat(midnights[i] ? '%-d %b' : clock)(date));
  return labelled(clock, `%-d %b ${clock}`, '%j');
}

/** About `count` round times within the period, with their labels. */
export function timeTicks({ time }: Frame, [start, end]: Period, count = 6): Tick[] {
  if (time.kind === 'number') {
    const values = scaleLinear([start, end], [0, 1]).ticks(count);
    return values.map((value) => ({ value, label: formatNumber(value, 12) }));
  }
  // Over several days, hours would crowd the days' own labels out.
  const most = end - start > 3 ? Math.min(count, end - start) : count;
  const dates = utcTicks(dateOf(start), dateOf(end), most);
  return dateLabels(dates).map((label, i) => ({ value: dates[i].getTime() / MS_PER_DAY, label }));
}
