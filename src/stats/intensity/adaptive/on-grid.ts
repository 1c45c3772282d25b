// λ(u, t) = Σ K(u − uᵢ; εᵢ) K(t − tᵢ; δᵢ) / (mass in the window at u for εᵢ · mass in the period at t for δᵢ).
import { windowMassOnLattice } from '../../geometry/gaussian-mass';
import type { Grid } from '../../grid';
import { gaussian, intervalMass } from '../../normal';
import type { Pattern, Period } from '../../pattern';
import { addTransposedProduct, type Matrix, valuesOf, zeros } from '../../simd/product';
import type { Workspace } from '../../simd/workspace';
import { indices } from '../../summary';
import { axesOf } from '../at-events';
import type { Axis } from '../gaussian-sums';
import { correctionOf, type Ladder, type Ladders, shareOf } from './ladder';

/** Kernels are cut at this many standard deviations, where they have fallen to 1.5e-8 of their peak. */
const REACH = 6;
const EVENTS_AT_ONCE = 48;

type Span = [from: number, to: number];

/** Writes `scale` times a Gaussian at the equally spaced `nodes` within reach, and widens `span` to hold them. */
function writeKernel(
  out: Float64Array,
  at: number,
  nodes: Float64Array,
  step: number,
  centre: number,
  sd: number,
  scale: number,
  span: Span,
): void {
  const from = Math.max(0, Math.ceil((centre - REACH * sd - nodes[0]) / step));
  const to = Math.min(nodes.length, Math.floor((centre + REACH * sd - nodes[0]) / step) + 1);
  if (from >= to) return;
  const shrink = Math.exp(-((step / sd) ** 2));
  let value = scale * gaussian(nodes[from] - centre, sd);
  let ratio = Math.exp((-step * (nodes[from] - centre + step / 2)) / (sd * sd));
  for (let k = from; k < to; k++, value *= ratio, ratio *= shrink) out[at + k] = value;
  span[0] = Math.min(span[0], from);
  span[1] = Math.max(span[1], to);
}

/** The edge correction of each level at each time, levels fastest. */
export function periodCorrections({ levels }: Ladder, ts: Float64Array, [start, end]: Period): Float64Array {
  return new Float64Array(ts.length * levels.length).map(
    (_, k) => 1 / intervalMass(ts[Math.floor(k / levels.length)], levels[k % levels.length], start, end),
  );
}

/** A function that writes event i's edge-corrected temporal kernel at every slice. */
function temporalWriter(t: Float64Array, ladder: Ladder, { ts, dt, period }: Grid) {
  const corrections = periodCorrections(ladder, ts, period);
  return (out: Float64Array, at: number, i: number, span: Span) => {
    writeKernel(out, at, ts, dt, t[i], ladder.sd[i], 1, span);
    for (let k = span[0]; k < span[1]; k++)
      out[at + k] *= correctionOf(ladder, i, corrections, k * ladder.levels.length);
  };
}

/** The purely temporal adaptive estimate at each slice. */
export function adaptiveTime(t: Float64Array, ladder: Ladder, grid: Grid): Float64Array {
  const write = temporalWriter(t, ladder, grid);
  const [time, kernel] = [new Float64Array(grid.nt), new Float64Array(grid.nt)];
  for (let i = 0; i < t.length; i++) {
    const span: Span = [grid.nt, 0];
    write(kernel, 0, i, span);
    for (let k = span[0]; k < span[1]; k++) time[k] += kernel[k];
  }
  return time;
}

/** Halves the events along their longest side, in bandwidths, into batches whose kernels cover few cells. */
function* compactBatches(events: Int32Array, axes: Axis[]): Generator<Int32Array> {
  if (events.length <= EVENTS_AT_ONCE) {
    yield events;
    return;
  }
  const lengths = axes.map(({ values, sd }) => {
    let [least, most] = [Infinity, -Infinity];
    for (const i of events) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    return (most - least) / sd;
  });
  const { values } = axes[lengths.indexOf(Math.max(...lengths))];
  events.sort((i, j) => values[i] - values[j]);
  yield* compactBatches(events.subarray(0, events.length >> 1), axes);
  yield* compactBatches(events.subarray(events.length >> 1), axes);
}

