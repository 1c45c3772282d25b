import { type Box, containment, type StudyWindow } from './geometry/window';
import { clamp } from './numbers';
import type { Period } from './pattern';

export type GridSize = [nx: number, ny: number, nt: number];

/**
 * Equal cells over the window's box and the period. Values stand at cell centres; x runs fastest, then
 * y (upwards), then t, so pixel = ix + nx·iy and cell = pixel + nx·ny·it.
 */
export interface Grid {
  nx: number;
  ny: number;
  nt: number;
  box: Box;
  period: Period;
  dx: number;
  dy: number;
  dt: number;
  /** Centres along each axis. */
  xs: Float64Array;
  ys: Float64Array;
  ts: Float64Array;
  /** For each pixel, 1 where its centre is in the window. */
  inside: Uint8Array;
}

export function cellCentres(from: number, to: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);
}

export function makeGrid(window: StudyWindow, period: Period, [nx, ny, nt]: GridSize): Grid {
  const { box } = window;
  const xs = cellCentres(box[0], box[1], nx);
  const ys = cellCentres(box[2], box[3], ny);
  const ts = cellCentres(period[0], period[1], nt);
  const contains = containment(window);
  const inside = new Uint8Array(nx * ny).map((_, p) => Number(contains(xs[p % nx], ys[Math.floor(p / nx)])));
  const [dx, dy, dt] = [(box[1] - box[0]) / nx, (box[3] - box[2]) / ny, (period[1] - period[0]) / nt];
  return { nx, ny, nt, box, period, dx, dy, dt, xs, ys, ts, inside };
}

function indexAlong(offset: number, step: number, count: number): number {
  return clamp(Math.floor(offset / step), 0, count - 1);
}

export function pixelAt({ box, dx, dy, nx, ny }: Grid, x: number, y: number): number {
  return indexAlong(x - box[0], dx, nx) + nx * indexAlong(y - box[2], dy, ny);
}

export function sliceAt({ period, dt, nt }: Grid, t: number): number {
  return indexAlong(t - period[0], dt, nt);
}

export function cellAt(grid: Grid, x: number, y: number, t: number): number {
  return pixelAt(grid, x, y) + grid.nx * grid.ny * sliceAt(grid, t);
}
