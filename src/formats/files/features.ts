import type { ReadOptions } from '../options';
import type { SheetChoice } from './sheets';

export type Json = Record<string, unknown>;

/** A geometry as GeoJSON spells it, with its attributes. */
export interface Feature {
  geometry?: Json;
  fields: Json;
  /** The file keeps it, but flags it as removed. */
  deleted?: boolean;
}

/** What every format of features or records is read into. */
export interface Layer {
  file: string;
  format: string;
  /** Each batch comes with the share of the file that has been read. May be called again. Fields that are not `wanted` may be left out. */
  batches(
    wanted?: (field: string) => boolean,
  ): AsyncIterable<[Feature[], number]> | Iterable<[Feature[], number]>;
  /** The declared coordinate system, as a code or as WKT. It may be known only once the batches have been read. */
  crs?(): string | undefined;
  /** The file declares that its coordinates have no place on Earth. */
  cartesian?: boolean;
  /** The field of times, if many features have theirs only from a folder. Known once the batches have been read. */
  inherited?(): string | undefined;
  /** Set where each field is stored apart, so that one that is not wanted costs nothing. */
  columnar?: { rows: number; featuresAt(rows: number[]): Promise<Feature[]> };
  /** Every feature has the same fields, so the first ones show the columns. */
  uniform?: boolean;
  /** Left aside unless the layer has its time columns. */
  implied?: ReadOptions;
  choice?: SheetChoice;
}
