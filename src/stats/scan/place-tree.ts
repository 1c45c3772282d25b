// A k-d tree of weighted points in three dimensions. Boxes are halved along their longest side, which keeps them
// compact where the points are clustered.
import { indices } from '../summary';

/** So few points are quicker to look through than to divide. */
const LEAF_POINTS = 8;

export interface PlaceTree {
  /** x, y and z of each point, in the tree's order: every node holds a run of them. */
  points: Float64Array;
  /** The sum of the weights before each point, and of all. */
  starts: Int32Array;
  /** Where each point was in the input. */
  source: Int32Array;
  /** For each node: its first point, the one after its last, and its second child or 0. The first child is next. */
  nodes: Int32Array;
  /** For each node: the least x, y and z, then the greatest. */
  boxes: Float64Array;
}

export function squaredDistance(points: Float64Array, i: number, j: number): number {
  const dx = points[3 * i] - points[3 * j];
  const dy = points[3 * i + 1] - points[3 * j + 1];
  const dz = points[3 * i + 2] - points[3 * j + 2];
  return dx * dx + dy * dy + dz * dz;
}

/** Sorts the points from … to − 1 into those up to `middle` on an axis and the rest, and says where the rest begin. */
function partition(
  { points, source }: Pick<PlaceTree, 'points' | 'source'>,
  from: number,
  to: number,
  axis: number,
  middle: number,
): number {
  for (let i = from, j = to - 1; ; i++, j--) {
    while (i <= j && points[3 * i + axis] <= middle) i++;
    while (i <= j && points[3 * j + axis] > middle) j--;
    if (i > j) return i;
    for (let k = 0; k < 3; k++) {
      const held = points[3 * i + k];
      points[3 * i + k] = points[3 * j + k];
      points[3 * j + k] = held;
    }
    const held = source[i];
    source[i] = source[j];
    source[j] = held;
  }
}

/** Writes the box of the points from … to − 1 at `at`, and gives its longest axis. */
function measure(points: Float64Array, from: number, to: number, boxes: Float64Array, at: number): number {
  let longest = 0;
  for (let axis = 0; axis < 3; axis++) {
    let min = Infinity;
    let max = -Infinity;
    for (let i = 3 * from + axis; i < 3 * to; i += 3) {
      if (points[i] < min) min = points[i];
      if (points[i] > max) max = points[i];
    }
    boxes[at + axis] = min;
    boxes[at + 3 + axis] = max;
    if (max - min > boxes[at + 3 + longest] - boxes[at + longest]) longest = axis;
  }
  return longest;
}

/** Reorders `points`, and keeps them. */
export function placeTree(points: Float64Array, weights: ArrayLike<number>): PlaceTree {
  const count = weights.length;
  const ordered = { points, source: indices(count) };
  // Pages that are never written cost nothing.
  const nodes = new Int32Array(6 * count);
  const boxes = new Float64Array(12 * count);
  let size = 0;
  const split = (from: number, to: number) => {
    const node = size++;
    nodes[3 * node] = from;
    nodes[3 * node + 1] = to;
    const axis = measure(points, from, to, boxes, 6 * node);
    if (to - from <= LEAF_POINTS) return;
    const middle = partition(
      ordered,
      from,
      to,
      axis,
      (boxes[6 * node + axis] + boxes[6 * node + 3 + axis]) / 2,
    );
    if (middle === to) return;
    split(from, middle);
    nodes[3 * node + 2] = size;
    split(middle, to);
  };
  split(0, count);
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) starts[i + 1] = starts[i] + weights[ordered.source[i]];
  return { ...ordered, starts, nodes: nodes.slice(0, 3 * size), boxes: boxes.slice(0, 6 * size) };
}

/** The first point of each cell, and one past the last. A cell weighs at most `weight`, or is a single point. */
export function cellStarts({ nodes, starts }: PlaceTree, weight: number): Int32Array {
  const firsts: number[] = [];
  const visit = (node: number) => {
    const [from, to, second] = [nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2]];
    if (starts[to] - starts[from] <= weight) firsts.push(from);
    else if (!second) for (let i = from; i < to; i++) firsts.push(i);
    else {
      visit(node + 1);
      visit(second);
    }
  };
  visit(0);
  firsts.push(starts.length - 1);
  return Int32Array.from(firsts);
}

