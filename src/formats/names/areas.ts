import type { Point } from '../../stats/window';
import type { Frame } from '../dataset';

/** Whether a point is inside an odd number of rings, each a flat list of x and y. */
export function isEnclosed(rings: ArrayLike<number>[], [x, y]: Point): boolean {
  let inside = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const along = (y - ring[i + 1]) / (ring[j + 1] - ring[i + 1]);
      if (ring[i + 1] > y !== ring[j + 1] > y && x < ring[i] + along * (ring[j] - ring[i])) inside = !inside;
    }
  }
  return inside;
}

/** The name of the smallest of the user's areas that holds a place, which is in the user's coordinates. */
export function areaAt({ boundaries, space }: Frame, [x, y]: Point): string | undefined {
  const turns = space.kind === 'geographic' ? [0, 360, -360] : [0];
  return boundaries?.find(({ name, paths }) => name && turns.some((turn) => isEnclosed(paths, [x + turn, y])))
    ?.name;
}
