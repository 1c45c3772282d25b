import type { Dataset } from '../../formats/dataset';
import { lengthUnit } from '../../formats/frame';
import { formatArea } from '../../formats/quantities';
import { formatNumber } from '../../formats/wording';

/** An area in its unit, or where that is unknown as a share of the window. */
export function formatExtent({ frame, pattern }: Dataset, area: number): string {
  if (lengthUnit(frame)) return formatArea(frame, area, 3);
  return `${formatNumber(Math.min(100, (100 * area) / pattern.window.area), 2)}% of area`;
}
