import { InputError } from '../input-error';
import { extent } from '../pattern';
import { type Point, polygonWindow, type StudyWindow, signedArea } from '../window';

/** The padding is a polygon with so many corners, which is within 2% of a circle's radius. */
const CORNER_STEPS = 16;
const DIRECTIONS = Array.from({ length: CORNER_STEPS }, (_, i): Point => {
  const angle = (2 * Math.PI * i) / CORNER_STEPS;
  return [Math.cos(angle), Math.sin(angle)];
});

const turn = (a: Point, b: Point, x: number, y: number) =>
  (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);

/** Andrew's monotone chain; anticlockwise. */
function convexHull(points: Point[]): Point[] {
  points.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const chain = (sorted: Point[]) => {
    const kept: Point[] = [];
    for (const point of sorted) {
      while (kept.length > 1 && turn(kept[kept.length - 2], kept[kept.length - 1], ...point) <= 0) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return [...chain(points), ...chain(points.toReversed())];
}

/** Leaves out the points inside the hull of a sample, which are nearly all of a large pattern. */
function hullCandidates(x: Float64Array, y: Float64Array): Point[] {
  const sample: Point[] = [];
  for (let i = 0; i < x.length; i += Math.ceil(x.length / 512)) sample.push([x[i], y[i]]);
  const inner = convexHull(sample);
  const [xs, ys] = [0, 1].map((axis) =>
    Float64Array.from([...inner, inner[0] ?? sample[0]], (corner) => corner[axis]),
  );
  const candidates: Point[] = [];
  for (let i = 0; i < x.length; i++) {
    let inside = inner.length > 2;
    for (let e = 1; inside && e < xs.length; e++) {
      inside = (xs[e] - xs[e - 1]) * (y[i] - ys[e - 1]) > (ys[e] - ys[e - 1]) * (x[i] - xs[e - 1]);
    }
    if (!inside) candidates.push([x[i], y[i]]);
  }
  return candidates;
}

/** A guess at the window: the convex hull, padded by half the mean spacing of the events. */
export function paddedHull(x: Float64Array, y: Float64Array): StudyWindow {
  const hull = convexHull(hullCandidates(x, y));
  const span = Math.max(...[x, y].map(extent).map(([min, max]) => max - min));
  if (!(span > 0))
    throw new InputError(
      'Every event is at one place, so there is no map to test. Check the x and y columns.',
    );
  const padding = Math.max(0.5 * Math.sqrt(signedArea(hull) / x.length), span / 100);
  const padded = hull.flatMap(([px, py]) =>
    DIRECTIONS.map(([dx, dy]): Point => [px + padding * dx, py + padding * dy]),
  );
  return polygonWindow([[convexHull(padded)]]);
}
