// Lays the user's boundaries on the events.
import type { Box, Point } from '../../stats/window';
import { WGS84 } from '../coordinate-system';
import type { Dataset, Frame } from '../dataset';
import { type Conversion, converterOf, isOnEarth, systemOf } from '../earth';
import { toPlane } from '../frame';
import type { BoundariesOption } from '../options';
import { declaredSystem } from '../systems/find';
import { boxOf, countCorners, thinned } from './thin';

type Shapes = NonNullable<Frame['boundaries']>;

/** They are kept in every save of the work, so a file with more is clipped to the events, and then thinned. */
const MOST_CORNERS = 100_000;
/** What lies within this many of the window's widths of it is kept, for the map's margins. */
const MARGIN = 0.5;

function moved(shapes: BoundariesOption['shapes'], move: Conversion): Shapes {
  const movedPath = (path: number[]) => {
    const points: number[] = [];
    for (let i = 0; i < path.length; i += 2) {
      const point = move(path[i], path[i + 1]);
      if (!Number.isNaN(point[0])) points.push(...point);
    }
    return Float64Array.from(points);
  };
  return shapes.map(({ name, paths }) => ({ name, paths: paths.map(movedPath) }));
}

/** Whether the shapes' box meets that of the window. */
function reaches(shapes: Shapes, frame: Frame, [xmin, xmax, ymin, ymax]: Box): boolean {
  const sides = [false, false, false, false];
  for (const path of shapes.flatMap(({ paths }) => paths)) {
    for (let i = 0; i < path.length; i += 2) {
      if (frame.space.kind === 'geographic' && Math.abs(path[i + 1]) > 90) return false;
      const [x, y] = toPlane(frame, path[i], path[i + 1]);
      for (const [side, passed] of [x >= xmin, x <= xmax, y >= ymin, y <= ymax].entries())
        sides[side] ||= passed;
    }
  }
  return sides.every(Boolean);
}

/** The shapes whose boxes come near the window, with fewer corners if need be. */
function clipped({ shapes }: BoundariesOption, move: Conversion, { frame, pattern }: Dataset) {
  const [xmin, xmax, ymin, ymax] = pattern.window.box;
  const margin = MARGIN * Math.max(xmax - xmin, ymax - ymin);
  const near = shapes.filter(({ paths }) => {
    const [west, east, south, north] = boxOf(paths);
    // The sides of a wide box bend on the plane, so their middles count too.
    const outline = [west, (west + east) / 2, east].flatMap((x) =>
      [south, (south + north) / 2, north].flatMap((y) => toPlane(frame, ...move(x, y))),
    );
    const [left, right, bottom, top] = boxOf([outline]);
    return !(right < xmin - margin || left > xmax + margin || top < ymin - margin || bottom > ymax + margin);
  });
  return countCorners(near) > MOST_CORNERS ? thinned(near, MOST_CORNERS) : near;
}

/** Puts them in the frame, or else warns. A file that declares no system is in the events' own, or in degrees. */
export async function addBoundaries(dataset: Dataset, given: BoundariesOption): Promise<void> {
  const { frame, pattern } = dataset;
  const asWritten = (x: number, y: number): Point => [x, y];
  const own = given.crs ? await declaredSystem(given.crs) : undefined;
  const ways: Conversion[] = own && isOnEarth(frame) ? [] : [asWritten];
  if (isOnEarth(frame)) {
    const [{ inverse }, { forward }] = [converterOf(own ?? WGS84), converterOf(systemOf(frame) ?? WGS84)];
    ways.push((x, y) => forward(...inverse(x, y)));
  }
  const isLarge = countCorners(given.shapes) > MOST_CORNERS;
  for (const way of ways) {
    const kept = isLarge ? clipped(given, way, dataset) : given.shapes;
    const shapes = moved(kept, way);
    if (!reaches(shapes, frame, pattern.window.box)) continue;
    frame.boundaries = shapes;
    // Events that are left out for now may come back, and need their areas.
    const isWhole = dataset.check.leftOut.every(({ reason }) => !/outside|filter/.test(reason));
    if (isWhole && countCorners(kept) < countCorners(given.shapes))
      dataset.reading.lighter = { ...given, shapes: kept };
    return;
  }
  const remedy = isOnEarth(frame)
    ? 'Check that it covers them, and export it in longitude and latitude (EPSG:4326).'
    : "Name the events' coordinate system (--crs), or give it in their coordinates.";
  dataset.warnings.push(`${given.name} lies away from the events, so its boundaries are not used. ${remedy}`);
}
