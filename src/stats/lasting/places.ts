// The features φ(u) of a place, and their sums over the ticks of a clock.
//
// The events are pooled in small cells, and each takes the features of its cell's mean place. Let h be the median
// bandwidth of up to 300 events so placed. Let (u, v) be the offset from their median place in units of h, with each
// coordinate clamped to ±3. There are three sets of features, called aspects:
//
//   position    u and v, made orthonormal over the events after the constant
//   outline     u, v, u², v² and uv, made orthonormal likewise
//   districts   up to 75 columns of the pivoted Cholesky factor of exp(−distance² / 2(h/4)²), centred
//
// Tick b has n_b events of mean weight w_b. Its standardised sum is
//
//   Y_b = Σ_{i in b} (φ(u_i) − φ̄) / √n_b,   φ̄ = Σ_b √w_b Σ_{i in b} φ(u_i) / Σ_b √w_b n_b.
import { medianBandwidth } from '../bandwidth/median';
import type { Groups } from '../grouping';
import { clamp } from '../numbers';
import type { Events } from '../pattern';
import { addProduct, addTransposedProduct, type Matrix, toArray, valuesOf, zeros } from '../simd/product';
import type { Workspace } from '../simd/workspace';
import { indices, orderStatistic } from '../summary';
import { gramFactor } from '../tests/gram-factor';
import { dot, orthonormal } from '../vectors';
import type { EventClock } from './clock';

/** A cell holds at most this share of the events, or one place. The cells are then some hundreds, whatever n is. */
const CELL_SHARE = 1 / 400;
/**
 * A district's kernel has this share of the median bandwidth. It is a design choice: the polynomials see the broad
 * changes, and finer ones are left to the scan.
 */
export const DISTRICT = 1 / 4;
/** This bounds the cost. Where the factor would need more columns, it is coarsest where events are fewest. */
const DISTRICT_FEATURES = 75;
/** Positions are clamped this many median bandwidths from the middle, so that a stray event cannot rule them. */
const FURTHEST = 3;
/** Events from which the median bandwidth is taken; it need not be precise. */
const BANDWIDTH_EVENTS = 300;

export const ASPECTS = ['position', 'outline', 'districts'] as const;
export type Aspect = (typeof ASPECTS)[number];

export interface Places {
  cells: Groups;
  /** The median bandwidth. */
  scale: number;
  /** A row for each cell. Each column sums to 0 over the events. */
  features: Matrix;
  /** The columns from … to − 1 of each aspect. */
  columns: Record<Aspect, [from: number, to: number]>;
}

/** Halves the events at their mean, on the axis of larger variance, until each cell is small or a single place. */
export function cellsOf({ x, y }: Events): Groups {
  const order = indices(x.length);
  const of = new Int32Array(x.length);
  const cells: [x: number, y: number, count: number][] = [];
  for (const pending = [[0, x.length]]; pending.length > 0; ) {
    const [from, to] = pending.pop() as number[];
    const count = to - from;
    const [x0, y0] = [x[order[from]], y[order[from]]];
    let [sumX, sumY, squaresX, squaresY] = [0, 0, 0, 0];
    for (let at = from; at < to; at++) {
      const dx = x[order[at]] - x0;
      const dy = y[order[at]] - y0;
      sumX += dx;
      sumY += dy;
      squaresX += dx * dx;
      squaresY += dy * dy;
    }
    const [meanX, meanY] = [x0 + sumX / count, y0 + sumY / count];
    let cut = from;
    if (count > CELL_SHARE * x.length) {
      const wide = squaresX - sumX ** 2 / count >= squaresY - sumY ** 2 / count;
      const [values, mean] = wide ? [x, meanX] : [y, meanY];
      for (let at = from; at < to; at++) {
        const event = order[at];
        if (values[event] >= mean) continue;
        order[at] = order[cut];
        order[cut++] = event;
      }
    }
    if (cut > from && cut < to) pending.push([from, cut], [cut, to]);
    else {
      for (let at = from; at < to; at++) of[order[at]] = cells.length;
      cells.push([meanX, meanY, count]);
    }
  }
  const column = (at: number) => Float64Array.from(cells, (cell) => cell[at]);
  return { x: column(0), y: column(1), count: column(2), of };
}

/** The cells of events spaced evenly through the cells, so that the choice owes nothing to the times. */
function evenSample({ x, y, count, of }: Groups): [Float64Array, Float64Array] {
  const size = Math.min(of.length, BANDWIDTH_EVENTS);
  const [xs, ys] = [new Float64Array(size), new Float64Array(size)];
  for (let k = 0, cell = 0, passed = count[0]; k < size; k++) {
    while (passed < ((k + 0.5) * of.length) / size) passed += count[++cell];
    xs[k] = x[cell];
    ys[k] = y[cell];
  }
  return [xs, ys];
}

