// The edge-corrected kernel estimate of one margin, in space or in time, on a lattice and as its events move. A kernel
// reaches three nodes each way, and its mass in the window is interpolated between the nodes.

/** MarginLattice nodes on each side of an event that its kernel reaches. Nodes are one bandwidth apart. */
const REACH = 3;
const SIDE = 2 * REACH + 1;
const BELL = Float64Array.from({ length: SIDE }, (_, j) => Math.exp(-0.5 * (j - REACH) ** 2));

/** Nodes one bandwidth apart over the window, with a rim. For time there is one row. */
export interface MarginLattice {
  xs: Float64Array;
  ys: Float64Array;
  step: number;
  /** 1 at the nodes that count in the energy. */
  inside: Uint8Array;
  /** The kernel's mass inside the window or period. */
  mass: Float64Array;
}

export function latticeAxis(from: number, to: number, step: number): Float64Array {
  const cells = Math.ceil((to - from) / step);
  const first = (from + to) / 2 - ((cells - 1) / 2 + REACH + 1) * step;
  return Float64Array.from({ length: cells + 2 * REACH + 2 }, (_, i) => first + i * step);
}

/** Bilinear interpolation between the nodes. */
export function valueAt({ xs, ys, step }: MarginLattice, values: Float64Array, x: number, y: number): number {
  const u = (x - xs[0]) / step;
  const v = (y - ys[0]) / step;
  const node = (u | 0) + xs.length * (v | 0);
  const across = u - (u | 0);
  const below = values[node] + across * (values[node + 1] - values[node]);
  if (ys.length === 1) return below;
  const up = node + xs.length;
  return below + (v - (v | 0)) * (values[up] + across * (values[up + 1] - values[up]) - below);
}

/** Gaussian weights of the nodes around `position`, by a recurrence. Returns the first node. */
function fillWeights(weights: Float64Array, position: number, scale: number): number {
  const nearest = Math.round(position);
  const offset = position - nearest;
  const growth = Math.exp(offset);
  let factor = scale * Math.exp(-offset * (REACH + offset / 2));
  for (let j = 0; j < SIDE; j++, factor *= growth) weights[j] = factor * BELL[j];
  return nearest - REACH;
}

/** One event's edge-corrected kernel, as the outer product of two short vectors. */
class Kernel {
  readonly across = new Float64Array(SIDE);
  readonly up = new Float64Array(SIDE).fill(1);
  readonly rows: number;
  column = 0;
  row = 0;

  constructor(private readonly lattice: MarginLattice) {
    this.rows = lattice.ys.length === 1 ? 1 : SIDE;
  }

  place(x: number, y: number): void {
    const { xs, ys, step, mass } = this.lattice;
    const peak = 1 / (Math.sqrt(2 * Math.PI) * step);
    this.column = fillWeights(this.across, (x - xs[0]) / step, peak / valueAt(this.lattice, mass, x, y));
    if (this.rows > 1) this.row = fillWeights(this.up, (y - ys[0]) / step, peak);
  }

  addTo(values: Float64Array, sign: number): void {
    for (let r = 0; r < this.rows; r++) {
      const first = this.column + this.lattice.xs.length * (this.row + r);
      const height = sign * this.up[r];
      for (let c = 0; c < SIDE; c++) values[first + c] += height * this.across[c];
    }
  }
}

/** The kernel estimate of one margin at every node. For time, `y` is left out. */
export function marginOf(lattice: MarginLattice, x: Float64Array, y?: Float64Array): Float64Array {
  const values = new Float64Array(lattice.inside.length);
  const kernel = new Kernel(lattice);
  for (let i = 0; i < x.length; i++) {
    kernel.place(x[i], y ? y[i] : 0);
    kernel.addTo(values, 1);
  }
  return values;
}

/**
 * One margin of a pattern whose events move. The squared distance between two separable intensities needs only
 * three inner products of each margin, so a move costs two kernels' nodes and not the space-time grid.
 */
export class MovingMargin {
  /** Inner products over the inside nodes: the target with itself, and this margin with itself and the target. */
  readonly targetSquare: number = 0;
  square = 0;
  cross = 0;
  /** What `square` and `cross` would be after the proposed move. */
  nextSquare = 0;
  nextCross = 0;
  private readonly leaving: Kernel;
  private readonly arriving: Kernel;

  constructor(
    private readonly lattice: MarginLattice,
    private readonly target: Float64Array,
    private readonly values: Float64Array,
  ) {
    this.leaving = new Kernel(lattice);
    this.arriving = new Kernel(lattice);
    for (let node = 0; node < values.length; node++) {
      if (!lattice.inside[node]) continue;
      this.targetSquare += target[node] ** 2;
      this.square += values[node] ** 2;
      this.cross += values[node] * target[node];
    }
    this.nextSquare = this.square;
    this.nextCross = this.cross;
  }

  propose(fromX: number, fromY: number, toX: number, toY: number): void {
    this.leaving.place(fromX, fromY);
    this.arriving.place(toX, toY);
    this.nextSquare = this.square - 2 * this.overlap();
    this.nextCross = this.cross;
    this.count(this.leaving, -1);
    this.count(this.arriving, 1);
  }

  accept(): void {
    this.leaving.addTo(this.values, -1);
    this.arriving.addTo(this.values, 1);
    this.square = this.nextSquare;
    this.cross = this.nextCross;
  }

  private count({ across, up, rows, column, row }: Kernel, sign: number): void {
    const { values, target } = this;
    const { inside, xs } = this.lattice;
    let square = 0;
    let cross = 0;
    for (let r = 0; r < rows; r++) {
      const first = column + xs.length * (row + r);
      const height = sign * up[r];
      for (let c = 0; c < SIDE; c++) {
        const change = height * across[c] * inside[first + c];
        square += change * (2 * values[first + c] + change);
        cross += change * target[first + c];
      }
    }
    this.nextSquare += square;
    this.nextCross += cross;
  }

  private overlap(): number {
    const { leaving: a, arriving: b } = this;
    const { inside, xs } = this.lattice;
    const [right, top] = [Math.min(a.column, b.column) + SIDE, Math.min(a.row, b.row) + a.rows];
    let sum = 0;
    for (let row = Math.max(a.row, b.row); row < top; row++) {
      const height = a.up[row - a.row] * b.up[row - b.row];
      for (let c = Math.max(a.column, b.column); c < right; c++) {
        sum += height * a.across[c - a.column] * b.across[c - b.column] * inside[c + xs.length * row];
      }
    }
    return sum;
  }
}