/** Columns `from` … `to` − 1 of a matrix, where `from` is a multiple of four. */
const columnsOf = (matrix: Matrix, from: number, to: number): Matrix => ({
  ...matrix,
  at: matrix.at + 8 * from,
  columns: to - from,
});

/**
 * A function that adds one spatial level's part of the estimate to `space` and, unless it is empty, to `joint`.
 * For each row of pixels, a batch of events is one matrix product of their kernels in t and in x.
 */
export function levelAdder(pattern: Pattern, ladders: Ladders, grid: Grid, workspace: Workspace) {
  const { nx, ny, nt, inside } = grid;
  const writeTime = temporalWriter(pattern.t, ladders.time, grid);
  const rowSpans = Array.from({ length: ny }, (_, row): Span => {
    const pixels = inside.subarray(row * nx, (row + 1) * nx);
    return [Math.max(0, pixels.indexOf(1)), pixels.lastIndexOf(1) + 1];
  });

  function addBatch(batch: Int32Array, level: number, map: Matrix, rows: Matrix[]): void {
    const [across, along, during, loaded] = [nx, ny, nt, nt].map((size) =>
      zeros(workspace, batch.length, size),
    );
    const [xValues, yValues, tValues] = [across, along, during].map((table) => valuesOf(workspace, table));
    const [xSpan, ySpan, tSpan] = [nx, ny, nt].map((size): Span => [size, 0]);
    for (const [e, i] of batch.entries()) {
      const sd = ladders.space.sd[i];
      writeKernel(
        xValues,
        e * across.width,
        grid.xs,
        grid.dx,
        pattern.x[i],
        sd,
        shareOf(ladders.space, i, level),
        xSpan,
      );
      writeKernel(yValues, e * along.width, grid.ys, grid.dy, pattern.y[i], sd, 1, ySpan);
      if (rows.length > 0) writeTime(tValues, e * during.width, i, tSpan);
    }
    addTransposedProduct(workspace, along, across, map);
    const start = tSpan[0] & ~3;
    for (let row = ySpan[0]; row < ySpan[1] && start < tSpan[1]; row++) {
      const from = Math.max(xSpan[0], rowSpans[row][0]) & ~3;
      const to = Math.min(xSpan[1], rowSpans[row][1]);
      if (from >= to) continue;
      workspace.kernels.scaleRows(
        loaded.at,
        during.at,
        during.width * 8,
        along.at + row * 8,
        along.width * 8,
        batch.length,
      );
      const cells = {
        ...rows[row],
        at: rows[row].at + 8 * (start * rows[row].width + from),
        rows: tSpan[1] - start,
      };
      addTransposedProduct(workspace, columnsOf(loaded, start, tSpan[1]), columnsOf(across, from, to), cells);
    }
  }

  function addCorrected(
    out: Float64Array,
    at: number,
    values: Float64Array,
    offset: number,
    corrections: Float64Array,
    row: number,
  ): void {
    const first = row * nx;
    for (let i = rowSpans[row][0], end = rowSpans[row][1]; i < end; i++)
      out[at + first + i] += values[offset + i] * corrections[first + i];
  }

  return (level: number, space: Float64Array, joint: Float64Array): void => {
    const members = indices(pattern.t.length).filter((i) => shareOf(ladders.space, i, level) !== 0);
    if (members.length === 0) return;
    const sd = ladders.space.levels[level];
    const corrections = windowMassOnLattice(pattern.window, sd, grid.xs, grid.ys).map((mass, pixel) =>
      inside[pixel] ? 1 / mass : 0,
    );
    const axes = axesOf(pattern, { space: sd, time: ladders.time.sd[members[members.length >> 1]] }, 'joint');
    workspace.scoped(() => {
      const map = zeros(workspace, ny, nx);
      const rows = Array.from({ length: joint.length > 0 ? ny : 0 }, () => zeros(workspace, nt, nx));
      for (const batch of compactBatches(members, axes))
        workspace.scoped(() => addBatch(batch, level, map, rows));
      for (let row = 0; row < ny; row++)
        addCorrected(space, 0, valuesOf(workspace, map), row * map.width, corrections, row);
      for (const [row, cells] of rows.entries()) {
        const values = valuesOf(workspace, cells);
        for (let k = 0; k < nt; k++)
          addCorrected(joint, k * nx * ny, values, k * cells.width, corrections, row);
      }
    });
  };
}
