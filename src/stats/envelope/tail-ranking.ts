import { countBelow, orderStatistic } from '../summary';
import {
  type Alternative,
  type BoundRule,
  type Bounds,
  criticalPosition,
  doubledRank,
  type EnvelopeOptions,
  rankedMeasure,
} from './ordering';
import { type CellTails, RANK_WINDOW, type RankTally, UNRANKED } from './tail-tally';

/** Joins the tallies of all cells into an ordering that is exact for the data and for the extreme curves. */
export class TailRanking {
  private readonly tally: RankTally;
  /** For curves that the tally cannot tell apart: cells at every doubled rank. */
  private readonly fullCounts = new Map<number, Int32Array>();
  private cells = 0;

  constructor(
    private readonly curves: number,
    private readonly options: EnvelopeOptions,
  ) {
    this.tally = {
      least: new Int32Array(curves).fill(UNRANKED),
      counts: new Int32Array(curves * RANK_WINDOW),
      leastContinuous: new Float64Array(curves).fill(Infinity),
      shortfall: new Float64Array(curves),
    };
  }

  add(part: RankTally, cells: number): void {
    const { least, counts, leastContinuous, shortfall } = this.tally;
    this.cells += cells;
    for (let k = 0; k < this.curves; k++) {
      if (part.least[k] === UNRANKED) continue;
      const lowest = Math.min(least[k], part.least[k]);
      const [own, theirs] = [least[k] - lowest, part.least[k] - lowest];
      for (let i = RANK_WINDOW - 1, at = k * RANK_WINDOW + i; i >= 0; i--, at--) {
        counts[at] = (i >= own ? counts[at - own] : 0) + (i >= theirs ? part.counts[at - theirs] : 0);
      }
      shortfall[k] =
        (least[k] >> 1 === lowest >> 1 ? shortfall[k] : 0) +
        (part.least[k] >> 1 === lowest >> 1 ? part.shortfall[k] : 0);
      leastContinuous[k] = Math.min(leastContinuous[k], part.leastContinuous[k]);
      least[k] = lowest;
    }
  }

  /** Adds the output of `pointwiseRanks` for some cells. */
  addFullRanks(tied: number[], ranks: Uint16Array): void {
    for (const [i, k] of tied.entries()) {
      const counts = this.fullCounts.get(k) ?? new Int32Array(2 * this.curves + 1);
      this.fullCounts.set(k, counts);
      for (let at = i; at < ranks.length; at += tied.length) counts[ranks[at]]++;
    }
  }

  extremeRanks(): Float64Array {
    return Float64Array.from(this.tally.least, (rank) => rank / 2);
  }

  cellsAtExtreme(): Float64Array {
    return new Float64Array(this.curves).map((_, k) => this.tally.counts[k * RANK_WINDOW]);
  }

  /** The measure that gives the p-value. Curves too central to matter all get a large one. */
  ordering(): Float64Array {
    const { least, counts, leastContinuous, shortfall } = this.tally;
    const { measure, alpha } = this.options;
    const critical = orderStatistic(Float64Array.from(least), criticalPosition(this.curves, alpha));
    const limit = Math.max(least[0], critical);
    if (measure === 'cont') return leastContinuous.map((rank) => rank / this.curves);
    if (measure === 'area')
      return shortfall.map((total, k) => ((least[k] >> 1) - total / this.cells) / this.curves);
    return rankedMeasure(this.curves, (i, j) => {
      if (least[i] > limit && least[j] > limit) return 0;
      if (least[i] !== least[j]) return least[i] - least[j];
      const [a, b] = [this.fullCounts.get(i), this.fullCounts.get(j)];
      return (
        compareCounts(counts, i * RANK_WINDOW, counts, j * RANK_WINDOW, RANK_WINDOW) ||
        (a && b ? compareCounts(a, 0, b, 0, a.length) : 0)
      );
    });
  }

  /** Curves whose full ranks are needed: those tied with the data, or across the edge of the envelope. */
  undecided(): number[] {
    const { measure, alpha } = this.options;
    if (measure === 'cont' || measure === 'area') return [];
    const measures = this.ordering();
    const sorted = measures.toSorted();
    const edge = criticalPosition(this.curves, alpha);
    const tiedWithData = countBelow(sorted, measures[0], true) - countBelow(sorted, measures[0]) > 1;
    const tiedAtEdge = measure === 'erl' && sorted[edge - 1] === sorted[edge];
    return [...measures.keys()].filter(
      (k) => (tiedWithData && measures[k] === measures[0]) || (tiedAtEdge && measures[k] === sorted[edge]),
    );
  }
}

/** More cells at the first rank that differs is more extreme. */
function compareCounts(a: Int32Array, aFrom: number, b: Int32Array, bFrom: number, length: number): number {
  for (let i = 0; i < length; i++) if (a[aFrom + i] !== b[bFrom + i]) return b[bFrom + i] - a[aFrom + i];
  return 0;
}

/** Up to so many curves, a pass over the cell for each is cheaper than sorting it. */
const FEW_CURVES = 24;

/** The doubled ranks of some curves in one cell. */
export function pointwiseRanks(values: Float64Array, chosen: number[], alternative: Alternative): number[] {
  const sorted = chosen.length > FEW_CURVES ? values.toSorted() : undefined;
  return chosen.map((k) => {
    const value = values[k];
    let below = sorted ? countBelow(sorted, value) : 0;
    let upTo = sorted ? countBelow(sorted, value, true) : 0;
    for (let i = 0; !sorted && i < values.length; i++) {
      below += +(values[i] < value);
      upTo += +(values[i] <= value);
    }
    return doubledRank(below, upTo, values.length, alternative);
  });
}

/** Reads the bounds off the kept tails, and returns the cells whose tails were too short. */
export function boundsFromTails(
  { cells, observed, ids, values }: CellTails,
  rule: BoundRule,
  bounds: Bounds,
): number[] {
  const kept = ids.length / (2 * cells.length);
  const read = (from: number, side: 'lower' | 'upper') => {
    let depth = 'depths' in rule ? rule.depths[side] : 0;
    while ('excluded' in rule && depth < kept && rule.excluded[ids[from + depth]]) depth++;
    return depth < kept ? values[from + depth] : Number.NaN;
  };
  const short: number[] = [];
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    bounds.observed[cell] = observed[i];
    bounds.lower[cell] = read(2 * kept * i, 'lower');
    bounds.upper[cell] = read(2 * kept * i + kept, 'upper');
    if (Number.isNaN(bounds.lower[cell] + bounds.upper[cell])) short.push(cell);
  }
  return short;
}
