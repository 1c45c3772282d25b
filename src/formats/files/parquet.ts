import { bisectRight, cumsum, extent, group } from 'd3';
import {
  type ColumnData,
  type ParquetParsers,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { type ClockZone, parseZone } from '../cells/zones';
import type { Source } from '../dataset';
import { MS_PER_DAY } from '../frame';
import { READ_LIMITS, tooManyRows } from '../limits';
import { hasRulesOf, type ReadOptions } from '../options';
import type { Feature, Json, Layer } from './features';
import { BATCH_ROWS, isObject } from './layer';
import { columnZones } from './parquet-zones';
import { parseWkb } from './wkb';

const TICKS_PER_MS = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

const isoOf = (ms: number) => new Date(ms).toJSON() ?? '';

/** Times are left as text, which takes less room than dates do. */
const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (millis) => isoOf(Number(millis)),
  timestampFromMicroseconds: (micros) => isoOf(Number(micros / 1000n)),
  timestampFromNanoseconds: (nanos) => isoOf(Number(nanos / 1_000_000n)),
  dateFromDays: (days) => isoOf(days * MS_PER_DAY).slice(0, 10),
  geometryFromBytes: (bytes) => bytes,
  geographyFromBytes: (bytes) => bytes,
};

/** GeoParquet stores a place as WKB, or in GeoArrow's nested lists of x and y. */
function geometryOf(value: unknown, encoding: string): Json | undefined {
  if (value instanceof Uint8Array) return parseWkb(value);
  const plain = (part: unknown): unknown =>
    Array.isArray(part) ? part.map(plain) : isObject(part) ? [part.x, part.y] : [];
  return value ? { type: encoding, coordinates: plain(value) } : undefined;
}

