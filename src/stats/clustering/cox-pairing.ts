// A log-Gaussian Cox process (Møller, Syversveen and Waagepetersen 1998) given its places and its times. With a
// field Z, the pairing π of places with times has probability
//
//   P(π) ∝ exp Σ_i Z(u_i, t_π(i)),
//
// since any separable intensity cancels. Metropolis swaps sample it.
//
// Three things are approximate. In space Z is white noise on a lattice, smoothed over the 4 × 4 nearest nodes and
// scaled to the right variance. In time it is constant within slices, and autoregressive between them. And the chain
// stops after 30 proposals an event from a shuffled start, with no check that it has converged.
import { groupPoints } from '../grouping';
import { type Events, pick } from '../pattern';
import type { Random } from '../random';
import { Workspace } from '../simd/workspace';
import { indices } from '../summary';
import type { Reach } from './pairs';

/** A Gaussian field with covariance variance × exp(−(distance / range.space)² − lag / range.time). */
export interface ClusterModel {
  variance: number;
  range: Reach;
}

/** The noise is held at every node in every slice, so this bounds its memory. */
const MOST_SLICES = 128;
/** Proposals for each event, to carry a pairing from its shuffled start to the field's law. */
const SWAPS_PER_EVENT = 30;
/** The lattice nodes that reach a place: 4 × 4, spaced 0.6 ranges apart. The next would weigh under 0.06. */
const SIDE = 4;
const SPACING = 0.6;

/** 64-bit values in an event's record, and where its 32-bit address of nodes and held time lie: see kernels/pairing.ts. */
const RECORD = { length: 10, nodes: 16, held: 17 };

/** Each event's record, with its nodes and the weights that turn white noise on them into a field of unit variance. */
function eventRecords({ x, y }: Events, range: number, workspace: Workspace) {
  const axes = [x, y].map((values) => values.map((value) => (value - values[0]) / (SPACING * range)));
  const squares = groupPoints(axes[0].map(Math.floor), axes[1].map(Math.floor));
  const corners = new Float64Array(squares.x.length * SIDE ** 2);
  const nodes = groupPoints(
    corners.map((_, k) => squares.x[Math.floor(k / SIDE ** 2)] + (k % SIDE)),
    corners.map((_, k) => squares.y[Math.floor(k / SIDE ** 2)] + (Math.floor(k / SIDE) % SIDE)),
  );
  const offsets = workspace.copy(nodes.of.map((node) => 8 * node));
  const records = workspace.alloc(8 * RECORD.length * x.length);
  const weights = workspace.f64(records, RECORD.length * x.length);
  const words = workspace.i32(records, 2 * weights.length);
  for (const [axis, positions] of axes.entries()) {
    for (let i = 0, at = axis * SIDE; i < x.length; i++, at += RECORD.length) {
      const offset = positions[i] - Math.floor(positions[i]) + 1;
      let norm = 0;
      for (let k = 0; k < SIDE; k++) {
        weights[at + k] = Math.exp(-2 * (SPACING * (offset - k)) ** 2);
        norm += weights[at + k] ** 2;
      }
      for (let k = 0; k < SIDE; k++) weights[at + k] /= Math.sqrt(norm);
      words[2 * RECORD.length * i + RECORD.nodes] = offsets + 4 * SIDE ** 2 * squares.of[i];
    }
  }
  return { records, nodeCount: nodes.x.length };
}

/** Runs of sorted times within which the field stands still: a quarter of its range, or longer where need be. */
function timeSlices(t: Float64Array, range: number) {
  const sliceOf = new Int32Array(t.length);
  const centres: number[] = [];
  for (let from = 0, to = 0; from < t.length; from = to) {
    while (to < t.length && (t[to] - t[from] < range / 4 || to - from < t.length / MOST_SLICES)) to++;
    sliceOf.fill(centres.length, from, to);
    centres.push((t[from] + t[to - 1]) / 2);
  }
  return { sliceOf, centres };
}

/** Events are in canonical order; each draw gives the new time of every place. */
export function coxPairing(
  events: Events,
  range: Reach,
  workspace = new Workspace(),
): (variance: number, random: Random) => Float64Array {
  const n = events.t.length;
  const { records, nodeCount } = eventRecords(events, range.space, workspace);
  const { sliceOf, centres } = timeSlices(events.t, range.time);
  const [slicesAt, orderAt, stateAt] = [
    workspace.copy(sliceOf),
    workspace.reserve(4 * n),
    workspace.reserve(16),
  ];
  const noiseAt = workspace.reserve(8 * nodeCount * centres.length);

  function drawNoise(sd: number, random: Random): void {
    const noise = workspace.f64(noiseAt, nodeCount * centres.length);
    for (let slice = 0, at = 0; slice < centres.length; slice++) {
      const kept = slice === 0 ? 0 : Math.exp((centres[slice - 1] - centres[slice]) / range.time);
      const fresh = sd * Math.sqrt(1 - kept * kept);
      random.normals(noise.subarray(at, at + nodeCount));
      for (const end = at + nodeCount; at < end; at++)
        noise[at] = (slice === 0 ? 0 : kept * noise[at - nodeCount]) + fresh * noise[at];
    }
  }

  return (variance, random) => {
    const order = random.shuffle(indices(n));
    if (!(variance > 0)) return pick(events.t, order);
    drawNoise(Math.sqrt(variance), random);
    workspace.i32(orderAt, n).set(order);
    workspace.i32(stateAt, 4).set(random.state);
    workspace.kernels.startPairing(records, n, orderAt, slicesAt, noiseAt, 8 * nodeCount);
    for (let round = 0; round < SWAPS_PER_EVENT; round++)
      workspace.kernels.proposeSwaps(records, n, noiseAt, 8 * nodeCount, stateAt);
    random.state.set(workspace.i32(stateAt, 4));
    const words = workspace.i32(records, 2 * RECORD.length * n);
    for (let i = 0; i < n; i++) order[i] = words[2 * RECORD.length * i + RECORD.held];
    return pick(events.t, order);
  };
}
