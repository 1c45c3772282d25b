import { featureCollection, geoJsonPolygons } from '../../exports/geojson';
import { traceOutlines } from '../../figures/drawing/outline';
import type { Dataset, Frame } from '../../formats/dataset';
import { isOnEarth } from '../../formats/earth';
import type { Grid } from '../../stats/grid';
import { type Point, type Polygon, signedArea } from '../../stats/window';
import { entryOfCell } from '../surface/drawing';
import type { Mapped } from './overview';
import { regionRecords } from './tables';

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

/** Pixels as the polygons of a GeoJSON MultiPolygon. */
export function footprint(frame: Frame, grid: Grid, has: (pixel: number) => boolean): Polygon[] {
  const rings = traceOutlines(grid, has);
  return geoJsonPolygons(
    frame,
    isOnEarth(frame)
      ? rings.map((ring) => withCorners(signedArea(ring) > 0 ? ring : ring.reverse(), grid))
      : rings,
  );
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
    properties,
    geometry: {
      type: 'MultiPolygon',
      coordinates: footprint(frame, grid, (pixel) => covered[index].has(pixel)),
    },
  }));
  return featureCollection(features);
}
