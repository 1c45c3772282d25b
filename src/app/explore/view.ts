import type { Hotspot } from '../../analyses/hotspots/result';
import type { Dataset } from '../../formats/dataset';
import type { Period } from '../../stats/pattern';
import type { Field, RegionShape, Significance } from './field';

/** A hot spot on the plane of the view, with its place in the list. */
export interface Spot extends Pick<Hotspot, 'kind' | 'name' | 'centre' | 'outline' | 'period'> {
  index: number;
}

/** What the cube, the map and the timeline all draw from. */
export interface View {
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
