// What a finding of several discs looks like, and whether its events travelled. Both only choose words.
import type { Events } from '../pattern';
import { mean } from '../summary';
import type { Point } from '../window';

/** A ring leaves its middle empty, and no gap in its discs of more than a quarter turn as seen from there. */
const RING = { discs: 4, gap: Math.PI / 2 };
/** A line is at least this many times as long as it is wide. */
const LINE = 3;
/** Position must account for this share of the variance of a wave's times, among at least so many extra events. */
const WAVE = { explained: 0.5, events: 30 };

function covariance(a: number[], b: number[]): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  return mean(a.map((value, k) => (value - meanA) * (b[k] - meanB)));
}

export function shapeOf(
  discs: { centre: Point; radius: number }[],
  middle: Point,
): 'disc' | 'ring' | 'line' | 'patch' {
  if (discs.length === 1) return 'disc';
  const [x, y] = [0, 1].map((axis) => discs.map(({ centre }) => centre[axis] - middle[axis]));
  // A disc of radius r has the variance r²/4 along any axis.
  const own = mean(discs.map(({ radius }) => radius ** 2 / 4));
  const [xx, xy, yy] = [covariance(x, x) + own, covariance(x, y), covariance(y, y) + own];
  const spread = Math.hypot((xx - yy) / 2, xy);
  if ((xx + yy) / 2 + spread >= LINE ** 2 * ((xx + yy) / 2 - spread)) return 'line';
  const angles = x.map((east, k) => Math.atan2(y[k], east)).sort((a, b) => a - b);
  const gap = Math.max(...angles.map((angle, k) => (angles[k + 1] ?? angles[0] + 2 * Math.PI) - angle));
  const isHollow = discs.every(({ radius }, k) => Math.hypot(x[k], y[k]) > radius);
  return discs.length >= RING.discs && isHollow && gap <= RING.gap ? 'ring' : 'patch';
}

/** The direction in which the events' times grow, by least squares. Null where place tells little of time. */
export function headingOf(pattern: Events, events: Uint32Array, usual: number): Point | null {
  if (events.length - usual < WAVE.events) return null;
  const [x, y, t] = [pattern.x, pattern.y, pattern.t].map((values) => Array.from(events, (i) => values[i]));
  // A little ridge keeps events along a line from having a direction across it.
  const ridge = 0.01 * (covariance(x, x) + covariance(y, y));
  const [xx, xy, yy, xt, yt] = [
    covariance(x, x) + ridge,
    covariance(x, y),
    covariance(y, y) + ridge,
    covariance(x, t),
    covariance(y, t),
  ];
  const [east, north] = [yy * xt - xy * yt, xx * yt - xy * xt].map((value) => value / (xx * yy - xy * xy));
  const length = Math.hypot(east, north);
  return (east * xt + north * yt) / covariance(t, t) >= WAVE.explained
    ? [east / length, north / length]
    : null;
}
