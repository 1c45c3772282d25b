import { clamp } from './numbers';
import type { Period } from './pattern';
import { countSteps, paddedPeriod, stepIndex, stepStamp, stepsWithin, type TimeStep } from './time-step';
import { type Box, containment, type StudyWindow } from './window';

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
  /** The step of rounded times. */
  step?: TimeStep;
  /** Present where each slice is one step: the number of the first. `ts` are then the steps' stamps. */
  firstStep?: number;
}

export function cellCentres(from: number, to: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);
}

/** Slices are never finer than `step`: where more are asked for, each step gets one. */
export function makeGrid(window: StudyWindow, period: Period, size: GridSize, step?: TimeStep): Grid {
  if (!step) return evenGrid(window, period, size);
  const steps = countSteps(step, period);
  if (size[2] < steps) return { ...evenGrid(window, period, size), step };
  const grid = evenGrid(window, paddedPeriod(step, period), [size[0], size[1], steps]);
  const [firstStep] = stepsWithin(step, period);
  return { ...grid, ts: grid.ts.map((_, slice) => stepStamp(step, firstStep + slice)), step, firstStep };
}

function evenGrid(window: StudyWindow, period: Period, [nx, ny, nt]: GridSize): Grid {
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

export function pixelCentre({ xs, ys, nx }: Grid, pixel: number): [x: number, y: number] {
  return [xs[pixel % nx], ys[Math.floor(pixel / nx)]];
}

export function sliceAt({ period, dt, nt, step, firstStep }: Grid, t: number): number {
  if (step && firstStep !== undefined) return clamp(stepIndex(step, t) - firstStep, 0, nt - 1);
  return indexAlong(t - period[0], dt, nt);
}

/** Where a run of slices lies on the time axis, for drawing. */
export function sliceEdges({ period, dt, nt }: Grid, first: number, last = first): Period {
  return [period[0] + first * dt, last === nt - 1 ? period[1] : period[0] + (last + 1) * dt];
}

/** The period of a run of slices, for words and files. With rounded times: its first and last stamp. */
export function slicePeriod(grid: Grid, first: number, last = first): Period {
  const { step } = grid;
  const edges = sliceEdges(grid, first, last);
  if (!step) return edges;
  // A stamp on an edge belongs to one side only.
  let [from, to] = stepsWithin(step, edges);
  if (from < to && sliceAt(grid, stepStamp(step, from)) < first) from++;
  if (from < to && sliceAt(grid, stepStamp(step, to)) > last) to--;
  return [stepStamp(step, from), stepStamp(step, to)];
}

export function cellAt(grid: Grid, x: number, y: number, t: number): number {
  return pixelAt(grid, x, y) + grid.nx * grid.ny * sliceAt(grid, t);
}
