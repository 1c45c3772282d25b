import type { Clustering } from '../../stats/everyday/clustering';
import type { Bandwidth, Period } from '../../stats/pattern';
import type { Point } from '../../stats/window';
import type { HotspotSettings } from './settings';

/** A disc's events over the whole period, in bins that never straddle the start or end of its hot spot. */
export interface HotspotSeries {
  /** One more than there are bins. Bins differ a little in length, so draw counts per unit of time. */
  edges: Float64Array;
  observed: Float64Array;
  /** What the disc would have had, had it kept one share of all events throughout. */
  expected: Float64Array;
  /** The hot spot's own bins, from the first up to but without the second. */
  during: [from: number, to: number];
}

export interface Hotspot {
  kind: 'hot' | 'cold';
  name: string;
  /** On the pattern's plane. */
  centre: Point;
  /** In the plane's unit, and along the ground for longitudes and latitudes. A single place has 0. */
  radius: number;
  /** The disc's edge on the pattern's plane, not closed. On a map of the world it is no circle. */
  outline: Point[];
  /** Both ends are included. Rounded times give the stamps of the first and last step. */
  period: Period;
  observed: number;
  /** (events in the disc) × (events in the period) ÷ (all events). */
  expected: number;
  /** Kulldorff's log likelihood ratio. */
  statistic: number;
  /** Adjusted for the whole search. */
  p: number;
  /** The disc's share of the events in the period ÷ its share at other times. Infinite where that is 0. */
  timesUsual: number;
  /** Stronger hot spots hid this one, so `expected`, `statistic` and `timesUsual` set their excess aside. */
  hidden: boolean;
  /** The data do not show that it has ended. */
  ongoing: boolean;
  /** Indices into the dataset's pattern, rising. */
  events: Uint32Array;
  series: HotspotSeries;
  /** Kernels of its own size, with which S shows it best. */
  bandwidth: Bandwidth;
}

export interface HotspotsResult {
  settings: HotspotSettings;
  /** Strongest first. Those with p ≤ alpha; an exhaustive search lists weaker ones too, as SaTScan does. */
  hotspots: Hotspot[];
  /** There are further ones than are listed. */
  more: boolean;
  /** Of the strongest window, whether or not it is listed. Exact under shuffled times. */
  p: number;
  /** The strongest window, where it is too weak to be listed. */
  nearest: Hotspot | null;
  replicates: number;
  warnings: string[];
}

export interface QualifiedScan extends HotspotsResult {
  /** Null where there is no sign of any. */
  clustering: Clustering | null;
}
