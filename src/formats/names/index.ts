// Names for findings.
import type { Point } from '../../stats/geometry/window';
import { extent } from '../../stats/pattern';
import type { Dataset } from '../dataset';

const COMPASS = ['east', 'north-east', 'north', 'north-west', 'west', 'south-west', 'south', 'south-east'];
/** As a share of the way from the middle of the map to its edge. */
const CENTRE_REACH = 0.25;

/** The nearest of the eight points of the compass. */
export function compassPoint(east: number, north: number): string {
  return COMPASS[(Math.round((4 * Math.atan2(north, east)) / Math.PI) + 8) % 8];
}

/** What to call a finding at `place` on the pattern's plane, which holds `events` (indices into the pattern). */
export function nameOf({ pattern }: Dataset, place: Point, _events: ArrayLike<number>): string {
  const [east, north] = [pattern.x, pattern.y].map((values, axis) => {
    const [min, max] = extent(values);
    return max > min ? (2 * place[axis] - min - max) / (max - min) : 0;
  });
  return Math.hypot(east, north) < CENTRE_REACH ? 'centre' : compassPoint(east, north);
}