/** From a point to the nearest part of a node's box. */
function squaredGap({ boxes, points }: PlaceTree, node: number, point: number): number {
  let square = 0;
  for (let axis = 0; axis < 3; axis++) {
    const value = points[3 * point + axis];
    const below = boxes[6 * node + axis] - value;
    const gap = below > 0 ? below : value - boxes[6 * node + 3 + axis];
    if (gap > 0) square += gap * gap;
  }
  return square;
}

/** The points at most `radius` from one of them, in the tree's order. */
export function placesWithin(tree: PlaceTree, centre: number, radius: number): Int32Array {
  const { nodes, points } = tree;
  const reach = widened(radius * radius);
  const found = new IntegerList();
  const visit = (node: number) => {
    if (squaredGap(tree, node, centre) > reach) return;
    if (nodes[3 * node + 2]) {
      visit(node + 1);
      visit(nodes[3 * node + 2]);
    } else
      for (let i = nodes[3 * node]; i < nodes[3 * node + 1]; i++)
        if (squaredDistance(points, i, centre) <= reach) found.push(i);
  };
  visit(0);
  return found.done();
}

/** Finds the points around a point, nearest first. Each search overwrites the last. */
export class Neighbours {
  readonly found: Int32Array;
  readonly squares: Float64Array;
  count = 0;
  private held = 0;
  private centre = 0;
  private wanted = 0;
  private reach = 0;

  constructor(private readonly tree: PlaceTree) {
    this.found = new Int32Array(tree.source.length);
    this.squares = new Float64Array(tree.source.length);
  }

  /** The fewest that weigh `weight` together, with all that are as near as the last of them. Gives their number. */
  search(centre: number, weight: number, radius = Infinity): number {
    this.count = this.held = 0;
    this.centre = centre;
    this.wanted = weight;
    this.reach = widened(radius * radius);
    this.visit(0);
    return this.count;
  }

  weightOf(rank: number): number {
    const point = this.found[rank];
    return this.tree.starts[point + 1] - this.tree.starts[point];
  }

  /** Whether a circle can pass between this neighbour and the next. */
  endsRing(rank: number): boolean {
    return rank + 1 === this.count || this.squares[rank + 1] > widened(this.squares[rank]);
  }

  private visit(node: number): void {
    const { nodes, points } = this.tree;
    const second = nodes[3 * node + 2];
    if (!second) {
      for (let i = nodes[3 * node]; i < nodes[3 * node + 1]; i++) {
        const square = squaredDistance(points, i, this.centre);
        if (square <= this.reach) this.insert(i, square);
      }
      return;
    }
    const toFirst = squaredGap(this.tree, node + 1, this.centre);
    const toSecond = squaredGap(this.tree, second, this.centre);
    if (Math.min(toFirst, toSecond) <= this.reach) this.visit(toFirst <= toSecond ? node + 1 : second);
    if (Math.max(toFirst, toSecond) <= this.reach) this.visit(toFirst <= toSecond ? second : node + 1);
  }

  private insert(point: number, square: number): void {
    const { found, squares } = this;
    let at = this.count++;
    for (; at > 0 && squares[at - 1] > square; at--) {
      found[at] = found[at - 1];
      squares[at] = squares[at - 1];
    }
    found[at] = point;
    squares[at] = square;
    this.held += this.weightOf(at);
    // Drop the outer rings that the others can do without.
    for (let rank = this.count - 1, inner = this.held; rank > 0; rank--) {
      inner -= this.weightOf(rank);
      if (inner < this.wanted) break;
      if (!this.endsRing(rank - 1)) continue;
      this.count = rank;
      this.held = inner;
    }
    if (this.held >= this.wanted) this.reach = Math.min(this.reach, widened(squares[this.count - 1]));
  }
}

/** A squared distance with room for rounding, so that places on a lattice that are equally far count as such. */
const widened = (square: number) => square * (1 + 1e-9);

/** A list of whole numbers that grows without the cost of a plain array. */
export class IntegerList {
  private values = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  done(): Int32Array {
    return this.values.slice(0, this.length);
  }
}
