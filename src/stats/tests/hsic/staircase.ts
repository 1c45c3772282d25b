// ‖Φᵀ P Ψ‖² is the same for any rotation of either factor's columns. Once they fall in size, entry (a, b) weighs about
// the product of two sizes, so only a staircase of entries counts: about a third of the matrix.
import type { Grouping, Groups } from '../../grouping';
import type { PermutationNull } from '../../nulls/null-model';
import {
  addProduct,
  addTransposedProduct,
  type Matrix,
  roundUp,
  toArray,
  valuesOf,
  zeros,
} from '../../simd/product';
import type { Workspace } from '../../simd/workspace';
import { sum } from '../../summary';
import { type GramFactors, TOLERANCE } from '../gram-factor';
import type { Evaluate } from '../statistic';

/** So many events' features stay in the cache, while each replicate of a batch reads them. */
const EVENTS_AT_ONCE = 192;
const BATCH = 8;

/** Qᵀ of Householder's factors QR of a symmetric matrix, which is overwritten. Its rows are near the eigenvectors. */
function principalAxes(gram: Float64Array, side: number): Float64Array {
  const axes = new Float64Array(side * side);
  for (let i = 0; i < side; i++) axes[i * side + i] = 1;
  const along = new Float64Array(side);
  for (let k = 0; k < side - 1; k++) {
    const normal = new Float64Array(side - k).map((_, i) => gram[(k + i) * side + k]);
    normal[0] += (normal[0] < 0 ? -1 : 1) * Math.hypot(...normal);
    const length = Math.hypot(...normal);
    if (length === 0) continue;
    for (let i = 0; i < normal.length; i++) normal[i] /= length;
    for (const matrix of [gram, axes]) reflect(matrix.subarray(k * side), normal, along);
  }
  return axes;
}

function reflect(rows: Float64Array, normal: Float64Array, along: Float64Array): void {
  const side = along.length;
  along.fill(0);
  for (let i = 0; i < normal.length; i++)
    for (let j = 0; j < side; j++) along[j] += normal[i] * rows[i * side + j];
  for (let i = 0; i < normal.length; i++)
    for (let j = 0; j < side; j++) rows[i * side + j] -= 2 * normal[i] * along[j];
}

/** The rotation that makes the features fall in size, and each four's share of the whole. */
function grading(features: Matrix, { count }: Groups, workspace: Workspace) {
  const side = features.columns;
  const rotation = zeros(workspace, side, side);
  const gram = workspace.scoped(() => {
    const [products, weighted] = [side, EVENTS_AT_ONCE].map((rows) => zeros(workspace, rows, side));
    const counts = workspace.copy(count);
    for (let from = 0; from < features.rows; from += EVENTS_AT_ONCE) {
      const rows = Math.min(EVENTS_AT_ONCE, features.rows - from);
      const run = { ...features, at: features.at + 8 * from * features.width, rows };
      workspace.kernels.scaleRows(weighted.at, run.at, 8 * run.width, counts + 8 * from, 8, rows);
      addTransposedProduct(workspace, weighted, run, products);
    }
    return toArray(workspace, products);
  });
  const axes = principalAxes(gram.slice(), side);
  const values = valuesOf(workspace, rotation);
  const sizes = new Float64Array(Math.ceil(side / 4));
  for (let a = 0; a < side; a++) {
    for (let i = 0; i < side; i++) {
      values[i * rotation.width + a] = axes[a * side + i];
      let image = 0;
      for (let j = 0; j < side; j++) image += gram[i * side + j] * axes[a * side + j];
      sizes[a >> 2] += axes[a * side + i] * image;
    }
  }
  const total = sum(sizes);
  return { rotation, shares: sizes.map((size) => Math.abs(size / total)) };
}

/** For each four spatial features, how many temporal ones count. What is left out weighs no more than a factor's error. */
function stepWidths(space: Float64Array, time: Float64Array): number[] {
  const steps = Array.from(space, () => time.length);
  for (let left = TOLERANCE; ; ) {
    const weights = steps.map((step, a) => (step > 0 ? space[a] * time[step - 1] : Infinity));
    const least = Math.min(...weights);
    left -= least;
    if (!(left >= 0)) return steps.map((step) => 4 * step);
    steps[weights.indexOf(least)]--;
  }
}

/** Pairs each event's spatial features with those of the time that it is dealt. */
export function fromStaircase(
  { places, times }: Grouping,
  { space, time }: GramFactors,
  model: PermutationNull,
  workspace: Workspace,
): Evaluate {
  const n = places.of.length;
  const { kernels } = workspace;
  const [inSpace, inTime] = [grading(space, places, workspace), grading(time, times, workspace)];
  const widths = stepWidths(inSpace.shares, inTime.shares);
  const timeFeatures = zeros(workspace, time.rows, time.columns);
  addProduct(workspace, time, inTime.rotation, timeFeatures);
  const rowOffsets = times.of.map((group) => 8 * group * timeFeatures.width);

  // As [run of events][four features][event], the order in which the product reads them.
  const packed = workspace.reserve(32 * widths.length * roundUp(n, EVENTS_AT_ONCE));
  const panelOf = (from: number, a: number) => packed + 32 * (from * widths.length + a * EVENTS_AT_ONCE);
  for (let from = 0; from < n; from += EVENTS_AT_ONCE) {
    workspace.scoped(() => {
      const run = places.of.subarray(from, from + EVENTS_AT_ONCE);
      const own = zeros(workspace, run.length, space.columns);
      const [source, target] = [valuesOf(workspace, space), valuesOf(workspace, own)];
      for (const [i, place] of run.entries())
        target.set(source.subarray(place * space.width, (place + 1) * space.width), i * own.width);
      for (let a = 0; a < widths.length; a++) {
        const panel = { at: panelOf(from, a), rows: run.length, columns: 4, width: 4 };
        workspace.f64(panel.at, 4 * EVENTS_AT_ONCE).fill(0);
        const axes = { ...inSpace.rotation, at: inSpace.rotation.at + 32 * a, columns: 4 };
        addProduct(workspace, own, axes, panel);
      }
    });
  }

  const dealt = workspace.reserve(4 * n * BATCH);
  const entries = 4 * sum(widths);
  const products = workspace.reserve(8 * entries * BATCH);
  const noOffset = workspace.alloc(4);
  function addRun(from: number, replicate: number): void {
    const [offsets, count] = [dealt + 4 * (replicate * n + from), Math.min(EVENTS_AT_ONCE, n - from)];
    for (let a = 0, at = products + 8 * entries * replicate; a < widths.length; at += 32 * widths[a++]) {
      const width = widths[a];
      kernels.addWeightedRows(
        panelOf(from, a),
        offsets,
        count,
        timeFeatures.at,
        width,
        at,
        8 * width,
        Infinity,
      );
    }
  }

  return (from, to, report) => {
    const values = new Float64Array(to - from);
    for (let first = from; first < to; first += BATCH) {
      const count = Math.min(BATCH, to - first);
      workspace.f64(products, entries * count).fill(0);
      for (let i = 0; i < count; i++)
        model.assign(first + i, rowOffsets, workspace.i32(dealt + 4 * i * n, n));
      for (let event = 0; event < n; event += EVENTS_AT_ONCE)
        for (let i = 0; i < count; i++) addRun(event, i);
      for (let i = 0; i < count; i++) {
        const squares = kernels.squaredNormOfSum(products + 8 * entries * i, noOffset, 1, 0, 1, entries);
        values[first + i - from] = squares / n ** 2;
      }
      report((first + count - from) / (to - from));
    }
    return values;
  };
}
