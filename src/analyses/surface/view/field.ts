import { range } from 'd3';
import { type ColourScale, sliceOf } from '../../../figures';
import { cellAt, type Grid } from '../../../stats/grid';
import type { Pattern } from '../../../stats/pattern';
import type { Box } from '../../../stats/window';
import { colouredS, entryOfCell } from '../drawing';
import type { Envelope, Surface } from '../result';
import type { TestedFunction } from '../settings';

/** A surface as it is drawn. */
export interface Field {
  surface: Surface;
  grid: Grid;
  /** The one scale of S, for every slice. */
  scale: ColourScale;
  limit: number;
  /** S as it is coloured, one value a cell; NaN where there is no colour. */
  shown: Float64Array;
}

/** With `tested`, the cells that take no part in tests are left blank. */
export function fieldOf(surface: Surface, tested?: Uint8Array): Field {
  return { surface, grid: surface.grid, ...colouredS(surface, tested) };
}

/** One slice of S, ready for a map. */
export const sliceField = ({ grid, shown, scale }: Field, slice: number) => ({
  grid,
  values: sliceOf(grid, shown, slice),
  scale,
});

/** An envelope's findings for each cell, whichever function it tested. */
export interface Significance {
  envelope: Envelope;
  function: TestedFunction;
  exceedance: Int8Array;
  regionOf: Int32Array;
}

export function significanceOf(
  { grid, tested }: Surface,
  envelope: Envelope,
  kind: TestedFunction,
): Significance {
  if (kind === 'joint')
    return { envelope, function: kind, exceedance: envelope.exceedance, regionOf: envelope.regionOf };
  const entryOf = entryOfCell(kind, grid);
  const exceedance = new Int8Array(tested.length).map((_, cell) =>
    tested[cell] ? envelope.exceedance[entryOf(cell)] : 0,
  );
  const regionOf = new Int32Array(tested.length).map((_, cell) =>
    tested[cell] ? envelope.regionOf[entryOf(cell)] : -1,
  );
  return { envelope, function: kind, exceedance, regionOf };
}

/**
 * S_space and S_time are integrals of S over tested cells. Dividing by the size of those cells makes them
 * averages, which read like S: 1 is no departure. One value a pixel or a slice.
 */
export function averaged(
  { grid, tested }: Surface,
  kind: 'space' | 'time',
  integrals: Float64Array,
): Float64Array {
  const entryOf = entryOfCell(kind, grid);
  const sizes = new Float64Array(integrals.length);
  const size = kind === 'space' ? grid.dt : grid.dx * grid.dy;
  for (let cell = 0; cell < tested.length; cell++) if (tested[cell]) sizes[entryOf(cell)] += size;
  return integrals.map((value, entry) => value / sizes[entry]);
}

export interface RegionShape {
  /** 1 for each of the region's cells. */
  cells: Uint8Array;
  box: Box;
  /** The slice in which it is widest; of several, the middle one. */
  widest: number;
  /** Indices into the pattern. */
  events: number[];
}

export function shapeOf(
  { envelope: { grid }, regionOf }: Significance,
  region: number,
  { x, y, t }: Pattern,
): RegionShape {
  const { nx, ny, xs, ys, dx, dy } = grid;
  const cells = new Uint8Array(regionOf.length);
  const widths = new Array<number>(grid.nt).fill(0);
  const box: Box = [Infinity, -Infinity, Infinity, -Infinity];
  for (let cell = 0; cell < cells.length; cell++) {
    if (regionOf[cell] !== region) continue;
    cells[cell] = 1;
    widths[Math.floor(cell / (nx * ny))]++;
    const [u, v] = [xs[cell % nx], ys[Math.floor(cell / nx) % ny]];
    box[0] = Math.min(box[0], u - dx / 2);
    box[1] = Math.max(box[1], u + dx / 2);
    box[2] = Math.min(box[2], v - dy / 2);
    box[3] = Math.max(box[3], v + dy / 2);
  }
  const events: number[] = [];
  for (let i = 0; i < t.length; i++) if (cells[cellAt(grid, x[i], y[i], t[i])]) events.push(i);
  const most = Math.max(...widths);
  const widest = range(grid.nt).filter((slice) => widths[slice] === most);
  return { cells, box, widest: widest[widest.length >> 1], events };
}
