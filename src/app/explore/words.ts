import type { Dataset, Frame } from '../../formats/dataset';
import { formatArea, formatNumber, formatPeriod, lengthUnit, timeUnit } from '../../formats/frame';
import type { Period } from '../../stats/pattern';

/** A period that can stand alone: bare numbers get their unit or their column's name. */
export function formatWhen(frame: Frame, period: Period): string {
  const text = formatPeriod(frame, period);
  if (frame.time.kind === 'number') return `${timeUnit(frame) || frame.time.name} ${text}`;
  // A day or a year that both ends share is said once.
  return text
    .replace(/^(\d+ \w+ \d+)( \S+ to) \1/, '$1$2')
    .replace(/^(\d+ \w+)( \d+)((?: \S+)? to \d+ \w+\2(?: \S+)?)$/, '$1$3');
}

/** An area in its unit, or where that is unknown as a share of the window. */
export function formatExtent({ frame, pattern }: Dataset, area: number): string {
  if (lengthUnit(frame)) return formatArea(frame, Number(area.toPrecision(3)));
  return `${formatNumber(Math.min(100, (100 * area) / pattern.window.area), 2)}% of area`;
}
