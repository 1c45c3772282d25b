import { clamp } from '../../stats/numbers';
import type { IntensityOptions } from './options';

/** The joint estimate pays for each pair of groups, so it gets fewer than the margins alone do. */
export function groupsFor(
  { groups, extent }: IntensityOptions,
  events: number,
): [space: number, time: number] {
  const roots =
    extent === 'joint'
      ? [Math.cbrt(events), Math.sqrt(Math.cbrt(events))]
      : [Math.sqrt(events), Math.sqrt(events)];
  const [space, time] = (groups ?? roots).map((count) => clamp(Math.floor(count), 1, events));
  return [space, time];
}
