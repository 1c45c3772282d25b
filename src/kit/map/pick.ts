import { type Grid, pixelAt } from '../../stats/grid';
import type { Point } from '../../stats/window';

/** The pixel of the window under a point, if any. */
export function pixelUnder(grid: Grid, [x, y]: Point): number | null {
  const [xmin, xmax, ymin, ymax] = grid.box;
  const pixel = pixelAt(grid, x, y);
  return x >= xmin && x <= xmax && y >= ymin && y <= ymax && grid.inside[pixel] ? pixel : null;
}

/** The centre of the next pixel of the window in a direction, across any gap; at first, the middle pixel. */
export function stepFrom(grid: Grid, place: Point | null | undefined, [east, north]: Point): Point | null {
  const { nx, ny, xs, ys, inside } = grid;
  const start = place
    ? pixelAt(grid, ...place)
    : Math.max(inside.indexOf(1), inside.indexOf(1, (nx >> 1) + nx * (ny >> 1)));
  for (let step = place ? 1 : 0; ; step++) {
    const [i, j] = [(start % nx) + step * east, Math.floor(start / nx) + step * north];
    if (i < 0 || i >= nx || j < 0 || j >= ny) return null;
    if (inside[i + nx * j]) return [xs[i], ys[j]];
  }
}
