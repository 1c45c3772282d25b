import { clamp } from '../stats/numbers';
import type { Point } from '../stats/window';

/** The sphere with the area of the WGS 84 ellipsoid. */
export const EARTH_RADIUS_KM = 6371.0072;
const RADIANS = Math.PI / 180;

/** The same longitude, from −180 up to 180. */
export function wrapLongitude(longitude: number): number {
  return longitude - 360 * Math.floor((longitude + 180) / 360);
}

/** The mean direction of some places. Its sums are of whole numbers, so that their order cannot change it. */
export function centreOf(longitudes: Float64Array, latitudes: Float64Array, indices: Uint32Array): Point {
  const unit = 2 ** 29;
  let [x, y, z] = [0, 0, 0];
  for (let at = 0; at < indices.length; at++) {
    const i = indices[at];
    const across = unit * Math.cos(latitudes[i] * RADIANS);
    x += Math.round(across * Math.cos(longitudes[i] * RADIANS));
    y += Math.round(across * Math.sin(longitudes[i] * RADIANS));
    z += Math.round(unit * Math.sin(latitudes[i] * RADIANS));
  }
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
}

/** Lambert's azimuthal equal-area projection around a centre, from degrees to kilometres. */
export function projector([longitude0, latitude0]: Point): (longitude: number, latitude: number) => Point {
  const sin0 = Math.sin(latitude0 * RADIANS);
  const cos0 = Math.cos(latitude0 * RADIANS);
  return (longitude, latitude) => {
    const east = wrapLongitude(longitude - longitude0) * RADIANS;
    const sin = Math.sin(latitude * RADIANS);
    const cos = Math.cos(latitude * RADIANS);
    const cosEast = Math.cos(east);
    const nearness = 1 + sin0 * sin + cos0 * cos * cosEast;
    // The antipode maps to the whole rim; any point of it will do.
    if (nearness < 1e-12) return [2 * EARTH_RADIUS_KM, 0];
    const scale = EARTH_RADIUS_KM * Math.sqrt(2 / nearness);
    return [scale * cos * Math.sin(east), scale * (cos0 * sin - sin0 * cos * cosEast)];
  };
}

/** The inverse of `projector`. A point beyond the rim is taken as on it. */
export function unproject([longitude0, latitude0]: Point, x: number, y: number): Point {
  const radius = Math.hypot(x, y);
  if (radius === 0) return [longitude0, latitude0];
  const arc = 2 * Math.asin(Math.min(1, radius / (2 * EARTH_RADIUS_KM)));
  const [sin, cos] = [Math.sin(arc), Math.cos(arc)];
  const [sin0, cos0] = [Math.sin(latitude0 * RADIANS), Math.cos(latitude0 * RADIANS)];
  const latitude = Math.asin(clamp(cos * sin0 + (y * sin * cos0) / radius, -1, 1));
  const east = Math.atan2(x * sin, radius * cos0 * cos - y * sin0 * sin);
  return [wrapLongitude(longitude0 + east / RADIANS), latitude / RADIANS];
}
