import { extent, pick } from '../../stats/pattern';
import type { Collected } from './collect';

/** The collected events that are still in play. `describe` spells one for the data check. */
export class Selection {
  indices: Uint32Array;

  constructor(
    readonly events: Collected,
    private readonly describe: (i: number) => string,
  ) {
    this.indices = new Uint32Array(events.t.length);
    for (let i = 0; i < this.indices.length; i++) this.indices[i] = i;
  }

  /** Leaves out the events that `fails`, and returns how many they were. */
  drop(kind: 'unreadable' | 'excluded', reason: string, fails: (i: number) => boolean): number {
    const { indices } = this;
    let kept = 0;
    for (let at = 0; at < indices.length; at++) {
      const i = indices[at];
      if (fails(i)) this.events.leaveOut(i, kind, reason, () => this.describe(i));
      else indices[kept++] = i;
    }
    this.indices = indices.subarray(0, kept);
    return indices.length - kept;
  }

  count(test: (i: number) => boolean): number {
    const { indices } = this;
    let count = 0;
    for (let at = 0; at < indices.length; at++) if (test(indices[at])) count++;
    return count;
  }

  where(test: (i: number) => boolean): Set<number> {
    const { indices } = this;
    const found = new Set<number>();
    for (let at = 0; at < indices.length; at++) if (test(indices[at])) found.add(indices[at]);
    return found;
  }

  /** Those of the suspects that lie far beyond all the other events, along one of the axes. */
  farFromOthers(axes: Float64Array[], suspects: Set<number>, margin: (span: number) => number): Set<number> {
    const others = this.indices.slice();
    let count = 0;
    for (let at = 0; at < others.length; at++) if (!suspects.has(others[at])) others[count++] = others[at];
    if (count < 2) return new Set();
    const ranges = axes.map((axis) => extent(pick(axis, others.subarray(0, count))));
    const reach = margin(Math.max(...ranges.map(([low, high]) => high - low)));
    const isFar = (i: number) =>
      ranges.some(([low, high], a) => axes[a][i] < low - reach || axes[a][i] > high + reach);
    return new Set([...suspects].filter(isFar));
  }
}