/** Null where there is one cell, or all the events sampled for the bandwidth lie in one. */
export function placesOf(events: Events, workspace: Workspace): Places | null {
  const cells = cellsOf(events);
  if (cells.x.length < 2) return null;
  const sample = evenSample(cells);
  const scale = medianBandwidth(...sample).bandwidth;
  if (!(scale > 0)) return null;

  const [u, v] = [cells.x, cells.y].map((values, axis) => {
    const middle = orderStatistic(sample[axis], sample[axis].length >> 1);
    return values.map((value) => clamp((value - middle) / scale, -FURTHEST, FURTHEST));
  });
  const roots = cells.count.map(Math.sqrt);
  const times = (a: Float64Array, b: Float64Array) => a.map((value, cell) => value * b[cell]);
  const polynomials = (terms: Float64Array[]) =>
    orthonormal(
      terms.map((term) => times(term, roots)),
      roots,
    );
  const outline = polynomials([u, v, times(u, u), times(v, v), times(u, v)]);

  const districts = gramFactor(cells, DISTRICT * scale, DISTRICT_FEATURES, workspace).features;
  const features = zeros(workspace, cells.x.length, outline.length + districts.columns);
  const [source, target] = [valuesOf(workspace, districts), valuesOf(workspace, features)];
  for (let cell = 0; cell < roots.length; cell++) {
    const row = cell * features.width;
    for (let j = 0; j < outline.length; j++) target[row + j] = outline[j][cell] / roots[cell];
    const from = cell * districts.width;
    target.set(source.subarray(from, from + districts.columns), row + outline.length);
  }
  const columns: Places['columns'] = {
    position: [0, polynomials([u, v]).length],
    outline: [0, outline.length],
    districts: [outline.length, features.columns],
  };
  return { cells, scale, features, columns };
}

/**
 * The mean and variance of an aspect's ‖Z‖² along one unit curve, were the times shuffled. They are tr C and 2 tr C²,
 * where C is the features' covariance over the events. The variance is that of a normal Z.
 */
export function shuffledPower({ cells, features, columns }: Places, workspace: Workspace) {
  const covariance = workspace.scoped(() => {
    const weighted = zeros(workspace, features.rows, features.columns);
    const product = zeros(workspace, features.columns, features.columns);
    const share = (at: number) => cells.count[Math.floor(at / features.width)] / (cells.of.length - 1);
    valuesOf(workspace, weighted).set(valuesOf(workspace, features).map((value, at) => value * share(at)));
    addTransposedProduct(workspace, weighted, features, product);
    return toArray(workspace, product);
  });
  return ASPECTS.map((aspect) => {
    const [from, to] = columns[aspect];
    let [mean, variance] = [0, 0];
    for (let j = from; j < to; j++) {
      mean += covariance[j * features.columns + j];
      for (let k = from; k < to; k++) variance += 2 * covariance[j * features.columns + k] ** 2;
    }
    return { from, to, mean, variance };
  });
}

export const tickCounts = ({ starts, share }: EventClock) => share.map((_, b) => starts[b + 1] - starts[b]);

/**
 * Y_b, as one vector over the ticks for each feature. Centring on φ̄ makes each orthogonal to the clock's constant, so
 * a fixed map has coefficients of mean 0 whatever the weights are.
 */
export function tickSums(
  workspace: Workspace,
  { cells, features }: Places,
  clock: EventClock,
): Float64Array[] {
  const { starts, weight } = clock;
  const sums = workspace.scoped(() => {
    const table = zeros(workspace, weight.length, features.rows);
    const product = zeros(workspace, weight.length, features.columns);
    const counts = valuesOf(workspace, table);
    for (let b = 0; b < weight.length; b++)
      for (let i = starts[b]; i < starts[b + 1]; i++) counts[b * table.width + cells.of[i]]++;
    addProduct(workspace, table, features, product);
    return toArray(workspace, product);
  });
  const counts = tickCounts(clock);
  const roots = weight.map(Math.sqrt);
  const total = dot(counts, roots);
  return Array.from({ length: features.columns }, (_, column) => {
    const own = new Float64Array(counts.length);
    for (let b = 0; b < own.length; b++) own[b] = sums[b * features.columns + column];
    const mean = dot(own, roots) / total;
    for (let b = 0; b < own.length; b++) own[b] = (own[b] - mean * counts[b]) / Math.sqrt(counts[b]);
    return own;
  });
}
