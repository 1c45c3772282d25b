// S for looking at: on a grid that suits given bandwidths, of the whole or of a finding's surroundings.
import { bisectLeft, bisectRight } from 'd3';
import { singleTask } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { foldDataset } from '../../formats/fold';
import { oversmoothBandwidth } from '../../stats/bandwidth/rules-of-thumb';
import { makeGrid } from '../../stats/grid';
import {
  intensityOn,
  kernelsFor,
  marginalIntensities,
  separableIntensity,
  temporalHeights,
} from '../../stats/intensity/fixed';
import { clamp } from '../../stats/numbers';
import { type Pattern, type Period, pick, pickEvents } from '../../stats/pattern';
import type { Workspace } from '../../stats/simd/workspace';
import { indices } from '../../stats/summary';
import type { Box, StudyWindow } from '../../stats/window';
import { surroundings } from './close-up';
import { surfaceOf } from './estimate';
import type { Picture, PictureSettings, Smoothing, Surface } from './result';

const PIXELS = { fewest: 48, most: 96 };
const SLICES = { fewest: 20, most: 40, usual: 24 };
/** Whole hours, quarters of a day and half months. */
const FOLDED_SLICES = { day: 24, week: 28, year: 24 };
/** Kernels end this many standard deviations out, for all that shows. */
const REACH = 6;

/** Two steps to a bandwidth where the limits allow, and no kernel too narrow to show. */
function smoothingFor(
  window: StudyWindow,
  period: Period,
  { step }: Pattern,
  wanted: { space: number; time?: number; slices?: number },
): Smoothing {
  const [width, height, span] = [
    window.box[1] - window.box[0],
    window.box[3] - window.box[2],
    period[1] - period[0],
  ];
  const side = Math.max(width, height);
  const pixel = side / clamp(Math.ceil((2 * side) / wanted.space), PIXELS.fewest, PIXELS.most);
  const slices =
    wanted.slices ??
    (wanted.time ? clamp(Math.ceil(span / wanted.time), SLICES.fewest, SLICES.most) : SLICES.usual);
  const across = (length: number) => Math.max(4, Math.round(length / pixel));
  const grid = makeGrid(window, period, [across(width), across(height), slices], step);
  const time = Math.max(wanted.time ?? (1.5 * span) / slices, 0.4 * grid.dt);
  return { bandwidth: { space: Math.max(wanted.space, pixel), time }, grid, warnings: [] };
}

function eventsIn({ x, y, t }: Pattern, [xmin, xmax, ymin, ymax]: Box, margin: number, [start, end]: Period) {
  const near = (value: number, low: number, high: number) => value >= low - margin && value <= high + margin;
  return indices(t.length).filter(
    (i) => t[i] >= start && t[i] <= end && near(x[i], xmin, xmax) && near(y[i], ymin, ymax),
  );
}

function temporalIntensity({ t, period }: Pattern, sd: number, ts: Float64Array): Float64Array {
  const heights = temporalHeights(t, sd, period);
  return ts.map((at) => {
    let sum = 0;
    for (let i = bisectLeft(t, at - REACH * sd), end = bisectRight(t, at + REACH * sd); i < end; i++)
      sum += heights[i] * Math.exp(-0.5 * ((t[i] - at) / sd) ** 2);
    return sum;
  });
}

/** The map comes from the events near by at all times, and the curve from all events, so S keeps its meaning. */
function surfaceNear(
  all: Pattern,
  smoothing: Smoothing,
  { usualOutside }: PictureSettings,
  workspace: Workspace,
): Surface {
  const { grid, bandwidth } = smoothing;
  const near = { ...all, ...pickEvents(all, eventsIn(all, grid.box, REACH * bandwidth.space, all.period)) };
  const kernels = kernelsFor(near, bandwidth, grid);
  const estimate = intensityOn(kernels, { xs: grid.xs, ys: grid.ys, ts: grid.ts }, workspace);
  if (near.t.length < all.t.length) estimate.time = temporalIntensity(all, bandwidth.time, grid.ts);
  const surface = surfaceOf(
    { ...estimate, approximation: kernels.approximation },
    all.t.length,
    smoothing,
    'window',
  );
  if (!usualOutside) return surface;
  const outside = ({ t }: Pattern) =>
    indices(t.length).filter((i) => !usualOutside.some(([start, end]) => t[i] >= start && t[i] <= end));
  const others = { ...near, ...pickEvents(near, outside(near)) };
  const space =
    others.t.length > 0
      ? marginalIntensities(kernelsFor(others, bandwidth, grid), grid, workspace).space
      : new Float64Array(grid.inside.length);
  return { ...surface, usual: separableIntensity({ space, time: surface.time }, outside(all).length || 1) };
}

/** Leaves out the dataset where it is the one that was given, so that it is not copied back. */
export const pictureTask = singleTask(
  'picture',
  (
    { given, settings }: { given: Dataset; settings: PictureSettings },
    { workspace },
  ): Partial<Picture> & Pick<Picture, 'surface'> => {
    const dataset = settings.fold ? foldDataset(given, settings.fold) : given;
    const { pattern, mark, rows } = dataset;
    const wanted = {
      ...(settings.bandwidth ?? { space: oversmoothBandwidth(pattern) }),
      ...(settings.fold && { slices: FOLDED_SLICES[settings.fold] }),
    };
    if (!settings.focus) {
      const surface = surfaceNear(
        pattern,
        smoothingFor(pattern.window, pattern.period, pattern, wanted),
        settings,
        workspace,
      );
      return dataset === given ? { surface } : { surface, dataset };
    }
    const { frame, all, window, period } = surroundings(dataset, settings.focus);
    const source = eventsIn(all, window.box, 0, period);
    return {
      surface: surfaceNear(all, smoothingFor(window, period, pattern, wanted), settings, workspace),
      dataset: {
        ...dataset,
        frame,
        pattern: { ...all, ...pickEvents(all, source), window, period },
        mark: mark && { ...mark, values: pick(mark.values, source) },
        rows: Uint32Array.from(source, (i) => rows[i]),
        clock: undefined,
      },
    };
  },
);
