// Brings paths onto the plane, with only the corners that a view can show.
import type { Conversion } from '../../formats/earth';
import { clamp } from '../../stats/numbers';
import type { Box, Point } from '../../stats/window';

/** Halvings of an edge, after which one that still jumps is taken as torn by the projection. */
const MOST_HALVINGS = 14;

export interface Tracing {
  /** What lies beyond it, in the paths' own coordinates, is left out. */
  bounds: Box;
  /** Corners nearer than this in x and in y are one. */
  step: Point;
  /** Longer edges are halved, straight as they may seem. */
  longest: number;
  toPlane: Conversion;
  /** Each path is tried at each of these shifts in x. */
  turns: number[];
  /** In units of the plane. */
  pixel: number;
}

export interface Traced {
  /** Each path as a ring that fills the same part of the bounds. */
  rings: Point[][];
  lines: Point[][];
  /** The projection failed or jumped somewhere, so the rings cannot be trusted. */
  torn: boolean;
}

const BOXES = new WeakMap<ArrayLike<number>, Box>();

function boxOf(path: ArrayLike<number>): Box {
  let box = BOXES.get(path);
  if (box) return box;
  box = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < path.length; i++) {
    const side = 2 * (i % 2);
    if (path[i] < box[side]) box[side] = path[i];
    if (path[i] > box[side + 1]) box[side + 1] = path[i];
  }
  BOXES.set(path, box);
  return box;
}

/** The corners that matter. Where the path is outside, it runs along the bounds, and those edges are not `seen`. */
function cornersOf(path: ArrayLike<number>, turn: number, { bounds, step }: Tracing) {
  const [west, east, south, north] = bounds;
  const sidesPassed = (i: number) =>
    Number(path[i] + turn < west) |
    (Number(path[i] + turn > east) << 1) |
    (Number(path[i + 1] < south) << 2) |
    (Number(path[i + 1] > north) << 3);
  const corners: { at: Point; seen: boolean }[] = [];
  let [before, here, lastX, lastY] = [sidesPassed(0), sidesPassed(0), Infinity, Infinity];
  for (let i = 0; i < path.length; i += 2) {
    const isLast = i + 2 >= path.length;
    const after = isLast ? here : sidesPassed(i + 2);
    const x = path[i] + turn;
    const y = path[i + 1];
    const seen = i > 0 && !(before & here);
    if (seen || !(here & after)) {
      if (here || isLast || Math.abs(x - lastX) >= step[0] || Math.abs(y - lastY) >= step[1]) {
        corners.push({ at: [x, y], seen });
        [lastX, lastY] = [x, y];
      }
    } else if (here !== before || here !== after || i === 0 || isLast) {
      corners.push({ at: [clamp(x, west, east), clamp(y, south, north)], seen: false });
    }
    before = here;
    here = after;
  }
  return corners;
}

/** Adds the points after `a` up to `b`, enough to follow the edge's curve on the plane. False where it is torn. */
function follow(
  points: Point[],
  a: Point,
  b: Point,
  tracing: Tracing,
  end = tracing.toPlane(...b),
  depth = 0,
): boolean {
  const { toPlane, pixel, longest } = tracing;
  const start = points[points.length - 1];
  const isLong = Math.hypot(b[0] - a[0], b[1] - a[1]) > longest;
  if (isLong || Math.hypot(end[0] - start[0], end[1] - start[1]) > 6 * pixel) {
    const half: Point = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    const middle = toPlane(...half);
    const bend = Math.hypot(middle[0] - (start[0] + end[0]) / 2, middle[1] - (start[1] + end[1]) / 2);
    if (isLong || bend > pixel / 2) {
      if (depth === MOST_HALVINGS) return !points.push(end);
      const whole = follow(points, a, half, tracing, middle, depth + 1);
      return follow(points, half, b, tracing, end, depth + 1) && whole;
    }
  }
  points.push(end);
  return !Number.isNaN(start[0] + end[0]);
}

/** `isSeam` tells the edges that close a ring but are no line. */
export function trace(
  paths: ArrayLike<number>[],
  tracing: Tracing,
  isSeam?: (a: Point, b: Point) => boolean,
): Traced {
  const { bounds, step, turns, toPlane } = tracing;
  const traced: Traced = { rings: [], lines: [], torn: false };
  for (const path of paths) {
    const [west, east, south, north] = boxOf(path);
    if (east - west < 2 * step[0] && north - south < 2 * step[1] && isSeam) continue;
    for (const turn of turns) {
      if (east + turn < bounds[0] || west + turn > bounds[1] || north < bounds[2] || south > bounds[3])
        continue;
      const corners = cornersOf(path, turn, tracing);
      const ring = [toPlane(...corners[0].at)];
      let line: Point[] | undefined;
      for (let i = 1; i < corners.length; i++) {
        const [a, b, from] = [corners[i - 1].at, corners[i].at, ring.length];
        const whole = follow(ring, a, b, tracing);
        traced.torn ||= !whole;
        if (!whole || !corners[i].seen || isSeam?.(a, b)) line = undefined;
        else if (line) line.push(...ring.slice(from));
        else {
          line = ring.slice(from - 1);
          traced.lines.push(line);
        }
      }
      traced.rings.push(ring);
    }
  }
  return traced;
}
