import { binScale, cumulate, type Reach } from '../clustering/pairs';
import type { Events } from '../pattern';
import { NeighbourCells, NeighbourList } from './neighbours';

/** Distances, and lags, at which K and each D_k are held. Distance runs fastest, then lag, then k. */
export const K_BINS = 8;
export const D_BINS = 4;
const D_CELLS = D_BINS * D_BINS;

export interface SummaryRanges {
  kReach: Reach;
  dReach: Reach;
  /** D_k is held for k = 1 … neighbours. */
  neighbours: number;
  /** For each bin of K, what turns a pair's weight into its share of K: the edge correction over the volume. */
  kFactors: Float64Array;
}

export interface Summaries {
  /** The inhomogeneous space-time K-function. */
  K: Float64Array;
  /** The share of the events that have at least k neighbours within a distance and a lag. */
  D: Float64Array;
}

/** K and D_k of a pattern whose events move one at a time. `weights` are 1 / intensity; moves write to them and to `events`. */
export class MovingSummaries {
  private pairWeights = new Float64Array(K_BINS * K_BINS);
  private nextPairWeights = new Float64Array(K_BINS * K_BINS);
  private readonly K = new Float64Array(K_BINS * K_BINS);
  /** For each event, its neighbours up to each distance and lag. */
  private readonly counts: Int32Array;
  private readonly atLeast: Int32Array;
  private readonly cells: NeighbourCells;
  private readonly leaving: NeighbourList;
  private readonly arriving: NeighbourList;

  constructor(
    private readonly events: Events,
    private readonly weights: Float64Array,
    private readonly ranges: SummaryRanges,
  ) {
    const { x, y, t } = events;
    const { kReach, dReach, neighbours } = ranges;
    this.counts = new Int32Array(t.length * D_CELLS);
    this.atLeast = new Int32Array(neighbours * D_CELLS);
    this.leaving = new NeighbourList(t.length + 1);
    this.arriving = new NeighbourList(t.length + 1);
    this.cells = new NeighbourCells(events, {
      space: Math.max(kReach.space, dReach.space),
      time: Math.max(kReach.time, dReach.time),
    });
    for (let i = 0; i < t.length; i++) {
      this.cells.find(x[i], y[i], t[i], i, this.arriving);
      this.addPairs(this.arriving, weights[i]);
      this.link(i, this.arriving, 1);
      this.cells.insert(i);
    }
    this.pairWeights.set(this.nextPairWeights);
  }

  /** The summaries as they stand between moves. */
  current(): Summaries {
    const n = this.weights.length;
    return {
      K: cumulate(this.pairWeights.slice(), K_BINS).map((value) => Math.max(0, value)),
      D: Float64Array.from(this.atLeast, (count) => count / n),
    };
  }

  /** Mean squared difference of √K from `rootK`, were event i moved. */
  proposeK(i: number, px: number, py: number, pt: number, weight: number, rootK: Float64Array): number {
    const { x, y, t } = this.events;
    this.cells.find(x[i], y[i], t[i], i, this.leaving);
    this.cells.find(px, py, pt, i, this.arriving);
    this.nextPairWeights.set(this.pairWeights);
    this.addPairs(this.leaving, -this.weights[i]);
    this.addPairs(this.arriving, weight);
    return this.misfitOfK(rootK);
  }

  /** Makes the move last proposed in D_k alone; a sign of −1 takes it back. */
  moveD(i: number, sign: 1 | -1): void {
    this.link(i, sign > 0 ? this.leaving : this.arriving, -1);
    this.link(i, sign > 0 ? this.arriving : this.leaving, 1);
  }

  /** Completes the move, after `moveD`. */
  accept(i: number, px: number, py: number, pt: number, weight: number): void {
    const held = this.pairWeights;
    this.pairWeights = this.nextPairWeights;
    this.nextPairWeights = held;
    this.cells.remove(i);
    this.events.x[i] = px;
    this.events.y[i] = py;
    this.events.t[i] = pt;
    this.weights[i] = weight;
    this.cells.insert(i);
  }

  /** After the last proposal, or of the starting pattern before any. */
  misfitOfK(rootK: Float64Array): number {
    const { K } = this;
    K.set(this.nextPairWeights);
    cumulate(K, K_BINS);
    let sum = 0;
    for (let cell = 0; cell < K.length; cell++) {
      const difference = Math.sqrt(Math.abs(K[cell])) - rootK[cell];
      sum += difference * difference;
    }
    return sum / K.length;
  }

  /** Mean squared difference of the D_k from `target`. */
  misfitOfD(target: Float64Array): number {
    const { atLeast } = this;
    const share = 1 / this.weights.length;
    let sum = 0;
    for (let cell = 0; cell < target.length; cell++) {
      const difference = atLeast[cell] * share - target[cell];
      sum += difference * difference;
    }
    return sum / target.length;
  }

  private addPairs({ count, index, squared, lag }: NeighbourList, weight: number): void {
    const { nextPairWeights, weights } = this;
    const { kReach, kFactors } = this.ranges;
    const perDistance = binScale(kReach.space, K_BINS);
    const perLag = binScale(kReach.time, K_BINS);
    for (let k = 0; k < count; k++) {
      const column = Math.sqrt(squared[k]) * perDistance;
      const row = lag[k] * perLag;
      if (column >= K_BINS || row >= K_BINS) continue;
      const cell = (column | 0) + K_BINS * (row | 0);
      nextPairWeights[cell] += weight * weights[index[k]] * kFactors[cell];
    }
  }

  private link(i: number, { count, index, squared, lag }: NeighbourList, change: 1 | -1): void {
    const perDistance = binScale(this.ranges.dReach.space, D_BINS);
    const perLag = binScale(this.ranges.dReach.time, D_BINS);
    for (let k = 0; k < count; k++) {
      const column = Math.sqrt(squared[k]) * perDistance;
      const row = lag[k] * perLag;
      if (column >= D_BINS || row >= D_BINS) continue;
      this.recount(i, column | 0, row | 0, change);
      this.recount(index[k], column | 0, row | 0, change);
    }
  }

  private recount(i: number, column: number, row: number, change: 1 | -1): void {
    const { counts, atLeast } = this;
    const { neighbours } = this.ranges;
    for (let line = row * D_BINS; line < D_CELLS; line += D_BINS) {
      for (let cell = line + column; cell < line + D_BINS; cell++) {
        const before = counts[i * D_CELLS + cell];
        counts[i * D_CELLS + cell] = before + change;
        const crossed = change > 0 ? before : before - 1;
        if (crossed < neighbours) atLeast[crossed * D_CELLS + cell] += change;
      }
    }
  }
}
