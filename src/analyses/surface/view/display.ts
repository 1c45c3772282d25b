import type { Dataset } from '../../../formats/dataset';
import type { Period } from '../../../stats/pattern';
import type { Spot } from '../result';
import type { Field, RegionShape, Significance } from './field';

/** What the cube, the map and the timeline all draw from. */
export interface Display {
  dataset: Dataset;
  field?: Field;
  slice: number;
  /** The envelope's regions, or else hot spots. */
  significance?: Significance;
  spots?: Spot[];
  /** Of the selected region. */
  shape?: RegionShape;
  /** The selected region or hot spot. Its events are indices into the view's dataset. */
  lit?: { period: Period; events: ArrayLike<number>; spot?: number };
}
