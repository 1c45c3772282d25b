import { mesh } from 'topojson-client';
import world from 'world-atlas/countries-50m.json?raw';
import type { Conversion } from '../formats/earth';
import type { Box, Point } from '../stats/geometry/window';

/** Near the antipode the plane tears, and neighbours land this far apart or more. */
const TORN_KM = 1500;

const LINES = mesh(JSON.parse(world)).coordinates;

/** Natural Earth's coasts and borders near a box, on a plane whose unit is so many kilometres. */
export function linesNear(
  toPlane: Conversion,
  [xmin, xmax, ymin, ymax]: Box,
  kilometres: number,
  isAround?: (place: Point) => boolean,
): Point[][] {
  const size = Math.max(xmax - xmin, ymax - ymin);
  const isNear = ([x, y]: Point) => x > xmin - size && x < xmax + size && y > ymin - size && y < ymax + size;
  const lines: Point[][] = [];
  for (const line of LINES) {
    let run: Point[] = [];
    let last: Point | undefined;
    for (const [i, [longitude, latitude]] of line.entries()) {
      const point: Point =
        isAround?.([longitude, latitude]) === false ? [NaN, NaN] : toPlane(longitude, latitude);
      const step = last ? Math.hypot(point[0] - last[0], point[1] - last[1]) : 0;
      if (step > 0 && step < size / 1500 && i < line.length - 1) continue;
      // The atlas closes shapes along the antimeridian and the pole, where there is no coast.
      const seam =
        i > 0 && ((Math.abs(longitude) > 179.99 && Math.abs(line[i - 1][0]) > 179.99) || latitude < -86);
      if (last && !seam && step * kilometres < TORN_KM && (isNear(last) || isNear(point))) {
        if (run.length === 0 && run.push(last)) lines.push(run);
        run.push(point);
      } else if (run.length > 0) run = [];
      last = point;
    }
  }
  return lines;
}
