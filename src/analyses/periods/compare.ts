import { bisectLeft, bisectRight } from 'd3';
import { singleTask } from '../../engine/runner';
import { oversmoothBandwidth } from '../../stats/bandwidth/rules-of-thumb';
import { type Grid, makeGrid } from '../../stats/grid';
import { kernelsFor, marginalIntensities } from '../../stats/intensity/fixed';
import type { Pattern, Period } from '../../stats/pattern';
import { findTrends, thirdsOf } from '../../stats/trends';
import { checkedPattern } from '../surface/smoothing';
import type { PeriodSettings } from './settings';

const PIXELS = 72;
/** The oversmoothing rule is an upper bound, which blurs towns together. */
const SHARE_OF_OVERSMOOTHING = 0.6;

export interface PeriodMap {
  period: Period;
  events: number;
  /** One value a pixel: the density of the period's events, with 1 for an even spread. NaN outside the window. */
  density: Float64Array;
}

export interface Comparison {
  grid: Grid;
  bandwidth: number;
  maps: [PeriodMap, PeriodMap];
}

export const trendsTask = singleTask('trends', (pattern: Pattern) => findTrends(checkedPattern(pattern)));

export const compareTask = singleTask(
  'compare-periods',
  (
    { pattern: given, settings }: { pattern: Pattern; settings: PeriodSettings },
    { workspace },
  ): Comparison => {
    const pattern = checkedPattern(given);
    const { x, y, t, window } = pattern;
    const sides = [window.box[1] - window.box[0], window.box[3] - window.box[2]];
    const pixel = Math.max(...sides) / PIXELS;
    const [nx, ny] = sides.map((side) => Math.max(4, Math.round(side / pixel)));
    const grid = makeGrid(window, pattern.period, [nx, ny, 1]);
    const bandwidth = Math.max(pixel, SHARE_OF_OVERSMOOTHING * oversmoothBandwidth(pattern));
    const mapOf = (period: Period): PeriodMap => {
      const [from, to] = [bisectLeft(t, period[0]), bisectRight(t, period[1])];
      const within = {
        ...pattern,
        x: x.subarray(from, to),
        y: y.subarray(from, to),
        t: t.subarray(from, to),
      };
      const events = to - from;
      const space =
        events > 0
          ? marginalIntensities(
              kernelsFor(within, { space: bandwidth, time: grid.dt }, grid),
              grid,
              workspace,
            ).space
          : new Float64Array(nx * ny);
      return {
        period,
        events,
        density: space.map((rate, at) =>
          grid.inside[at] ? (rate * window.area) / (events || 1) : Number.NaN,
        ),
      };
    };
    const [second, third] = thirdsOf(t);
    return {
      grid,
      bandwidth,
      maps: [
        mapOf(settings.first ?? [t[0], t[second - 1]]),
        mapOf(settings.second ?? [t[third], t[t.length - 1]]),
      ],
    };
  },
);
