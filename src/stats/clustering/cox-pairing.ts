// A log-Gaussian Cox process (Møller, Syversveen and Waagepetersen 1998) given its places and its times. With a
// field Z, the pairing π of places with times has probability
//
//   P(π) ∝ exp Σ_i Z(u_i, t_π(i)),
//
// since any separable intensity cancels. Metropolis swaps sample it.
import type { Events } from '../pattern';
import type { Random } from '../random';
import type { Reach } from './pairs';

/** A Gaussian field with covariance variance × exp(−(distance / range.space)² − lag / range.time). */
export interface ClusterModel {
  variance: number;
  range: Reach;
}

/** The field is held at every place in every slice, so this bounds its memory. */
const MOST_SLICES = 128;
/** Proposals for each event, to carry a pairing from its shuffled start to the field's law. */
const SWAPS_PER_EVENT = 30;
/** The lattice nodes that reach a place: 4 × 4, spaced 0.6 ranges apart. */
const SIDE = 4;
const SPACING = 0.6;

/** Each place's nodes, and weights that turn white noise on the nodes into a field of unit variance. */
function nodeWeights({ x, y }: Events, range: number) {
  const ids = new Map<string, number>();
  const nodes = new Int32Array(x.length * SIDE * SIDE);
  const weights = new Float64Array(nodes.length);
  for (let i = 0; i < x.length; i++) {
    const u = (x[i] - x[0]) / (SPACING * range);
    const v = (y[i] - y[0]) / (SPACING * range);
    const own = weights.subarray(i * SIDE * SIDE, (i + 1) * SIDE * SIDE);
    for (let k = 0; k < own.length; k++) {
      const column = Math.floor(u) - 1 + (k % SIDE);
      const row = Math.floor(v) - 1 + Math.floor(k / SIDE);
      const key = `${column} ${row}`;
      if (!ids.has(key)) ids.set(key, ids.size);
      nodes[i * own.length + k] = ids.get(key) as number;
      own[k] = Math.exp(-2 * SPACING ** 2 * ((u - column) ** 2 + (v - row) ** 2));
    }
    const length = Math.hypot(...own);
    for (let k = 0; k < own.length; k++) own[k] /= length;
  }
  return { nodes, weights, nodeCount: ids.size };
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
export function coxPairing(events: Events, range: Reach): (variance: number, random: Random) => Float64Array {
  const n = events.t.length;
  const { nodes, weights, nodeCount } = nodeWeights(events, range.space);
  const { sliceOf, centres } = timeSlices(events.t, range.time);
  const slices = centres.length;
  const noise = new Float64Array(nodeCount);
  const shocks = new Float64Array(nodeCount);
  const field = new Float32Array(n * slices);

  function drawField(sd: number, random: Random): void {
    for (let slice = 0; slice < slices; slice++) {
      const kept = slice === 0 ? 0 : Math.exp((centres[slice - 1] - centres[slice]) / range.time);
      const fresh = sd * Math.sqrt(1 - kept * kept);
      random.normals(shocks);
      for (let node = 0; node < nodeCount; node++) noise[node] = kept * noise[node] + fresh * shocks[node];
      for (let i = 0, k = 0; i < n; i++) {
        let sum = 0;
        for (const end = k + SIDE * SIDE; k < end; k++) sum += weights[k] * noise[nodes[k]];
        field[i * slices + slice] = sum;
      }
    }
  }

  return (variance, random) => {
    const order = random.shuffle(new Int32Array(n).map((_, i) => i));
    if (variance > 0) drawField(Math.sqrt(variance), random);
    for (let swap = 0; variance > 0 && swap < SWAPS_PER_EVENT * n; swap++) {
      const i = swap % n;
      const j = random.below(n);
      const held = order[i];
      const a = sliceOf[held];
      const b = sliceOf[order[j]];
      const gain =
        field[i * slices + b] + field[j * slices + a] - field[i * slices + a] - field[j * slices + b];
      if (gain < 0 && random.uint32() >= Math.exp(gain) * 2 ** 32) continue;
      order[i] = order[j];
      order[j] = held;
    }
    return new Float64Array(n).map((_, i) => events.t[order[i]]);
  };
}
