// The adaptive estimate of intensity (the kernstadapt manual), in which event i has bandwidths ε_i and δ_i:
//
//   λ̂(u, t) = Σ_i φ_εi(u − u_i) φ_δi(t − t_i) / (∫_W φ_εi(v − u) dv · ∫_T φ_δi(s − t) ds).
//
// A Gaussian is the convolution of two narrower ones, so wide kernels and their masses are first summed on a
// coarse lattice and then smoothed onto the grid, with an error near 1e-8.
import { windowMassOnLattice } from '../../geometry/gaussian-mass';
import type { Grid } from '../../grid';
import { extent, type Pattern, pick } from '../../pattern';
import { addTransposedProduct, type Matrix, valuesOf, zeros } from '../../simd/product';
import type { Workspace } from '../../simd/workspace';
import { axesOf } from '../at-events';
import type { Coordinate } from '../gaussian-sums';
import { type Nodes, positionsOf, REACH, type Span, temporalWriter, writeKernel } from './kernels';
import { type Ladders, membersOf, shareOf } from './ladder';
import { eachSmoothedRow, emptyStack, type Lattice, mapOf, rowOf, type Stack, submatrix } from './stack';

/** Enough events to fill a product, and few enough that their kernels cover a small block. */
const EVENTS_AT_ONCE = 48;
/** A level's stack holds the spatial sum, the kernel's mass in the window, and from `SLICES` on the slices. */
const [SPACE, MASS, SLICES] = [0, 1, 4];

/** Halves the events along their longest side, in bandwidths, into batches whose kernels cover few cells. */
function* compactBatches(events: Int32Array, axes: Coordinate[]): Generator<Int32Array> {
  if (events.length <= EVENTS_AT_ONCE) {
    yield events;
    return;
  }
  const lengths = axes.map(({ values, sd }) => {
    const [least, most] = extent(pick(values, events));
    return (most - least) / sd;
  });
  const { values } = axes[lengths.indexOf(Math.max(...lengths))];
  events.sort((i, j) => values[i] - values[j]);
  yield* compactBatches(events.subarray(0, events.length >> 1), axes);
  yield* compactBatches(events.subarray(events.length >> 1), axes);
}

/** The lattice for kernels no narrower than `sd`, and the part of their width that is left for `later`. */
function latticeFor(pixels: Lattice, sd: number): { lattice: Lattice; later: number } {
  const [step, later] = [sd / 2, sd * Math.SQRT1_2];
  const coarsened = (fine: Nodes): Nodes => ({
    first: fine.first - REACH * later,
    step,
    count: Math.ceil(((fine.count - 1) * fine.step + 2 * REACH * later) / step) + 1,
  });
  const lattice = { across: coarsened(pixels.across), along: coarsened(pixels.along) };
  const size = ({ across, along }: Lattice) => across.count * along.count;
  return 2 * size(lattice) < size(pixels) ? { lattice, later } : { lattice: pixels, later: 0 };
}

const narrowed = (sd: number, later: number) => Math.sqrt(sd * sd - later * later);

/**
 * A function that sums some spatial levels' parts of the estimate: in space, and in `nt` slices, all or none.
 * Values outside the window mean nothing.
 */
