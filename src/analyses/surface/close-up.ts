// The surroundings of a finding, as a dataset of their own.
import { intersection } from 'polyclip-ts';
import type { Dataset, Frame } from '../../formats/dataset';
import { fromPlane, reprojection } from '../../formats/frame';
import { clamp } from '../../stats/numbers';
import type { Pattern, Period } from '../../stats/pattern';
import { stepStamp, stepsWithin } from '../../stats/time-step';
import { type Box, boxWindow, type Point, polygonWindow } from '../../stats/window';

/** Further than this from the middle of the projection, in kilometres, a disc is visibly squashed. */
const FLAT_WITHIN = 500;
/** A wider square, in kilometres, would leave the projection's disc. */
const WIDEST_REACH = 6000;
/** A finding keeps at least this share of the time axis. */
const LEAST_SHARE_OF_TIME = 1 / 12;

/** A place with `reach` on every side, and a period of about `duration`. */
export interface Focus {
  centre: Point;
  reach: number;
  time: number;
  duration: number;
}

function periodAround({ period, step }: Pattern, { time, duration }: Focus): Period {
  const length = Math.max(duration, step?.size ?? 0) / LEAST_SHARE_OF_TIME;
  if (!(length > 0 && length < period[1] - period[0])) return period;
  const start = clamp(time - length / 2, period[0], period[1] - length);
  const around: Period = [start, start + length];
  return step ? (stepsWithin(step, around).map((index) => stepStamp(step, index)) as Period) : around;
}

/** The plane that is true near the focus, and the part of it to show. */
export function outlineOf({ pattern, frame }: Pick<Dataset, 'pattern' | 'frame'>, { centre, reach }: Focus) {
  if (frame.space.kind === 'geographic' && Math.hypot(...centre) > FLAT_WITHIN) {
    const local: Frame = { ...frame, space: { ...frame.space, centre: fromPlane(frame, ...centre) } };
    // The data's window is of no use here: the new projection tears its far side.
    const half = Math.min(reach, WIDEST_REACH);
    return { frame: local, window: boxWindow([-half, half, -half, half]) };
  }
  // To trim a little off the window would only cost it its familiar shape.
  const [xmin, xmax, ymin, ymax] = pattern.window.box;
  if (2 * reach > 0.8 * Math.max(xmax - xmin, ymax - ymin)) return { frame, window: pattern.window };
  const box: Box = [centre[0] - reach, centre[0] + reach, centre[1] - reach, centre[1] + reach];
  const within = intersection(pattern.window.polygons, boxWindow(box).polygons);
  return { frame, window: within.length > 0 ? polygonWindow(within) : boxWindow(box) };
}

/** That outline, the period to show, and all the events on its plane. */
export function surroundings(dataset: Pick<Dataset, 'pattern' | 'frame'>, focus: Focus) {
  const { pattern } = dataset;
  const { frame, window } = outlineOf(dataset, focus);
  const shown = { frame, window, period: periodAround(pattern, focus) };
  if (frame === dataset.frame) return { ...shown, all: pattern };
  const [x, y, move] = [pattern.x.slice(), pattern.y.slice(), reprojection(dataset.frame, frame)];
  for (let i = 0; i < x.length; i++) [x[i], y[i]] = move([x[i], y[i]]);
  const unbounded = boxWindow(window.box.map((side) => 10 * side) as Box);
  return { ...shown, all: { ...pattern, x, y, window: unbounded } };
}
