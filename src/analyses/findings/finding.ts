import type { FaultKind } from '../../formats/options';
import type { Cycle } from '../../stats/calendar';
import type { Bandwidth, Period } from '../../stats/pattern';
import type { Point } from '../../stats/window';

/** Places are on the pattern's plane. A radius is in its unit, and along the ground for longitudes and latitudes. */
export interface FindingDisc {
  centre: Point;
  radius: number;
  /** Its edge, not closed. */
  outline: Point[];
  /** The finding's own, except in a wave, which reaches each part at another time. */
  period: Period;
}

/** A place's events in bins of time, or by the parts of a cycle, beside what its usual share would give. */
export interface FindingSeries {
  /** One more than there are bins: times, or for a cycle the numbers of its parts. Bins differ a little in length. */
  edges: Float64Array;
  observed: Float64Array;
  usual: Float64Array;
  /** 1 for each bin of the finding's own times. */
  during: Uint8Array;
}

/** A place, a course in time, and two counts that the user can check in a spreadsheet. */
export interface Finding {
  name: string;
  /** Its one disc, or else a disc that holds the events of all its parts. */
  centre: Point;
  radius: number;
  /** It is far smaller than the district that its name may suggest. */
  isSpot: boolean;
  /** One, or the parts of a ring, a line or a wider patch. */
  discs: FindingDisc[];
  shape: 'disc' | 'ring' | 'line' | 'patch';
  /** The user's named areas that hold its events, the busiest first. */
  areas: string[];
  /** `passing` began and ended, `recent` began too lately to tell, `lasting` changed and stayed so, `recurring` comes back. */
  course: 'passing' | 'recent' | 'lasting' | 'recurring';
  /** Of its share of the events in `period`, or in `phase`, against its share at other times. */
  direction: 'more' | 'fewer';
  /** Both ends are included. For a change with no date, the later half of the record; for a cycle, the whole. */
  period: Period;
  /** Where a step clearly fits better than a gradual change. */
  since: { time: number; interval: Period } | null;
  cycle: Cycle | null;
  /** The first and last hour, weekday (0 is Monday) or month (0 is January). The run may pass the cycle's end. */
  phase: [first: number, last: number] | null;
  /** For a wave, the way that it went, east and north, with a length of 1. */
  heading: Point | null;
  observed: number;
  /** All events at its times, times its share of the events at other times. */
  usual: number;
  /** Allows for the search, and for everyday clustering. */
  p: number;
  /** The kind of event that carries it. */
  kind: string | null;
  /** The kind of a fault of recording that could be its cause. */
  doubt: FaultKind | null;
  /** The largest mark among its events, where it has more events than usual and they have marks. */
  largest: { mark: string; value: number; time: number } | null;
  sentence: string;
  /** The `observed` events, as rising indices into the pattern. */
  events: Uint32Array;
  series: FindingSeries;
  /** Kernels of its own size, with which S shows it best. For a cycle, time is counted in its parts. */
  bandwidth: Bandwidth;
}

export interface FindingsResult {
  /** Those that clearly differ from usual by the most events come first. */
  findings: Finding[];
  /** There are further ones than are listed. */
  more: boolean;
  /** Of the strongest window, whether or not it is a finding. */
  p: number;
  replicates: number;
}