export function levelSummer(pattern: Pattern, ladders: Ladders, grid: Grid, workspace: Workspace) {
  const { nx, ny, inside } = grid;
  const pixels = {
    across: { first: grid.xs[0], step: grid.dx, count: nx },
    along: { first: grid.ys[0], step: grid.dy, count: ny },
  };
  const byLevel = membersOf(ladders.space);
  const writeTime = temporalWriter(pattern.t, ladders.time, grid);
  const spans = Array.from({ length: ny }, (_, row): Span => {
    const line = inside.subarray(row * nx, (row + 1) * nx);
    return [Math.max(0, line.indexOf(1)), line.lastIndexOf(1) + 1];
  });

  /** For each row of nodes, a batch of events is one product of their kernels in t and in x. */
  function addBatch(stack: Stack, batch: Int32Array, level: number, later: number, nt: number): void {
    const sizes = [stack.across.count, stack.along.count, nt];
    const [across, along, during, loaded] = [...sizes, nt].map((size) =>
      zeros(workspace, batch.length, size),
    );
    const [xValues, yValues, tValues] = [across, along, during].map((table) => valuesOf(workspace, table));
    const [xSpan, ySpan, tSpan] = sizes.map((size): Span => [size, 0]);
    for (let e = 0; e < batch.length; e++) {
      const i = batch[e];
      const sd = narrowed(ladders.space.sd[i], later);
      writeKernel(
        xValues,
        e * across.width,
        stack.across,
        pattern.x[i],
        sd,
        shareOf(ladders.space, i, level),
        xSpan,
      );
      writeKernel(yValues, e * along.width, stack.along, pattern.y[i], sd, 1, ySpan);
      if (nt > 0) writeTime(tValues, e * during.width, i, tSpan);
    }
    if (xSpan[0] >= xSpan[1] || ySpan[0] >= ySpan[1]) return;
    for (const span of [xSpan, ySpan, tSpan]) span[0] &= ~3;
    const all: Span = [0, batch.length];
    const kernels = submatrix(across, all, xSpan);
    addTransposedProduct(
      workspace,
      submatrix(along, all, ySpan),
      kernels,
      submatrix(mapOf(stack, SPACE), ySpan, xSpan),
    );
    const slices: Span = [SLICES + tSpan[0], SLICES + tSpan[1]];
    for (let row = ySpan[0]; row < ySpan[1] && tSpan[0] < tSpan[1]; row++) {
      workspace.kernels.scaleRows(
        loaded.at,
        during.at,
        during.width * 8,
        along.at + row * 8,
        along.width * 8,
        batch.length,
      );
      addTransposedProduct(
        workspace,
        submatrix(loaded, all, tSpan),
        kernels,
        submatrix(rowOf(stack, row), slices, xSpan),
      );
    }
  }

  function addMasses(stack: Stack, sd: number): void {
    const masses = windowMassOnLattice(
      pattern.window,
      sd,
      positionsOf(stack.across),
      positionsOf(stack.along),
    );
    const { at, rows, columns, width } = mapOf(stack, MASS);
    for (let row = 0; row < rows; row++) {
      workspace.f64(at + 8 * row * width, columns).set(masses.subarray(row * columns, (row + 1) * columns));
    }
  }

  /** `sums` holds the spatial map, then the slices. */
  function addLevel(level: number, sums: number, nt: number): void {
    const members = Int32Array.from(byLevel[level]);
    if (members.length === 0) return;
    const sd = ladders.space.levels[level];
    const { lattice, later } = latticeFor(pixels, Math.min(sd, extent(pick(ladders.space.sd, members))[0]));
    const axes = axesOf(
      pattern,
      { space: sd, time: ladders.time.sd[members[members.length >> 1]] },
      nt > 0 ? 'joint' : 'space',
    );
    const addRow = (row: number, { at, width }: Matrix) => {
      const [from, to] = spans[row];
      const [target, stride] = [sums + 8 * (row * nx + from), 8 * nx * ny];
      const map = (index: number) => at + 8 * (index * width + from);
      const { addQuotients } = workspace.kernels;
      addQuotients(target, stride, map(SPACE), 8 * width, map(MASS), 1, to - from);
      addQuotients(target + stride, stride, map(SLICES), 8 * width, map(MASS), nt, to - from);
    };
    workspace.scoped(() => {
      const stack = emptyStack(workspace, lattice, SLICES + nt);
      for (const batch of compactBatches(members, axes))
        workspace.scoped(() => addBatch(stack, batch, level, later, nt));
      addMasses(stack, narrowed(sd, later));
      if (later > 0) eachSmoothedRow(workspace, stack, later, pixels, spans, addRow);
      else for (let row = 0; row < ny; row++) addRow(row, rowOf(stack, row));
    });
  }

  return (levels: number[], nt: number, report: (done: number) => void) =>
    workspace.scoped(() => {
      const sums = workspace.alloc(8 * nx * ny * (nt + 1));
      for (const [done, level] of levels.entries()) {
        addLevel(level, sums, nt);
        report((done + 1) / levels.length);
      }
      const values = workspace.f64(sums, nx * ny * (nt + 1));
      return { space: values.slice(0, nx * ny), joint: values.slice(nx * ny) };
    });
}
