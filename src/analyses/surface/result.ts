import type { Dataset } from '../../formats/dataset';
import type { Cycle } from '../../stats/calendar';
import type { Region as UnnamedRegion } from '../../stats/envelope/regions';
import type { Grid } from '../../stats/grid';
import type { Bandwidth, Period } from '../../stats/pattern';
import type { Point } from '../../stats/window';
import type { Focus } from './close-up';

/** The bandwidths and the grid that the settings come to on a pattern. */
export interface Smoothing {
  bandwidth: Bandwidth;
  /** What a rule gave, where that was less than the grid can show. */
  raisedFrom?: Partial<Bandwidth>;
  /** Sentences on where a rule was not computed as it is defined. */
  ruleNotes?: string[];
  grid: Grid;
  warnings: string[];
}

/** Fixed-bandwidth estimates on the grid; NaN outside the window. */
export interface Surface extends Smoothing {
  /** One value a pixel. */
  space: Float64Array;
  /** One value a slice. */
  time: Float64Array;
  /** One value a cell, like the fields below. */
  joint: Float64Array;
  separable: Float64Array;
  S: Float64Array;
  /** 1 where the cell takes part in tests, under the `support` setting. */
  tested: Uint8Array;
  /** Where a picture asks for it: `separable`, but with the map of the events outside a finding's times. */
  usual?: Float64Array;
  /** How large data were binned, as a sentence; null where the values are exact. */
  approximation: string | null;
}

export interface PictureSettings {
  /** Raised to what the grid can show. Null for a middling one. */
  bandwidth: Bandwidth | null;
  fold: Cycle | null;
  focus: Focus | null;
  /** A finding's own times. The colours then compare each time with the map at all the others. */
  usualOutside?: Period[];
}

/** S, with the events to draw on it. */
export interface Picture {
  settings: PictureSettings;
  /** Folded, or cut down to the focus, where the settings say so. */
  dataset: Dataset;
  surface: Surface;
}

export type Region = UnnamedRegion & { name?: string };

/**
 * Arrays hold one value a cell (`joint`), a pixel (`space`) or a slice (`time`), NaN where untested.
 * The open side of a one-sided envelope is infinite.
 */
export interface Envelope {
  grid: Grid;
  observed: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** 1 above the envelope, −1 below it, otherwise 0. */
  exceedance: Int8Array;
  cells: { tested: number; above: number; below: number };
  /** The data's most extreme rank in any cell, and the cells in which they have it. */
  extremeRank: number;
  cellsAtExtreme: number;
  /** Strongest first, and last those that their own counts do not support. */
  regions: Region[];
  /** Index into `regions`, or −1. */
  regionOf: Int32Array;
}

/** A finding or a hot spot on the plane of a picture and in its time. */
export interface Spot {
  /** Its place in the list. */
  index: number;
  kind: 'excess' | 'deficit';
  /** What a legend calls its kind. */
  key: string;
  /** "Finding 1, Carlisle, since day 91". */
  title: string;
  /** It recurs, and the picture's time is not folded, so no stretch of that time is its own. */
  isUnfolded?: boolean;
  discs: { centre: Point; radius: number; outline: Point[]; period: Period }[];
}
