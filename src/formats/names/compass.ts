import { type Events, extent } from '../../stats/pattern';
import type { Point } from '../../stats/window';

const COMPASS = ['east', 'north-east', 'north', 'north-west', 'west', 'south-west', 'south', 'south-east'];
/** As a share of the way from the middle of the map to its edge. */
const CENTRE_REACH = 0.25;

/** The nearest of the eight points of the compass. */
export function compassPoint(east: number, north: number): string {
  return COMPASS[(Math.round((4 * Math.atan2(north, east)) / Math.PI) + 8) % 8];
}

export const isCompassName = (name: string) => name === 'centre' || COMPASS.includes(name);

/** Names a place by its side of the events. */
export function compassNamer({ x, y }: Events): (place: Point) => string {
  const ranges = [x, y].map((values) => extent(values));
  return (place) => {
    const [east, north] = ranges.map(([min, max], axis) =>
      max > min ? (2 * place[axis] - min - max) / (max - min) : 0,
    );
    return Math.hypot(east, north) < CENTRE_REACH ? 'centre' : compassPoint(east, north);
  };
}
