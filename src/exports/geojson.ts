import { intersection } from 'polyclip-ts';
import type { Frame } from '../formats/dataset';
import { fromPlane } from '../formats/frame';
import { wrapLongitude } from '../formats/projection';
import { boxWindow, type Point, type Polygon } from '../stats/geometry/window';

/** About a centimetre. */
const roundDegrees = (degrees: number) => Math.round(degrees * 1e7) / 1e7;

/** The inside of an anticlockwise ring in degrees, cut at the antimeridian as GeoJSON asks. */
export function inDegrees(ring: Point[], frame: Frame): Polygon[] {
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

/** The text of a GeoJSON file. */
export function featureCollection(features: { properties: object; geometry: object }[]): string {
  return `${JSON.stringify({ type: 'FeatureCollection', features: features.map((each) => ({ type: 'Feature', ...each })) })}\n`;
}
