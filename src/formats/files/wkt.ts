import { InputError } from '../../stats/input-error';
import type { Point, Polygon } from '../../stats/window';
import type { WindowOption } from '../options';

/** Every POLYGON and MULTIPOLYGON in a text, whether it is bare WKT or a table with a column of it. */
export function wktWindow(name: string, text: string): WindowOption {
  const polygons: Polygon[] = [];
  // A polygon is a bracket of rings, and a ring a bracket with no bracket inside.
  for (const [, rings] of text.matchAll(/\(((?:\s*,?\s*\([^()]*\))+)\s*\)/g)) {
    const pointOf = (pair: string): Point => {
      const [x, y] = pair.trim().split(/\s+/).map(Number);
      return [x, y];
    };
    polygons.push(Array.from(rings.matchAll(/\(([^()]*)\)/g), ([, ring]) => ring.split(',').map(pointOf)));
  }
  if (polygons.length === 0 || text.split('(').length !== text.split(')').length) {
    throw new InputError(`${name} holds no complete WKT polygon. It should read POLYGON ((x y, x y, …)).`);
  }
  const code = /SRID=(?!4\d{3};)(\d+);/i.exec(text)?.[1];
  return { kind: 'polygons', polygons, name, ...(code && { crs: `EPSG:${code}` }) };
}
