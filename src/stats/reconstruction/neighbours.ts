import type { Reach } from '../clustering/pairs';
import type { Events } from '../pattern';

/** Cells wrap round after this many along each axis, so that a tight nest in a wide window needs no more memory. */
const WRAP = 32;
const MASK = WRAP - 1;

/** The events near a point, with their squared distances and their lags. */
export class NeighbourList {
  count = 0;
  readonly index: Int32Array;
  readonly squared: Float64Array;
  readonly lag: Float64Array;

  constructor(capacity: number) {
    this.index = new Int32Array(capacity);
    this.squared = new Float64Array(capacity);
    this.lag = new Float64Array(capacity);
  }
}

/** Events filed in cells one reach wide, as linked lists. */
export class NeighbourCells {
  private readonly heads = new Int32Array(WRAP ** 3).fill(-1);
  private readonly next: Int32Array;
  private readonly space: number;
  private readonly time: number;

  constructor(
    private readonly events: Events,
    reach: Reach,
  ) {
    this.next = new Int32Array(events.t.length);
    // A little over, to leave the pairs at the very reach to the bins.
    this.space = reach.space * (1 + 1e-6);
    this.time = reach.time * (1 + 1e-6);
  }

  insert(i: number): void {
    const cell = this.cellOf(i);
    this.next[i] = this.heads[cell];
    this.heads[cell] = i;
  }

  remove(i: number): void {
    const { heads, next } = this;
    const cell = this.cellOf(i);
    let before = heads[cell];
    if (before === i) {
      heads[cell] = next[i];
      return;
    }
    while (next[before] !== i) before = next[before];
    next[before] = next[i];
  }

  /** Fills `found` with the filed events within reach of a point, other than `except`. */
  find(px: number, py: number, pt: number, except: number, found: NeighbourList): void {
    const { heads, next, space, time } = this;
    const { x, y, t } = this.events;
    const { index, squared, lag } = found;
    const column = Math.floor(px / space) | 0;
    const row = Math.floor(py / space) | 0;
    const layer = Math.floor(pt / time) | 0;
    let count = 0;
    for (let l = layer - 1; l <= layer + 1; l++) {
      for (let r = row - 1; r <= row + 1; r++) {
        const line = WRAP * ((r & MASK) + WRAP * (l & MASK));
        for (let c = column - 1; c <= column + 1; c++) {
          for (let j = heads[line + (c & MASK)]; j >= 0; j = next[j]) {
            const dx = x[j] - px;
            const dy = y[j] - py;
            const distance = dx * dx + dy * dy;
            const gap = Math.abs(t[j] - pt);
            index[count] = j;
            squared[count] = distance;
            lag[count] = gap;
            // No branch: whether a candidate is within reach cannot be predicted.
            count += +(distance <= space * space) & +(gap <= time) & +(j !== except);
          }
        }
      }
    }
    found.count = count;
  }

  private cellOf(i: number): number {
    const { x, y, t } = this.events;
    const column = Math.floor(x[i] / this.space) & MASK;
    const row = Math.floor(y[i] / this.space) & MASK;
    return column + WRAP * (row + WRAP * (Math.floor(t[i] / this.time) & MASK));
  }
}
