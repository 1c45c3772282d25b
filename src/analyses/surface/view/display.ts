import type { Dataset } from '../../../formats/dataset';
import type { Period } from '../../../stats/pattern';
import type { Spot } from '../result';
import type { Field, RegionShape, Significance } from './field';

/** What the cube, the map and the timeline all draw from. */
export interface Display {
  dataset: Dataset;
  field?: Field;
  slice: number;
  /** No time is chosen, so whole periods are shown. `slice` is then where stepping starts. */
  unsliced?: boolean;
  /** The envelope's regions, or else the findings. */
  significance?: Significance;
  spots?: Spot[];
  /** Of the selected region. */
  shape?: RegionShape;
  /** The selected region or finding. Its events are indices into the view's dataset. */
  lit?: { periods: Period[]; events: ArrayLike<number>; spot?: number };
}
