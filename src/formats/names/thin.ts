// Makes a large boundary file lighter, without losing an area.
import type { Box } from '../../stats/window';
import type { BoundariesOption } from '../options';

type Shapes = BoundariesOption['shapes'];

/** However much else must go, a ring keeps the corners that are this share of its own span apart. */
const COARSEST = 1 / 30;

export function boxOf(paths: ArrayLike<number>[]): Box {
  const box: Box = [Infinity, -Infinity, Infinity, -Infinity];
  for (const path of paths)
    for (let i = 0; i < path.length; i++) {
      const side = 2 * (i % 2);
      box[side] = Math.min(box[side], path[i]);
      box[side + 1] = Math.max(box[side + 1], path[i]);
    }
  return box;
}

export function spanOf(paths: ArrayLike<number>[]): number {
  const [xmin, xmax, ymin, ymax] = boxOf(paths);
  return Math.hypot(xmax - xmin, ymax - ymin);
}

export function countCorners(shapes: Shapes): number {
  return shapes.reduce((sum, { paths }) => paths.reduce((more, { length }) => more + length / 2, sum), 0);
}

/** Without the corners that are within `step` of the last, and with no more digits than that needs. */
function thinnedPath(path: number[], step: number): number[] {
  const kept: number[] = [];
  const scale = 10 ** Math.max(0, Math.min(12, 1 - Math.floor(Math.log10(step))));
  for (let i = 0; i < path.length; i += 2) {
    const gap = Math.hypot(path[i] - kept[kept.length - 2], path[i + 1] - kept[kept.length - 1]);
    if (!(gap < step) || i === path.length - 2)
      kept.push(Math.round(path[i] * scale) / scale, Math.round(path[i + 1] * scale) / scale);
  }
  return kept;
}

/** As near to `most` corners as can be had. Only lines that are too short to see are dropped. */
export function thinned(shapes: Shapes, most: number): Shapes {
  const whole = spanOf(shapes.flatMap(({ paths }) => paths)) || 1;
  const atStep = (step: number) =>
    shapes.flatMap(({ name, paths }) => {
      const kept = paths.flatMap((path) => {
        const span = spanOf([path]);
        const isRing = name !== undefined || (path[0] === path.at(-2) && path[1] === path.at(-1));
        if (isRing) return [thinnedPath(path, Math.min(step, COARSEST * span))];
        return span < step ? [] : [thinnedPath(path, step)];
      });
      return kept.length > 0 ? { name, paths: kept } : [];
    });
  let step = whole / 1e7;
  let lighter = atStep(step);
  while (countCorners(lighter) > most && step < whole / 2000) {
    step *= 4;
    lighter = atStep(step);
  }
  return lighter;
}
