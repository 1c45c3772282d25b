// Well-known binary, as ISO 13249 defines it and as PostGIS extends it.

import { viewOf } from './bytes';
import type { Json } from './features';

const TYPES = ['', 'Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon'];
const COLLECTION = 7;
/** PostGIS flags heights, measures and a system's number in the type's highest bits. ISO adds thousands to it. */
const [HAS_Z, HAS_M, HAS_SRID] = [31, 30, 29];

/** As GeoJSON, with any `srid`. A curve, which GeoJSON lacks, is only named, so that its row is listed as no point. */
export function parseWkb(bytes: Uint8Array): Json {
  const view = viewOf(bytes);
  let at = 0;
  function geometry(): Json {
    const little = view.getUint8(at++) === 1;
    const whole = () => {
      at += 4;
      return view.getUint32(at - 4, little);
    };
    const code = whole();
    const flag = (bit: number) => (code >>> bit) & 1;
    const [type, thousands] = [(code & 0xffff) % 1000, Math.floor((code & 0xffff) / 1000)];
    const dimensions = 2 + flag(HAS_Z) + flag(HAS_M) + Math.ceil(thousands / 2);
    const srid = flag(HAS_SRID) ? whole() : undefined;
    const position = () => {
      const point = [view.getFloat64(at, little), view.getFloat64(at + 8, little)];
      at += 8 * dimensions;
      return point;
    };
    const list = <T>(read: () => T) => {
      const items: T[] = [];
      for (let left = whole(); left > 0; left--) items.push(read());
      return items;
    };
    if (type === COLLECTION) return { type: 'GeometryCollection', geometries: list(geometry), srid };
    if (!TYPES[type]) throw new RangeError();
    const coordinates =
      type === 1
        ? position()
        : type === 2
          ? list(position)
          : list<unknown>(() => (type === 3 ? list(position) : geometry().coordinates));
    return { type: TYPES[type], coordinates, srid };
  }
  try {
    return geometry();
  } catch {
    return { type: 'Curve', coordinates: [[]] };
  }
}
