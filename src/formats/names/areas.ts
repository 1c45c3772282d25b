import type { Box, Point } from '../../stats/window';
import type { Frame } from '../dataset';
import { boxOf } from './thin';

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

const BOXES = new WeakMap<object, Box[]>();

/** The name of the smallest of the user's areas that holds a place, which is in the user's coordinates. */
export function areaAt({ boundaries, space }: Frame, [x, y]: Point): string | undefined {
  const turns = space.kind === 'geographic' ? [0, 360, -360] : [0];
  if (!boundaries) return undefined;
  const boxes = BOXES.get(boundaries) ?? boundaries.map(({ paths }) => boxOf(paths));
  BOXES.set(boundaries, boxes);
  return boundaries.find(
    ({ name, paths }, i) =>
      y >= boxes[i][2] &&
      y <= boxes[i][3] &&
      name &&
      turns.some(
        (turn) => x + turn >= boxes[i][0] && x + turn <= boxes[i][1] && isEnclosed(paths, [x + turn, y]),
      ),
  )?.name;
}
