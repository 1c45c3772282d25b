// The regions of an envelope test: sets of cells on one side of the envelope that are joined through their faces. They
// are ranked by (observed − expected) / √(expected + 1), signed by their side. This describes, and tests nothing.
import { type Grid, pixelAt, sliceAt, slicePeriod } from '../grid';
import type { Intensity } from '../intensity/fixed';
import type { Events, Period } from '../pattern';

/** Connected cells on one side of the envelope, in the pattern's units. */
export interface Region {
  kind: 'excess' | 'deficit';
  centre: [x: number, y: number];
  /** From the first slice to the last. */
  period: Period;
  /** Area of the pixels that the region covers at any time. */
  area: number;
  cells: number;
  /**
   * Events in the region's cells, and the number that separability predicts from the two margins.
   * For S_space and S_time they are those of the part that departs: see `departingPart`.
   */
  observed: number;
  expected: number;
  /** Whether these counts lean the region's way. S is smoothed, so events beyond a region can make it. */
  supported: boolean;
}

/** Which integral of S was tested, with the estimates that S is made of. */
export interface Margin extends Intensity {
  of: 'space' | 'time';
}

/** Counts lean a way when they differ by this many events, so that 0 against 0.01 is no deficit. */
const LEAST_LEAN = 0.5;

/**
 * A region of S_space spans all times, so its count is a margin and equals what is expected. What departs is its
 * cells in the slices where its pooled S leans its way; for a region of S_time, those in such pixels.
 */
function departingPart(
  cells: number[],
  side: number,
  { of, space, time, joint }: Margin,
  events: number,
): number[] {
  const pixels = space.length;
  const groupOf = (cell: number) => (of === 'space' ? Math.floor(cell / pixels) : cell % pixels);
  const surplus = new Float64Array(of === 'space' ? time.length : pixels);
  for (const cell of cells)
    surplus[groupOf(cell)] += joint[cell] - (space[cell % pixels] * time[Math.floor(cell / pixels)]) / events;
  return cells.filter((cell) => side * surplus[groupOf(cell)] > 0);
}

/** The cells that can be reached from `first` through shared faces, on its side of the envelope. */
function flood(exceedance: Int8Array, { nx, ny, nt }: Grid, first: number, seen: Uint8Array): number[] {
  const found = [first];
  seen[first] = 1;
  const reach = (cell: number) => {
    if (seen[cell] || exceedance[cell] !== exceedance[first]) return;
    seen[cell] = 1;
    found.push(cell);
  };
  const axes = [
    [1, nx],
    [nx, ny],
    [nx * ny, nt],
  ];
  for (const cell of found) {
    for (const [step, length] of axes) {
      const position = Math.floor(cell / step) % length;
      if (position > 0) reach(cell - step);
      if (position < length - 1) reach(cell + step);
    }
  }
  return found;
}

function countEvents({ x, y, t }: Events, grid: Grid) {
  const pixels = grid.nx * grid.ny;
  const counts = {
    cell: new Int32Array(pixels * grid.nt),
    pixel: new Int32Array(pixels),
    slice: new Int32Array(grid.nt),
  };
  for (let i = 0; i < t.length; i++) {
    const [pixel, slice] = [pixelAt(grid, x[i], y[i]), sliceAt(grid, t[i])];
    counts.cell[pixel + slice * pixels]++;
    counts.pixel[pixel]++;
    counts.slice[slice]++;
  }
  return counts;
}

/**
 * The Pearson residual of the counts; negative where they lean against the region's kind. A likelihood ratio
 * would rank a burst below the deficit that it leaves at the same place at other times. The added 1 keeps
 * a lone event in a nearly empty cell from coming first.
 */
function strength({ kind, observed, expected }: Region): number {
  const residual = (observed - expected) / Math.sqrt(expected + 1);
  return kind === 'excess' ? residual : -residual;
}

/** Regions, strongest first, and the index of each cell's (−1 for none). `weights` place the centres. */
export function findRegions(
  exceedance: Int8Array,
  grid: Grid,
  events: Events,
  weights: Float64Array,
  margin?: Margin,
): { regions: Region[]; regionOf: Int32Array } {
  const { nx, xs, ys } = grid;
  const pixels = grid.inside.length;
  const counts = countEvents(events, grid);
  const describe = (cells: number[]): Region => {
    const covered = new Set<number>();
    const side = exceedance[cells[0]];
    let [observed, expected] = [0, 0];
    for (const cell of margin ? departingPart(cells, side, margin, events.t.length) : cells) {
      observed += counts.cell[cell];
      expected += (counts.pixel[cell % pixels] * counts.slice[Math.floor(cell / pixels)]) / events.t.length;
    }
    let [total, x, y, first, last] = [0, 0, 0, Infinity, 0];
    for (const cell of cells) {
      const [pixel, slice] = [cell % pixels, Math.floor(cell / pixels)];
      const share = Math.max(weights[cell], 1e-200);
      covered.add(pixel);
      total += share;
      x += share * xs[pixel % nx];
      y += share * ys[Math.floor(pixel / nx)];
      first = Math.min(first, slice);
      last = Math.max(last, slice);
    }
    return {
      kind: side > 0 ? 'excess' : 'deficit',
      centre: [x / total, y / total],
      period: slicePeriod(grid, first, last),
      area: covered.size * grid.dx * grid.dy,
      cells: cells.length,
      observed,
      expected,
      supported: side * (observed - expected) >= LEAST_LEAN,
    };
  };

  const seen = new Uint8Array(exceedance.length);
  const found: { cells: number[]; region: Region }[] = [];
  for (let cell = 0; cell < exceedance.length; cell++) {
    if (exceedance[cell] === 0 || seen[cell]) continue;
    const cells = flood(exceedance, grid, cell, seen);
    found.push({ cells, region: describe(cells) });
  }
  const rounded = (region: Region) => Math.round(1e6 * strength(region));
  found.sort(
    (a, b) =>
      Number(b.region.supported) - Number(a.region.supported) ||
      rounded(b.region) - rounded(a.region) ||
      b.cells.length - a.cells.length,
  );
  const regionOf = new Int32Array(exceedance.length).fill(-1);
  for (const [index, { cells }] of found.entries()) for (const cell of cells) regionOf[cell] = index;
  return { regions: found.map(({ region }) => region), regionOf };
}
