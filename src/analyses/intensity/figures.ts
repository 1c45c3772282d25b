import { maxIndex, range } from 'd3';
import { lengthAxis, timeAxis } from '../../figures/drawing/axis';
import { chart } from '../../figures/drawing/chart';
import { INK, SERIES } from '../../figures/drawing/colours';
import { panels } from '../../figures/drawing/panels';
import type { ColourScale } from '../../figures/drawing/scales';
import type { Drawing } from '../../figures/drawing/svg';
import { type GridMap, gridMap, mapLayers, sliceOf } from '../../figures/map';
import type { Dataset, Frame } from '../../formats/dataset';
import { formatPlace, formatTime } from '../../formats/frame';
import { formatLength } from '../../formats/quantities';
import { formatNumber } from '../../formats/wording';
import type { DiggleBandwidth } from '../../stats/bandwidth/diggle';
import { type Grid, sliceAt } from '../../stats/grid';
import { extent } from '../../stats/pattern';
import { rateLabel, rateScale } from '../surface/rate-scales';
import type { Surface } from '../surface/result';

const MOST_PANELS = 24;

/** Where a map is highest, for its text equivalent. */
export function peakSentence(frame: Frame, { xs, ys, nx }: Grid, values: Float64Array): string {
  const peak = maxIndex(values);
  if (peak < 0) return 'It has no values.';
  const place = formatPlace(frame, xs[peak % nx], ys[Math.floor(peak / nx)]);
  return `It runs from ${formatNumber(extent(values)[0], 3)} to ${formatNumber(values[peak], 3)}, and is highest at ${place}.`;
}

export function spatialMargin(
  { frame, pattern }: Dataset,
  { grid, space }: Pick<Surface, 'grid' | 'space'>,
  width: number,
): Drawing {
  return gridMap(
    {
      title: 'Spatial intensity',
      description: `Events of the whole period, by place. ${peakSentence(frame, grid, space)}`,
      window: pattern.window,
      frame,
      height: 280,
      field: { grid, values: space, scale: rateScale(frame, extent(space)[1]) },
    },
    width,
  );
}

/** The intensity in time over the counts of each slice, with the shown slice marked. */
export function temporalMargin(
  { frame, pattern }: Dataset,
  { grid, time }: Pick<Surface, 'grid' | 'time'>,
  slice: number,
  width: number,
): Drawing {
  const { ts, dt, nt, period } = grid;
  const rates = new Float64Array(nt);
  for (const t of pattern.t) rates[sliceAt(grid, t)] += 1 / dt;
  const peak = maxIndex(time);
  return chart(
    {
      title: 'Temporal intensity',
      description: `Events of the whole window, by time. The estimate is highest, at ${formatNumber(time[peak], 3)}, around ${formatTime(frame, ts[peak], 10 * dt)}.`,
      x: timeAxis(frame, period),
      y: { label: rateLabel(frame, 'time') },
      height: 300,
      layers: [
        {
          kind: 'bars',
          from: ts.map((t) => t - dt / 2),
          to: ts.map((t) => t + dt / 2),
          value: rates,
          colour: INK.axis,
          opacity: 0.35,
          label: 'Counted',
        },
        { kind: 'line', x: ts, y: time, colour: INK.accent, width: 2, label: 'Estimate' },
        { kind: 'rule', x: ts[slice], dash: true, colour: INK.text, label: 'Time shown' },
      ],
    },
    width,
  );
}

/** A field through time, as small maps on one scale. */
export function fieldPanels(
  { frame, pattern }: Dataset,
  title: string,
  { grid, values, scale }: { grid: Grid; values: Float64Array; scale: ColourScale },
  width: number,
): Drawing {
  const stride = Math.ceil(grid.nt / MOST_PANELS);
  const maps = range(0, grid.nt, stride).map(
    (slice): GridMap => ({
      title: formatTime(frame, grid.ts[slice], 10 * grid.dt),
      description: '',
      window: pattern.window,
      frame,
      field: { grid, values: sliceOf(grid, values, slice), scale },
      legend: false,
      height: 150,
    }),
  );
  const peak = Math.max(0, Math.floor(maxIndex(values) / grid.inside.length));
  return panels(
    {
      title,
      description: `${stride > 1 ? `One slice in ${stride}` : 'Every slice'}, on one scale. The highest value is at ${formatTime(frame, grid.ts[peak], 10 * grid.dt)}.`,
      panels: maps.map((map) => (each) => gridMap(map, each)),
      minWidth: 130,
      legend: mapLayers(maps[0]),
    },
    width,
  );
}

/** Diggle's criterion around its minimum. It soars at small bandwidths, so the axis is cut. */
export function diggleCurve(
  frame: Frame,
  { bandwidth, curve: { bandwidths, criterion } }: DiggleBandwidth,
  width: number,
): Drawing {
  const [least] = extent(criterion);
  const [, settled] = extent(criterion.subarray(criterion.length >> 3));
  const spread = settled - least;
  return chart(
    {
      title: "Diggle's criterion",
      description: `The estimated mean squared error, up to a constant, of bandwidths to ${formatLength(frame, bandwidths[bandwidths.length - 1])}. It is least at ${formatLength(frame, bandwidth)}.`,
      x: lengthAxis(frame, 'Spatial bandwidth', bandwidths[bandwidths.length - 1]),
      y: { label: 'Criterion', domain: [least - 0.1 * spread, settled + 0.5 * spread] },
      layers: [
        { kind: 'line', x: bandwidths, y: criterion, colour: INK.accent, width: 2 },
        {
          kind: 'rule',
          x: bandwidth,
          dash: true,
          colour: SERIES[1],
          text: `least at ${formatLength(frame, bandwidth)}`,
        },
      ],
    },
    width,
  );
}
