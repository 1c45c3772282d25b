// Σ_{j≠i} w_j φ(x_i − x_j) at every event i. A Gaussian is the convolution of two narrower ones, so large patterns
// are spread onto a lattice with one and read back with the other, in time linear in n.
import { SQRT_2PI } from '../normal';
import { indices } from '../summary';

/** Up to this many events, every pair is summed. */
export const EXACT_EVENTS = 2500;

// Lengths are in standard deviations. The nodes' spacing and the stencil's nodes set the error of `sumsOverOthers`.
const SPACING = 0.75;
const STENCIL = 8;
const REACH = STENCIL * SPACING;
/** A tile's lattice is 64 nodes a side, 2 MB in three dimensions. The margin holds the reach and half a stencil. */
const TILE_NODES = 40;
const MARGIN = 12;
const SIDE = TILE_NODES + 2 * MARGIN;
const TILE = TILE_NODES * SPACING;

/** One coordinate of the events, with the kernel's standard deviation along it. */
export interface Coordinate {
  values: Float64Array;
  sd: number;
}

type Indices = ArrayLike<number> & Iterable<number>;

interface Job {
  /** Three coordinates in standard deviations; those beyond `dimensions` are 0. */
  z: Float64Array[];
  dimensions: number;
  weights: Float64Array;
  sums: Float64Array;
  lattice: Float64Array;
}

function sumPairs(
  { z: [a, b, c], weights, sums }: Job,
  sources: Indices,
  targets: Indices,
  reach: number,
): void {
  for (const i of targets) {
    let sum = 0;
    for (let s = 0; s < sources.length; s++) {
      const j = sources[s];
      const squared =
        (a[i] - a[j]) * (a[i] - a[j]) + (b[i] - b[j]) * (b[i] - b[j]) + (c[i] - c[j]) * (c[i] - c[j]);
      if (squared < reach * reach && j !== i) sum += weights[j] * Math.exp(-squared / 2);
    }
    sums[i] = sum;
  }
}

const RATIO_STEP = Math.exp(-2 * SPACING ** 2);
/** Scales a stencil so that two of them, multiplied and summed, peak at 1. */
const HEIGHT = Math.sqrt((2 * SPACING) / SQRT_2PI);

/** Fills in a point's weights on the nodes around it, and returns the first of those nodes. */
function fillStencil(stencil: Float64Array, position: number): number {
  const first = Math.floor(position / SPACING) - STENCIL / 2 + 1;
  const offset = first * SPACING - position;
  let value = HEIGHT * Math.exp(-offset * offset);
  let ratio = Math.exp(-SPACING * (2 * offset + SPACING));
  for (let k = 0; k < STENCIL; k++, value *= ratio, ratio *= RATIO_STEP) stencil[k] = value;
  return first + MARGIN;
}

function sumOnLattice(job: Job, sources: Indices, targets: Indices, corner: number[]): void {
  const { z, dimensions, weights, sums, lattice } = job;
  const stencils = z.map((_, axis) => new Float64Array(axis < dimensions ? STENCIL : 1).fill(1));
  const [across, along, up] = stencils;
  const place = (i: number) => {
    let node = 0;
    for (let axis = dimensions - 1; axis >= 0; axis--) {
      node = node * SIDE + fillStencil(stencils[axis], z[axis][i] - corner[axis]);
    }
    return node | 0;
  };
  lattice.fill(0);
  for (const j of sources) spread(lattice, place(j), weights[j], across, along, up);
  for (const i of targets) {
    const all = gather(lattice, place(i), across, along, up);
    const own = weights[i] * squaredNorm(across) * squaredNorm(along) * squaredNorm(up);
    // What is left of an event with no neighbour is rounding.
    sums[i] = Math.abs(all - own) > 1e-12 * Math.abs(own) ? all - own : 0;
  }
}

function squaredNorm(values: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k] * values[k];
  return sum;
}

function spread(
  lattice: Float64Array,
  node: number,
  weight: number,
  across: Float64Array,
  along: Float64Array,
  up: Float64Array,
): void {
  for (let k = 0; k < up.length; k++) {
    for (let j = 0; j < along.length; j++) {
      const row = node + (k * SIDE + j) * SIDE;
      const share = weight * up[k] * along[j];
      for (let i = 0; i < STENCIL; i++) lattice[row + i] += share * across[i];
    }
  }
}

function gather(
  lattice: Float64Array,
  node: number,
  across: Float64Array,
  along: Float64Array,
  up: Float64Array,
): number {
  let sum = 0;
  for (let k = 0; k < up.length; k++) {
    for (let j = 0; j < along.length; j++) {
      const row = node + (k * SIDE + j) * SIDE;
      let line = 0;
      for (let i = 0; i < STENCIL; i++) line += lattice[row + i] * across[i];
      sum += line * up[k] * along[j];
    }
  }
  return sum;
}

/** Cuts the targets into tiles, one axis after another, and gives each tile the sources within reach of it. */
function sumByTile(job: Job, sources: Indices, targets: Indices, corner: number[]): void {
  if (sources.length <= STENCIL ** job.dimensions / 8 + STENCIL) {
    sumPairs(job, sources, targets, REACH);
    return;
  }
  if (corner.length === job.dimensions) {
    sumOnLattice(job, sources, targets, corner);
    return;
  }
  const z = job.z[corner.length];
  const tiles = new Map<number, { sources: number[]; targets: number[] }>();
  for (const i of targets) {
    const key = Math.floor(z[i] / TILE);
    const tile = tiles.get(key);
    if (tile) tile.targets.push(i);
    else tiles.set(key, { sources: [], targets: [i] });
  }
  for (const j of sources) {
    const low = Math.floor((z[j] - REACH) / TILE);
    const high = Math.floor((z[j] + REACH) / TILE);
    tiles.get(low)?.sources.push(j);
    if (high !== low) tiles.get(high)?.sources.push(j);
  }
  for (const [key, tile] of tiles) sumByTile(job, tile.sources, tile.targets, [...corner, key * TILE]);
}

/**
 * At each event, the weighted sum of the other events' Gaussian densities, in one to three dimensions.
 * Beyond `EXACT_EVENTS` it errs by under 0.5% of the same sum with the event's own kernel put in.
 */
export function sumsOverOthers(axes: Coordinate[], weights: Float64Array): Float64Array {
  const n = weights.length;
  const z = axes.map(({ values, sd }) => values.map((value) => (value - values[0]) / sd));
  while (z.length < 3) z.push(new Float64Array(n));
  const lattice = new Float64Array(n > EXACT_EVENTS ? SIDE ** axes.length : 0);
  const job = { z, dimensions: axes.length, weights, sums: new Float64Array(n), lattice };
  const targets = indices(n);
  const sources = targets.filter((j) => weights[j] !== 0);
  if (n > EXACT_EVENTS) sumByTile(job, sources, targets, []);
  else sumPairs(job, sources, targets, Infinity);
  const peak = peakOf(axes);
  return job.sums.map((sum) => sum * peak);
}

/** The kernel's density at its centre. */
export function peakOf(axes: Coordinate[]): number {
  return axes.reduce((height, { sd }) => height / (sd * SQRT_2PI), 1);
}
