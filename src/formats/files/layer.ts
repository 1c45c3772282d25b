import { InputError } from '../../stats/input-error';
import type { Polygon } from '../../stats/window';
import { READ_LIMITS, tooManyRows } from '../limits';
import { hasRulesOf } from '../options';
import { declaredSystem } from '../systems/find';
import { formatCount } from '../wording';
import { damagedFile, explained } from './bytes';
import type { Feature, Json, Layer } from './features';
import {
  type Content,
  distinctNames,
  type OpenOptions,
  type Row,
  SAMPLE_ROWS,
  scanOf,
  type Table,
} from './table';

export const BATCH_ROWS = 4096;
const GEOMETRY = 'geometry';
/** A layer of no more cells than this is kept, and not parsed again at each pass. */
const KEPT_CELLS = 1_000_000;
/** From so many cells on, columns that play no part are worth skipping. */
const MANY_CELLS = 5_000_000;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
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
  const { coordinates = [geometry.x, geometry.y], geometries } = geometry;
  if (Array.isArray(geometries))
    return geometries.length === 1 ? pointText(geometries[0]) : String(geometry.type);
  const lone = typeOf(geometry) === 'multipoint' && Array.isArray(coordinates) && coordinates.length === 1;
  const point = lone ? coordinates[0] : coordinates;
  if (!Array.isArray(point) || Array.isArray(point[0])) return String(geometry.type);
  const isEmpty = point.length < 2 || point[0] === null || point[1] === null || Number.isNaN(point[0]);
  return isEmpty ? '' : `POINT (${point[0]} ${point[1]})`;
}

function cellText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined || ArrayBuffer.isView(value)) return '';
  if (typeof value !== 'object') return String(value);
  return JSON.stringify(value, (_, inner) => (typeof inner === 'bigint' ? String(inner) : inner));
}

/** Gives each field a column as it first appears. Those of nested objects are named parent.child. */
class Columns {
  readonly positions = new Map<string, number>();

  /** The first cell is the place. */
  cellsOf({ geometry, fields }: Feature): string[] {
    const cells = new Array<string>(this.positions.size + 1).fill('');
    cells[0] = pointText(geometry);
    for (const key in fields) {
      const value = fields[key];
      if (!isObject(value) || value.coordinates || ArrayBuffer.isView(value)) this.put(cells, key, value);
      else for (const child in value) this.put(cells, `${key}.${child}`, value[child]);
    }
    return cells;
  }

  private put(cells: string[], name: string, value: unknown): void {
    if (!this.positions.has(name)) this.positions.set(name, this.positions.size + 1);
    cells[this.positions.get(name) ?? 0] = cellText(value);
  }
}

/** A parser's own errors become a message for the user. */
async function* batchesOf(
  layer: Layer,
  wanted?: (field: string) => boolean,
): AsyncGenerator<[Feature[], number]> {
  try {
    yield* layer.batches(wanted);
  } catch (error) {
    throw explained(error, damagedFile(layer.file));
  }
}

/** One pass, to find the columns and whether the features are mostly polygons. */
async function survey(layer: Layer, columns: Columns, outline = false) {
  const found = {
    rows: [] as Row[],
    polygons: [] as Polygon[],
    count: 0,
    deleted: 0,
    areas: 0,
    points: 0,
    located: false,
    whole: true,
  };
  let vertices = 0;
  for await (const [features] of batchesOf(layer)) {
    if (layer.uniform && !outline && found.count >= SAMPLE_ROWS && found.points >= found.areas)
      return { ...found, whole: false };
    for (const feature of features) {
      if (feature.deleted) {
        found.deleted++;
        continue;
      }
      const { geometry } = feature;
      const line = found.count + found.deleted + 1;
      const cells = columns.cellsOf(feature);
      if (++found.count > READ_LIMITS.rows) throw tooManyRows(layer.file);
      if (found.count <= SAMPLE_ROWS || found.count * cells.length <= KEPT_CELLS)
        found.rows.push({ cells, line });
      found.located ||= geometry !== undefined;
      if (cells[0].startsWith('POINT')) found.points++;
      else
        for (const polygon of polygonsOf(geometry)) {
          found.areas++;
          if (vertices > READ_LIMITS.vertices) continue;
          found.polygons.push(polygon);
          vertices += Array.isArray(polygon) ? polygon.flat().length : 0;
        }
    }
  }
  return { ...found, whole: found.rows.length === found.count };
}

