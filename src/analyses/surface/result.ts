import type { Dataset } from '../../formats/dataset';
import type { Cycle } from '../../stats/calendar';
import type { Grid } from '../../stats/grid';
import type { Bandwidth } from '../../stats/pattern';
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
  /** How large data were binned, as a sentence; null where the values are exact. */
  approximation: string | null;
}

export interface PictureSettings {
  /** Raised to what the grid can show. Null for a middling one. */
  bandwidth: Bandwidth | null;
  fold: Cycle | null;
  focus: Focus | null;
}

/** S, with the events to draw on it. */
export interface Picture {
  settings: PictureSettings;
  /** Folded, or cut down to the focus, where the settings say so. */
  dataset: Dataset;
  surface: Surface;
  /** Under a focus: each event's index in the whole dataset. */
  source?: Int32Array;
}
