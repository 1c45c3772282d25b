import type { Against } from '../../stats/marks/domain';
import type { Classes } from '../../stats/marks/nulls';
import type { MarkAxis } from '../../stats/marks/scale';
import type { Period } from '../../stats/pattern';
import type { MarkStatistic, MarksSettings } from './settings';

/** Standard deviations in the pattern's units and on the marks' scale; null along an axis that takes no part. */
export interface MarksBandwidth {
  /** The geometric mean of `x` and `y`. */
  space: number | null;
  x: number | null;
  y: number | null;
  time: number | null;
  mark: number;
}

/** What the settings come to on the data. */
export interface MarksSetup {
  settings: MarksSettings;
  against: Against;
  /** Events that took part, and those left out for having no mark. */
  events: number;
  unmarked: number;
  markAxis: MarkAxis;
  bandwidth: MarksBandwidth;
  /** What a simulation draws from the data's own values. */
  classes: Classes;
  warnings: string[];
}

interface Tested extends MarksSetup {
  p: number;
  statistic: number;
  replicates: number;
  smallestP: number;
  /** How large data were binned, as a sentence; null where they were not. */
  approximation: string | null;
}

/** A statistic on the data and on the replicates, with every axis scaled to the unit interval. Null where it is withheld. */
export type Statistics = Record<
  MarkStatistic,
  { value: number | null; p: number | null; replicates: Float64Array }
>;

/** A comparison of the joint and the separable estimate. `p` and `statistic` are those of the chosen statistic. */
export interface DirectResult extends Tested {
  method: 'marks';
  statistics: Statistics;
  /**
   * The default test of events with places joins comparisons with time, with place and with both; otherwise null.
   * `adjustedP` allows for their number. The p-values above are the least adjusted ones, and the values the last part's.
   */
  parts: (DirectResult & { adjustedP: number })[] | null;
}

/** The L-function of the rescaled residuals. `statistic` is the data's envelope measure: small is extreme. */
export interface ResidualResult extends Tested {
  method: 'residual';
  /** In order of time, as a share of the period. Heights, like the boundary's at the centres of equal cells of time, are near 1. */
  residuals: Record<'t' | 'height' | 'boundary', Float64Array> & {
    /** The marks' distribution function at each event's mark. */
    share: Float64Array;
  };
  /** Whether the marks were rescaled by their ranks, with ties in random order, because many are equal. */
  rounded: boolean;
  /** L(r) − r. Along time, a distance of 1 is the whole period. */
  L: Record<'distance' | 'observed' | 'mean' | 'lower' | 'upper', Float64Array> & { exceedance: Int8Array };
  /** Where the test rejects: the side on which the data first leave the envelope, and the distances at which they lie on that side. */
  departure: { kind: 'clustering' | 'inhibition'; from: number; to: number } | null;
  /** Whether the closest pairs are in clearly greater excess than the farthest, which gradual change does not cause. */
  shortRange: boolean;
}

/** The residuals in time and place, in order of time. The boundary is the rate at each event, over the mean rate. */
export type SiteResiduals = Record<'t' | 'height' | 'boundary', Float64Array>;

export type MarksResult = DirectResult | ResidualResult;

/** Equal cells that fill `period`. Each stands for its time ± `reach`, which is 0 where it is one step of rounded times. */
export interface TimeCells {
  times: Float64Array;
  reach: number;
  period: Period;
}

/**
 * The two estimates over time × mark or space × mark, with their global envelope test. Arrays have a value for each
 * site (a time, or a pixel with x running fastest) and mark, the marks running fastest; NaN outside the window.
 */
export interface MarksMap extends MarksSetup {
  sites: { nx: number; ny: number } | TimeCells;
  markCells: number;
  /** In events per unit of time or area, and per unit of the marks' scale. */
  joint: Float64Array;
  separable: Float64Array;
  /** 1 where enough events are expected for the cell to take part. */
  tested: Uint8Array;
  /** 1 above the envelope, −1 below it, otherwise 0. */
  exceedance: Int8Array;
  p: number;
  replicates: number;
}

/** Every test of the marks. While it is being made, all but the headline may be missing. */
export interface MarksAnalysis {
  /** The direct test that the settings ask for. */
  headline: DirectResult;
  /** The single comparisons: the headline's parts, or the headline and those with whatever else the data have. */
  direct: Partial<Record<Against, DirectResult>>;
  residual?: ResidualResult;
  /** Of events with places. */
  siteResiduals?: SiteResiduals;
  maps: { time?: MarksMap; space?: MarksMap };
}
