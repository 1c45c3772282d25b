// Envelopes over many cells without sorting them: only the curves in each cell's tails can be extreme.
import type { Workspace } from '../simd/workspace';
import { indices, orderStatistic } from '../summary';
import type { Alternative } from './ordering';

/** Doubled ranks counted for each curve, from its least one up. Equal to WINDOW in kernels/tails.ts. */
export const RANK_WINDOW = 16;
export const UNRANKED = 2 ** 30;

export interface TallyOptions {
  curves: number;
  alternative: Alternative;
  /** Ranks must be exact for the data and for the curves up to this position from the extreme end. */
  position: number;
  /** Entries of each tail to hand back, for the bounds. */
  kept: number;
}

/** What some cells say of each curve. Exact for the curves that `TallyOptions.position` asks for. */
export interface RankTally {
  /** Least doubled rank. */
  least: Int32Array;
  /** Cells at each doubled rank from `least` on, RANK_WINDOW a curve. */
  counts: Int32Array;
  leastContinuous: Float64Array;
  /** Sum over cells of how far the continuous rank lies below the least whole rank. */
  shortfall: Float64Array;
}

export interface CellTails {
  cells: Int32Array;
  observed: Float64Array;
  /** For each cell, the `kept` lowest curves and then the `kept` highest, most extreme first. */
  ids: Uint16Array;
  values: Float64Array;
}

const SIGNS = [-1, 1];

/** Tallies batches of cells. The tails get shallower as it learns how extreme the curves that matter are. */
export class TailTallier {
  private readonly arrays: {
    stamps: number;
    least: number;
    counts: number;
    continuous: number;
    shortfall: number;
  };
  /** Each lane keeps its last cell's tails, which start the search in its next. */
  private readonly laneIds: number;
  private readonly tailValues: number[];
  private readonly deepest: number;
  private readonly leastSoFar: Float64Array;
  private depth: number;
  private seen = 0;
  private filled = 0;
  private tails: CellTails;

  constructor(
    private readonly options: TallyOptions,
    lanes: number,
    private readonly workspace: Workspace,
  ) {
    const { curves, alternative, kept } = options;
    this.deepest = Math.max(kept, alternative === 'two-sided' ? Math.min(curves, (curves >> 1) + 3) : curves);
    this.depth = this.deepest;
    this.leastSoFar = new Float64Array(curves).fill(UNRANKED);
    const [stamps, least, counts, continuous, shortfall] = [4, 4, 4 * RANK_WINDOW, 8, 8].map((bytes) =>
      workspace.alloc(bytes * curves),
    );
    this.arrays = { stamps, least, counts, continuous, shortfall };
    this.tailValues = SIGNS.map(() => workspace.alloc(8 * this.deepest));
    this.laneIds = workspace.alloc(2 * lanes * 4 * this.deepest);
    const start = indices(this.deepest);
    for (let tail = 0; tail < 2 * lanes; tail++)
      workspace.i32(this.laneIds + 4 * tail * this.deepest, this.deepest).set(start);
    this.tails = emptyTails(0, kept);
  }

  /** Starts a batch of at most `cells` cells. */
  begin(cells: number): void {
    const { curves, alternative, kept } = this.options;
    const { stamps, least, counts, continuous, shortfall } = this.arrays;
    this.workspace.i32(least, curves).fill(UNRANKED);
    this.workspace.f64(continuous, curves).fill(Infinity);
    this.workspace.kernels.useTally(
      curves,
      alternative === 'two-sided',
      stamps,
      least,
      counts,
      continuous,
      shortfall,
    );
    this.tails = emptyTails(cells, kept);
    this.filled = 0;
  }

  /** Adds a cell whose values, one a curve, are at `row`. Successive cells of a lane should be alike. */
  add(cell: number, row: number, lane: number): void {
    const { workspace, tailValues, tails } = this;
    const { alternative, kept } = this.options;
    const { findTail, creditTail, memory } = workspace.kernels;
    const ids = this.laneIds + 8 * lane * this.deepest;
    const upperIds = ids + 4 * this.deepest;
    findTail(row, -1, ids, tailValues[0], alternative === 'greater' ? kept : this.depth);
    findTail(row, 1, upperIds, tailValues[1], alternative === 'less' ? kept : this.depth);

    const doubles = new Float64Array(memory.buffer);
    const words = new Int32Array(memory.buffer);
    const [low, high] = [tailValues[0] / 8, tailValues[1] / 8];
    if (alternative !== 'greater') creditTail(row, -1, ids, tailValues[0], this.depth, -doubles[high]);
    if (alternative !== 'less') creditTail(row, 1, upperIds, tailValues[1], this.depth, -doubles[low]);
    for (let i = 0, at = 2 * kept * this.filled; i < kept; i++, at++) {
      tails.ids[at] = words[ids / 4 + i];
      tails.values[at] = -doubles[low + i];
      tails.ids[at + kept] = words[upperIds / 4 + i];
      tails.values[at + kept] = doubles[high + i];
    }
    tails.observed[this.filled] = doubles[row / 8];
    tails.cells[this.filled++] = cell;
    if (++this.seen < 32 || this.seen % 128 === 0) this.narrow();
  }

  finish(): RankTally & CellTails {
    const { workspace, arrays, tails, filled } = this;
    const { curves, kept } = this.options;
    this.narrow();
    return {
      least: workspace.i32(arrays.least, curves).slice(),
      counts: workspace.i32(arrays.counts, curves * RANK_WINDOW).slice(),
      leastContinuous: workspace.f64(arrays.continuous, curves).slice(),
      shortfall: workspace.f64(arrays.shortfall, curves).slice(),
      cells: tails.cells.slice(0, filled),
      observed: tails.observed.slice(0, filled),
      ids: tails.ids.slice(0, 2 * kept * filled),
      values: tails.values.slice(0, 2 * kept * filled),
    };
  }

  /** Least ranks only fall as cells are added, so a depth that serves those seen so far serves the final ones. */
  private narrow(): void {
    const { curves, position, kept } = this.options;
    const least = this.workspace.i32(this.arrays.least, curves);
    for (let k = 0; k < curves; k++) if (least[k] < this.leastSoFar[k]) this.leastSoFar[k] = least[k];
    const limit = Math.max(this.leastSoFar[0], orderStatistic(this.leastSoFar.slice(), position));
    this.depth = Math.max(kept, Math.min(this.depth, Math.ceil((limit + RANK_WINDOW) / 2) + 1));
  }
}

function emptyTails(cells: number, kept: number): CellTails {
  const entries = 2 * kept * cells;
  return {
    cells: new Int32Array(cells),
    observed: new Float64Array(cells),
    ids: new Uint16Array(entries),
    values: new Float64Array(entries),
  };
}
