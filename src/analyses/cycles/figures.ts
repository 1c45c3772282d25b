import type { Axis } from '../../figures/drawing/axis';
import { partLabel } from '../../formats/cycle-labels';
import { type Cycle, PART_EDGES } from '../../stats/calendar';
import { indices } from '../../stats/summary';

/** Part p runs from p to p + 1. Hours are labelled at their starts, and days and months in their middles. */
export function partAxis(cycle: Cycle): Axis {
  const parts = PART_EDGES[cycle].length - 1;
  const ticks = Array.from(indices(parts), (part) => ({
    value: cycle === 'day' ? part : part + 0.5,
    label: partLabel(cycle, part),
  }));
  return { domain: [0, parts], ticks: ticks.filter((_, part) => cycle !== 'day' || part % 3 === 0) };
}

/** A line that holds each value across its part. */
export function acrossParts(values: ArrayLike<number>): { x: number[]; y: number[] } {
  const list = Array.from(values);
  return { x: list.flatMap((_, part) => [part, part + 1]), y: list.flatMap((value) => [value, value]) };
}
