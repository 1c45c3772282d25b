import {
  type ColumnData,
  type ParquetParsers,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import type { Source } from '../dataset';
import { MS_PER_DAY } from '../frame';
import { READ_LIMITS, tooManyRows } from '../limits';
import type { Feature, Json, Layer } from './features';
import { BATCH_ROWS, isObject } from './layer';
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

/** How the values of a column become what a person would write. */
function converter({ type, logical_type: logical }: SchemaElement): (value: unknown) => unknown {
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
  return isObject(crs.id) ? `${crs.id.authority}:${crs.id.code}` : JSON.stringify(crs);
}

/** Parquet and GeoParquet, a row group at a time. */
export async function parquetLayer({ name, blob }: Source): Promise<Layer> {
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
  const converters = columns.map(converter);

  async function* batches(): AsyncGenerator<[Feature[], number]> {
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const count = Number(group.num_rows);
      const values = new Map(
        [...columns, ...(place ? [place] : [])].map((column) => [column.name, new Array<unknown>(count)]),
      );
      const onChunk = ({ columnName, columnData, rowStart: first }: ColumnData) => {
        const all = values.get(columnName) ?? [];
        for (let i = 0; i < columnData.length; i++) all[first - rowStart + i] = columnData[i];
      };
      const rowEnd = rowStart + count;
      await parquetRead({
        file,
        metadata,
        compressors,
        parsers: PARSERS as ParquetParsers,
        columns: [...values.keys()],
        rowStart,
        rowEnd,
        onChunk,
      });
      const lists = [...values.values()];
      const featureAt = (row: number): Feature => {
        const fields: Json = {};
        for (const [c, column] of columns.entries()) {
          const value = lists[c][row];
          fields[column.name] = value === null || value === undefined ? value : converters[c](value);
        }
        return { geometry: place && geometryOf(lists[columns.length][row], encoding), fields };
      };
      for (let from = 0; from < count; from += BATCH_ROWS)
        yield [
          Array.from({ length: Math.min(BATCH_ROWS, count - from) }, (_, i) => featureAt(from + i)),
          (rowStart + from) / total,
        ];
      rowStart = rowEnd;
    }
  }
  return { file: name, format: 'GeoParquet', batches, uniform: true, crs: () => systemName(crs) };
}