async function isProjected(crs?: string): Promise<boolean> {
  if (!crs) return false;
  const system = await declaredSystem(crs);
  // EPSG numbers most of its systems in degrees from 4000 to 4999.
  return system ? system.metres !== undefined : !/^GEOG|:4\d{3}$/.test(crs);
}

/** Features or records as a table of events; features that are mostly polygons, as a window. */
export async function layerContent(layer: Layer, options: OpenOptions): Promise<Content> {
  const { outline, takeLayer } = options;
  if (takeLayer) return takeLayer(layer).then(() => ({ kind: 'hull' }));
  const { file, format } = layer;
  const columns = new Columns();
  const { rows, polygons, count, deleted, areas, points, located, whole } = await survey(
    layer,
    columns,
    outline,
  );
  const crs = layer.crs?.();
  if (areas > (outline ? 0 : points)) return { kind: 'polygons', polygons, name: file, ...(crs && { crs }) };
  if (count === 0)
    throw new InputError(
      `${file} holds no features or records. Give points, or records with a place and a time.`,
    );
  const names = distinctNames([...(located ? [GEOMETRY] : []), ...columns.positions.keys()]);
  const fitted = (cells: string[]) => {
    if (!located) cells.shift();
    while (cells.length < names.length) cells.push('');
    return cells;
  };
  for (const row of rows) fitted(row.cells);
  const { choice, implied, columnar } = layer;
  const cartesian = located && layer.cartesian && hasRulesOf('0.3', options);
  const inherited = hasRulesOf('0.3', options) ? layer.inherited?.() : undefined;
  const unread = (columnar?.rows ?? 0) * names.length > MANY_CELLS ? new Set<string>() : undefined;
  // The columns of a nested field are named parent.child.
  const isWanted = (field: string) => {
    const own = [...columns.positions].filter(([key]) => key === field || key.startsWith(`${field}.`));
    return own.length === 0 || own.some(([, position]) => !unread?.has(names[position - Number(!located)]));
  };
  const warningsOf = (skipped: number) => [
    ...(cartesian && !options.coordinates && !options.crs
      ? [
          `${file} declares no system on Earth, so its coordinates were read as planar. If they have one, name it (--crs).`,
        ]
      : []),
    ...(choice?.warnings ?? []),
    ...(skipped > 0 ? [`Skipped ${formatCount(skipped, 'record')} that ${file} flags as deleted.`] : []),
  ];
  const reread: Table['scan'] = async (visit, report) => {
    let [line, skipped] = [0, 0];
    for await (const [features, done] of batchesOf(layer, isWanted)) {
      for (const feature of features) {
        line++;
        if (feature.deleted) skipped++;
        else visit({ cells: fitted(columns.cellsOf(feature)), line });
      }
      report?.(done);
    }
    table.warnings = warningsOf(skipped);
  };
  const table: Table = {
    file,
    format: located ? format : format.replace(/^Geo(?=JSON|Parquet)/, ''),
    names,
    named: true,
    sample: rows.slice(0, SAMPLE_ROWS).map((row) => row.cells),
    preamble: [],
    found: {
      decimal: 'point',
      ...(choice && { sheet: choice.sheet }),
      ...(located && (cartesian || (await isProjected(crs))) && { coordinates: 'planar' }),
    },
    inherited,
    skipped: unread,
    ...(unread &&
      columnar && {
        cellsAt: async (wanted: number[]) =>
          (await columnar.featuresAt(wanted)).map((feature) => fitted(columns.cellsOf(feature))),
      }),
    implied: !inherited && implied?.time?.every((name) => names.includes(name)) ? implied : undefined,
    geometry: located ? GEOMETRY : undefined,
    crs,
    sheets: choice?.sheets,
    warnings: warningsOf(deleted),
    scan: whole ? scanOf(rows) : reread,
  };
  return table;
}
