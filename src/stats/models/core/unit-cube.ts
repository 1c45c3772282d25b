import { cellCentres, type Grid } from '../../grid';
import type { Events, Period } from '../../pattern';
import { containment, type StudyWindow } from '../../window';

/** A function on the unit cube. */
export type Rate = (x: number, y: number, t: number) => number;

/** Collects events given on the unit cube, which is stretched over the window's box and the period. */
export class UnitCube {
  private readonly x: number[] = [];
  private readonly y: number[] = [];
  private readonly t: number[] = [];
  private readonly inWindow: (x: number, y: number) => boolean;

  constructor(
    private readonly window: StudyWindow,
    private readonly period: Period,
  ) {
    this.inWindow = containment(window);
  }

  contains(x: number, y: number): boolean {
    const { box } = this.window;
    return this.inWindow(box[0] + x * (box[1] - box[0]), box[2] + y * (box[3] - box[2]));
  }

  /** Keeps the event if it lies in the window and the period, and says whether it does. */
  add(x: number, y: number, t: number): boolean {
    if (!(t >= 0 && t < 1 && this.contains(x, y))) return false;
    this.x.push(x);
    this.y.push(y);
    this.t.push(t);
    return true;
  }

  /** The events kept so far, in the window's units. */
  events(): Events {
    const stretch = (values: number[], from: number, to: number) =>
      new Float64Array(values).map((value) => from + value * (to - from));
    const { box } = this.window;
    return {
      x: stretch(this.x, box[0], box[1]),
      y: stretch(this.y, box[2], box[3]),
      t: stretch(this.t, ...this.period),
    };
  }
}

/** An intensity on the unit cube at a grid's cells, in the grid's units; NaN outside the window. */
export function tabulate(rate: Rate, grid: Grid): Float64Array {
  const volume = grid.nx * grid.ny * grid.nt * grid.dx * grid.dy * grid.dt;
  return valuesOn((x, y, t) => rate(x, y, t) / volume, grid);
}

/** Any function on the unit cube at a grid's cells; NaN outside the window. */
export function valuesOn(rate: Rate, { nx, ny, nt, inside }: Grid): Float64Array {
  const [xs, ys, ts] = [nx, ny, nt].map((count) => cellCentres(0, 1, count));
  const pixels = nx * ny;
  return new Float64Array(pixels * nt).map((_, cell) => {
    const pixel = cell % pixels;
    if (!inside[pixel]) return NaN;
    return rate(xs[pixel % nx], ys[Math.floor(pixel / nx)], ts[Math.floor(cell / pixels)]);
  });
}
