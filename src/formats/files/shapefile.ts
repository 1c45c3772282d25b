import { parseDbf, parseShp } from 'shpjs';
import { InputError } from '../../stats/input-error';
import { jsonContent } from './json';
import type { Content } from './table';

/** The parser builds a date at local midnight, so its local fields are the file's. */
function plainValue(value: unknown): unknown {
  if (!(value instanceof Date)) return Number.isNaN(value) ? null : value;
  const parts = [value.getFullYear(), value.getMonth() + 1, value.getDate()];
  return value.getFullYear() >= 1900 ? parts.map((part) => String(part).padStart(2, '0')).join('-') : null;
}

/** A layer in its own coordinates. `part` gives the bytes of its file with an extension. */
export function shapefileContent(name: string, part: (extension: string) => Uint8Array | undefined): Content {
  const text = (extension: string) => new TextDecoder().decode(part(extension)).trim();
  const [shp, dbf, prj] = [part('shp'), part('dbf'), text('prj')];
  let features: object[];
  try {
    const records = dbf ? parseDbf(dbf, text('cpg') || undefined) : [];
    features = parseShp(shp).map((geometry, i) => ({
      geometry,
      properties: Object.fromEntries(
        Object.entries(records[i] ?? {}).map(([key, value]) => [key, plainValue(value)]),
      ),
    }));
  } catch {
    throw new InputError(`${name} is a damaged shapefile. Export it again, or as GeoJSON.`);
  }
  return jsonContent(name, { features }, 'Shapefile', /^PROJ/i.test(prj) ? prj : undefined);
}
