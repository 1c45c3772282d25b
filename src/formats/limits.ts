import { InputError } from '../stats/input-error';
import { formatCount } from './wording';

const MB = 2 ** 20;

export const READ_LIMITS = {
  rows: 10_000_000,
  /** Of a file that is streamed, whether plain or packed. Node cannot read a file of 4 GiB or more. */
  streamedBytes: 4000 * MB,
  /** Of what is held whole: a GeoPackage, each part of a shapefile, a workbook's strings, an archive within another. */
  wholeBytes: 400 * MB,
  /** Of one JSON record or XML element. */
  recordBytes: 64 * MB,
  lineLength: 16 * MB,
  vertices: 200_000,
  fewestEvents: 5,
};

export function checkSize(name: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  throw new InputError(
    `${name} holds over ${formatCount(limit / MB)} MB once unpacked, which is the limit for its kind of file. Export fewer rows or columns, as CSV.`,
  );
}

export function tooManyRows(name: string): InputError {
  return new InputError(
    `${name} takes the data beyond ${formatCount(READ_LIMITS.rows)} rows, which is the limit. Export a shorter period or a smaller area.`,
  );
}

export function checkVertices(polygons: unknown[][][]): void {
  if (polygons.flat().reduce((count, ring) => count + ring.length, 0) <= READ_LIMITS.vertices) return;
  throw new InputError(
    `The window has over ${formatCount(READ_LIMITS.vertices)} vertices, which is the limit. Simplify its outline.`,
  );
}