/** The shortest decimal that gives this 32-bit number: 2.3, and not 2.299999952316284. */
function shortestFloat(value: number): number {
  for (let scale = 1; scale <= 1e12; scale *= 10) {
    const short = Math.round(value * scale) / scale;
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** An instant on the clock of its zone, with the offset. */
function inZone(iso: string, zone: ClockZone): string {
  const instant = Date.parse(iso);
  if (Number.isNaN(instant)) return iso;
  const minutes = zone.atInstant(instant);
  const offset = (minutes < 0 ? '-' : '+') + isoOf(60_000 * Math.abs(minutes)).slice(11, 16);
  return isoOf(instant + 60_000 * minutes).replace('Z', offset);
}

/** How the values of a column become what a person would write. */
function converter(
  { type, logical_type: logical }: SchemaElement,
  zone?: ClockZone,
): (value: unknown) => unknown {
  if (zone) return (value) => (typeof value === 'string' ? inZone(value, zone) : value);
  // Such a stamp is a local time, which must not pass for UTC.
  if (type === 'INT96' || (logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC))
    return (value) => String(value).replace('Z', '');
  if (logical?.type === 'TIME')
    return (value) => isoOf(Number(value) / TICKS_PER_MS[logical.unit]).slice(11, -1);
  // Decimals come as a product with a power of ten, which may be off in the last digit.
  if (logical?.type === 'DECIMAL') return (value) => Number(Number(value).toPrecision(15));
  return type === 'FLOAT' ? (value) => shortestFloat(Number(value)) : (value) => value;
}

/** A code where the system has one, and else its PROJJSON. */
function systemName(crs: unknown): string | undefined {
  if (typeof crs === 'string')
    return crs.startsWith('{') ? systemName(JSON.parse(crs)) : crs.replace(/^srid/, 'EPSG');
  if (!isObject(crs)) return undefined;
  return isObject(crs.id) && /^(epsg|esri|ogc)$/i.test(String(crs.id.authority))
    ? `${crs.id.authority}:${crs.id.code}`
    : JSON.stringify(crs);
}

/** Parquet and GeoParquet, a row group at a time. */
export async function parquetLayer({ name, blob }: Source, options: ReadOptions): Promise<Layer> {
  const file = {
    byteLength: blob.size,
    slice: (from: number, to?: number) => blob.slice(from, to).arrayBuffer(),
  };
  const metadata = await parquetMetadataAsync(file);
  const total = Number(metadata.num_rows);
  if (total > READ_LIMITS.rows) throw tooManyRows(name);
  const schema = parquetSchema(metadata).children.map(({ element }) => element);
  const geo = JSON.parse(metadata.key_value_metadata?.find(({ key }) => key === 'geo')?.value ?? '{}');
  // Some writers leave WKB undeclared, as plain bytes under a telling name.
  for (const column of schema)
    if (
      column.type === 'BYTE_ARRAY' &&
      !column.converted_type &&
      /^(the_|wkb_)?geom(etry)?$|^wkb$/i.test(column.name)
    )
      column.logical_type ??= { type: 'GEOMETRY' };
  const isPlace = ({ logical_type: logical }: SchemaElement) => /^GEO/.test(logical?.type ?? '');
  const place = schema.find((column) => column.name === geo.primary_column) ?? schema.find(isPlace);
  const {
    encoding,
    crs = (place?.logical_type as Json | undefined)?.crs,
    covering,
  } = geo.columns?.[place?.name ?? ''] ?? {};
  // A bounding box is only an index of the geometry.
  const columns = schema.filter(
    (column) => column !== place && !isPlace(column) && column.name !== covering?.bbox?.xmin?.[0],
  );
  const zones = columnZones(hasRulesOf('0.3', options) ? metadata.key_value_metadata : []);
  const converters = new Map(
    columns.map((column) => [column, converter(column, parseZone(zones.get(column.name) ?? ''))]),
  );
  const groupEnds = cumsum(metadata.row_groups, (each) => Number(each.num_rows));
  let srid: unknown;

  /** One column at a time, since a page that is decoded for its first rows may hold a million. */
  async function valuesOf(
    { name: column }: SchemaElement,
    rowStart: number,
    rowEnd: number,
  ): Promise<unknown[]> {
    const values = new Array<unknown>(rowEnd - rowStart);
    const onChunk = ({ columnData, rowStart: first }: ColumnData) => {
      const end = Math.min(columnData.length, rowEnd - first);
      for (let i = Math.max(0, rowStart - first); i < end; i++) values[first - rowStart + i] = columnData[i];
    };
    const parsers = PARSERS as ParquetParsers;
    await parquetRead({ file, metadata, compressors, parsers, columns: [column], rowStart, rowEnd, onChunk });
    return values;
  }

  /** The feature of each row of the values that `load` gives for each column. */
  async function featuresOf(read: SchemaElement[], load: (column: SchemaElement) => Promise<unknown[]>) {
    const converts = read.map((column) => converters.get(column) ?? String);
    const lists: unknown[][] = [];
    for (const column of place ? [...read, place] : read) lists.push(await load(column));
    return (row: number): Feature => {
      const fields: Json = {};
      for (let c = 0; c < read.length; c++) {
        const value = lists[c][row];
        fields[read[c].name] = value === null || value === undefined ? value : converts[c](value);
      }
      const geometry = place && geometryOf(lists[read.length][row], encoding);
      srid ||= geometry?.srid;
      return { geometry, fields };
    };
  }

  async function featuresAt(rows: number[]): Promise<Feature[]> {
    const byGroup = group(rows.keys(), (k) => bisectRight(groupEnds, rows[k]));
    const featureAt = await featuresOf(columns, async (column) => {
      const picked = new Array<unknown>(rows.length);
      for (const within of byGroup.values()) {
        const [first = 0, last = 0] = extent(within, (k) => rows[k]);
        const values = await valuesOf(column, first, last + 1);
        for (const k of within) picked[k] = values[rows[k] - first];
      }
      return picked;
    });
    return rows.map((_, k) => featureAt(k));
  }

  async function* batches(
    wanted: (field: string) => boolean = () => true,
  ): AsyncGenerator<[Feature[], number]> {
    const read = columns.filter((column) => wanted(column.name));
    const ends = [...groupEnds];
    // The first rows come apart, so that a look at the columns does not decode them whole.
    if (ends[0] > BATCH_ROWS) ends.unshift(BATCH_ROWS);
    for (const [g, end] of ends.entries()) {
      const start = ends[g - 1] ?? 0;
      if (g === 1) yield [[], start / total];
      const featureAt = await featuresOf(read, (column) => valuesOf(column, start, end));
      for (let from = start; from < end; from += BATCH_ROWS)
        yield [
          Array.from({ length: Math.min(BATCH_ROWS, end - from) }, (_, i) => featureAt(from - start + i)),
          from / total,
        ];
    }
  }
  const cartesian = crs === null || crs === 'srid:0' || /"EngineeringCRS"/.test(systemName(crs) ?? '');
  return {
    file: name,
    format: 'GeoParquet',
    batches,
    uniform: true,
    columnar: { rows: total, featuresAt },
    cartesian,
    crs: () => (cartesian ? undefined : systemName(crs)) ?? (srid ? `EPSG:${srid}` : undefined),
  };
}
