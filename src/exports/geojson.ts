import { intersection, union, xor } from 'polyclip-ts';
import type { Frame } from '../formats/dataset';
import { type Conversion, toLonLat } from '../formats/earth';
import { wrapLongitude } from '../formats/projection';
import { boxWindow, type Point, type Polygon, signedArea } from '../stats/window';

/** About a centimetre. */
const roundDegrees = (degrees: number) => Math.round(degrees * 1e7) / 1e7;

/** The inside of an anticlockwise ring in degrees, cut at the antimeridian as GeoJSON asks. */
function inDegrees(ring: Point[], toDegrees: Conversion): Polygon[] {
  const path: Point[] = [];
  for (const point of [...ring, ring[0]]) {
    const [longitude, latitude] = toDegrees(...point);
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

/**
 * Rings of the plane as the polygons of a GeoJSON MultiPolygon: in WGS 84 where the frame is on Earth, and else in the
 * user's coordinates. Edges must be short, because straight lines on the plane bend in degrees.
 */
export function geoJsonPolygons(frame: Frame, rings: Point[][]): Polygon[] {
  const toDegrees = toLonLat(frame);
  const insides = rings.flatMap((ring) =>
    toDegrees ? inDegrees(signedArea(ring) > 0 ? ring : ring.toReversed(), toDegrees) : [[ring]],
  );
  // Taking the insides in turn makes holes of inner rings, and gives GeoJSON's winding.
  return xor([], ...insides);
}

/** The ground that discs cover. A disc with no radius is a point. */
export function discsGeometry(
  frame: Frame,
  discs: { centre: Point; radius: number; outline: Point[] }[],
): object {
  const toDegrees = toLonLat(frame);
  const points = discs
    .filter(({ radius }) => radius === 0)
    .map(({ centre }) => ({ type: 'Point', coordinates: toDegrees?.(...centre) ?? centre }));
  const [first, ...others] = discs
    .filter(({ radius }) => radius > 0)
    .map(({ outline }) => (toDegrees ? geoJsonPolygons(frame, [outline]) : [[[...outline, outline[0]]]]));
  const areas = first
    ? [{ type: 'MultiPolygon', coordinates: others.length > 0 ? union(first, ...others) : first }]
    : [];
  const geometries = [...areas, ...points];
  return geometries.length === 1 ? geometries[0] : { type: 'GeometryCollection', geometries };
}

/** The text of a GeoJSON file. */
export function featureCollection(features: { properties: object; geometry: object }[]): string {
  return `${JSON.stringify({ type: 'FeatureCollection', features: features.map((each) => ({ type: 'Feature', ...each })) })}\n`;
}
