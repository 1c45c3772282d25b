import type { Polygon } from '../../stats/geometry/window';
import { InputError } from '../../stats/input-error';
import { type Content, distinctNames, type Row, SAMPLE_ROWS, scanOf } from './table';

type Json = Record<string, unknown>;

const GEOMETRY = 'geometry';
/** Strings are matched too, so that what looks like a fault inside one is left alone. */
const SLIPS = /"(?:[^"\\]|\\.)*"|\/\/.*|,(?=\s*[\]}])|-?\b(?:NaN|Infinity)\b/g;

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** JSON, one value a line, or JSON with the comments, last commas and NaNs that some writers leave. */
export function parseJson(name: string, given: string): unknown {
  const text = given.replace(/^\s*```.*|```\s*$/g, '').replaceAll('\x1e', '');
  const mended = () =>
    text.replace(SLIPS, (slip) => (slip[0] === '"' ? slip : /^[/,]/.test(slip) ? '' : 'null'));
  const attempts = [
    () => text,
    mended,
    () =>
      `[${mended()
        .trim()
        .replace(/\}\s*[\r\n]\s*\{/g, '},{')}]`,
  ];
  let fault = '';
  for (const attempt of attempts) {
    try {
      return JSON.parse(attempt());
    } catch (error) {
      fault ||= (error as Error).message.replace(/\s+/g, ' ');
    }
  }
  throw new InputError(`${name} is not valid JSON (${fault}). If it was cut short, export it again.`);
}

function itemsOf(json: unknown): Json[] {
  if (Array.isArray(json))
    return json.flatMap((item) => (isObject(item) && !item.features ? [item] : itemsOf(item)));
  if (!isObject(json)) return [];
  if (json.coordinates || json.geometry || json.geometries) return [json];
  const list =
    json.features ?? Object.values(json).find((value) => Array.isArray(value) && isObject(value[0]));
  return Array.isArray(list) ? list.map((item) => (isObject(item) ? item : {})) : [];
}

function geometryOf(item: Json): Json | undefined {
  if (isObject(item.geometry)) return item.geometry;
  return typeof item.type === 'string' && (item.coordinates || item.geometries) ? item : undefined;
}

const typeOf = (geometry?: Json) =>
  String(geometry?.type ?? '')
    .trim()
    .toLowerCase();

function polygonsOf(geometry?: Json): Polygon[] {
  const type = typeOf(geometry);
  if (Array.isArray(geometry?.geometries)) return geometry.geometries.filter(isObject).flatMap(polygonsOf);
  const coordinates = geometry?.coordinates;
  if (!Array.isArray(coordinates)) return [];
  return type === 'polygon' ? [coordinates] : type === 'multipolygon' ? coordinates : [];
}

function pointText(geometry?: Json): string {
  if (!geometry) return '';
  const { coordinates = [geometry.x, geometry.y] } = geometry;
  const lone = typeOf(geometry) === 'multipoint' && Array.isArray(coordinates) && coordinates.length === 1;
  const point = lone ? coordinates[0] : coordinates;
  if (!Array.isArray(point) || Array.isArray(point[0])) return String(geometry.type);
  return point.length < 2 || point[0] === null || point[1] === null ? '' : `POINT (${point[0]} ${point[1]})`;
}

/** A feature's properties, or a record's fields, with those of nested objects as parent.child. */
function fieldsOf(item: Json): [string, unknown][] {
  const own = item.properties ?? item.attributes ?? (geometryOf(item) ? {} : item);
  return Object.entries(isObject(own) ? own : {}).flatMap(([key, value]): [string, unknown][] =>
    isObject(value) && !value.coordinates
      ? Object.entries(value).map(([child, inner]) => [`${key}.${child}`, inner])
      : [[key, value]],
  );
}

function cellText(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** The name of a projected coordinate system that the file declares. */
function projectedSystem(json: unknown): string | undefined {
  const { crs, spatialReference } = isObject(json) ? json : ({} as Json);
  const named = isObject(crs) && isObject(crs.properties) ? crs.properties.name : undefined;
  const code = /(\d+)$/.exec(String(isObject(spatialReference) ? spatialReference.wkid : named))?.[1];
  // EPSG numbers its geographic systems from 4000 to 4999, and OGC calls longitude and latitude CRS84.
  return code && !/^(4\d{3}|8[34])$/.test(code) ? `EPSG:${code}` : undefined;
}

/** Features or records as a table of events; features that are all polygons, as a window. */
export function jsonContent(
  file: string,
  json: unknown,
  format = 'GeoJSON',
  crs = projectedSystem(json),
): Content {
  const items = itemsOf(json);
  const geometries = items.map(geometryOf);
  const polygons = geometries.flatMap(polygonsOf);
  const points = geometries.filter((geometry) => /point|^$/.test(typeOf(geometry)) && geometry).length;
  if (polygons.length > points) return { kind: 'polygons', polygons, name: file, ...(crs && { crs }) };
  if (items.length === 0) {
    throw new InputError(
      `${file} holds no features or records. Give GeoJSON points, or a list of objects with a place and a time.`,
    );
  }
  const located = geometries.some(Boolean);
  const columns = new Map<string, number>();
  const rows = items.map((item, i): Row => {
    const cells = located ? [pointText(geometries[i])] : [];
    for (const [key, value] of fieldsOf(item)) {
      if (!columns.has(key)) columns.set(key, columns.size + Number(located));
      cells[columns.get(key) ?? 0] = cellText(value);
    }
    return { cells, line: i + 1 };
  });
  const names = distinctNames([...(located ? [GEOMETRY] : []), ...columns.keys()]);
  for (const row of rows) row.cells = names.map((_, i) => row.cells[i] ?? '');
  return {
    file,
    format: located ? format : 'JSON',
    names,
    named: true,
    sample: rows.slice(0, SAMPLE_ROWS).map((row) => row.cells),
    preamble: [],
    found: { decimal: 'point', ...(crs && located && { coordinates: 'planar' }) },
    geometry: located ? GEOMETRY : undefined,
    scan: scanOf(rows),
  };
}
