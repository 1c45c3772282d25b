import { intersection, xor } from 'polyclip-ts';
import { traceOutlines } from '../../figures/outline';
import type { Dataset, Frame } from '../../formats/dataset';
import { fromPlane } from '../../formats/frame';
import { wrapLongitude } from '../../formats/projection';
import { boxWindow, type Point, type Polygon, signedArea } from '../../stats/geometry/window';
import type { Grid } from '../../stats/grid';
import { entryOfCell } from './figures/slices';
import type { Mapped } from './overview';
import { regionRecords } from './tables';

/** About a centimetre. */
const roundDegrees = (degrees: number) => Math.round(degrees * 1e7) / 1e7;

/** A vertex at every pixel corner, because straight lines on the plane bend in degrees. */
function withCorners(ring: Point[], { dx, dy }: Grid): Point[] {
  return ring.flatMap(([x, y], i) => {
    const [toX, toY] = ring[(i + 1) % ring.length];
    const steps = Math.round(Math.abs(toX - x) / dx + Math.abs(toY - y) / dy);
    return Array.from(
      { length: steps },
      (_, k): Point => [x + (k * (toX - x)) / steps, y + (k * (toY - y)) / steps],
    );
  });
}

/** The inside of an anticlockwise ring in degrees, cut at the antimeridian as GeoJSON asks. */
function inDegrees(ring: Point[], frame: Frame): Polygon[] {
  const path: Point[] = [];
  for (const point of [...ring, ring[0]]) {
    const [longitude, latitude] = fromPlane(frame, ...point);
    const last = path.at(-1)?.[0] ?? longitude;
    path.push([roundDegrees(last + wrapLongitude(longitude - last)), roundDegrees(latitude)]);
  }
  // A ring that ends a whole turn from its start goes round a pole.
  const [start, end] = [path[0][0], path[path.length - 1][0]];
  const pole = 90 * Math.round((end - start) / 360);
  if (pole) path.push([end, pole], [start, pole]);
  else if (path.every(([longitude]) => Math.abs(longitude) <= 180)) return [[path]];
  return [-360, 0, 360].flatMap((shift) =>
    intersection([path], boxWindow([shift - 180, shift + 180, -90, 90]).polygons).map((piece) =>
      piece.map((edge) =>
        edge.map(([longitude, latitude]): Point => [roundDegrees(longitude - shift), latitude]),
      ),
    ),
  );
}

/** Pixels as the polygons of a GeoJSON MultiPolygon, in the user's coordinates. */
export function footprint(frame: Frame, grid: Grid, has: (pixel: number) => boolean): Polygon[] {
  const insides = traceOutlines(grid, has).flatMap((ring) =>
    frame.space.kind === 'geographic'
      ? inDegrees(withCorners(signedArea(ring) > 0 ? ring : ring.reverse(), grid), frame)
      : [[ring]],
  );
  // Taking the insides in turn makes holes of inner rings, and gives GeoJSON's winding.
  return xor([], ...insides);
}

/** One feature for each region: all the pixels that it covers at any time. */
export function regionsGeoJson({ frame }: Dataset, analysis: Mapped): string {
  const { grid, regions, regionOf } = analysis.mapped.envelope;
  const entryOf = entryOfCell(analysis.mapped.settings.function, grid);
  const covered = regions.map(() => new Set<number>());
  for (const [cell, tested] of analysis.surface.tested.entries()) {
    if (tested) covered[regionOf[entryOf(cell)]]?.add(cell % grid.inside.length);
  }
  const features = regionRecords(frame, analysis).map((properties, index) => ({
    type: 'Feature',
    properties,
    geometry: {
      type: 'MultiPolygon',
      coordinates: footprint(frame, grid, (pixel) => covered[index].has(pixel)),
    },
  }));
  return `${JSON.stringify({ type: 'FeatureCollection', features })}\n`;
}
