// The multiscale scan. A window is a disc of discs.ts during a period. Of the n events, the disc has a, the period has
// b, and both have c. Where times are shuffled, that count C is hypergeometric with mean μ = ab/n. A window with c > μ
// scores
//
//   −log(P(C = c) / (1 − ρ)) + γ log(1 + μ/μ₀),   ρ = P(C = c + 1) / P(C = c),   γ = ½,   μ₀ = 4,
//
// and a deficit likewise, with c − 1 in ρ. The scan's statistic is the best score. The first term is nearly −log of the
// p-value of Fisher's exact test: it sums the tail as a geometric series, which is never less than the true tail. The
// second is Sepscope's own, and evens out the scales in the manner of Walther (2010). There are about n/μ separate
// windows of a size, so the small ones would otherwise drown the large.
//
// Not every window is scored. In a disc of up to 32 events, a period runs from one of them to another, and for each a
// and c only a period with fewer events than all before it is scored. Above 400 events, some c beyond 8 are passed
// over. Larger discs, and all deficits, take the periods of periods.ts. Their windows fall in classes of nearly equal a
// and b, and one is scored only if its standardised excess is above 1 and a record for its class.
//
// The data and every replicate go through the same steps, so the test is exact, and the constants of the scan are
// design choices that bear only on power and cost. The loops are in kernels/scan.ts.
import { countsBefore, orderBy } from '../grouping';
import type { PermutationNull } from '../nulls/null-model';
import { clamp } from '../numbers';
import type { Workspace } from '../simd/workspace';
import type { Cases, ScanData, Scored } from './data';
import { discOf, type Level } from './discs';
import { equalCountEdges, periodsOver, type TimeCuts, timeCuts } from './periods';

/** γ: 1 would give each size the same share of the false alarms, at too high a price for brief outbreaks. */
export const SIZE_BONUS = 0.5;
/** μ₀: windows that expect fewer events are held back enough by their counts being whole numbers. */
export const SMALL_WINDOW = 4;
/** The score of a pattern with no window to score. It lies below every real one. */
const NO_SCORE = -1000;
/**
 * A large window is scored only if its excess is over so many standard deviations. A smaller one could hardly win.
 */
const LEAST_DEVIATIONS = 1;
/** The bins of time that a level aims at are clamped to these, which bounds its cost and its coarseness. */
const [FEWEST_BINS, MOST_BINS] = [32, 512];
/** A level's centres times its bins, which is about its cost for one replicate. It grows no faster than the events. */
const binBudget = (events: number) => 20_000 + events / 4;
/** Beyond this many entries a table of counts leaves the processor's cache, and saves nothing. */
const LARGEST_TABLE = 500_000;
/**
 * Up to so many events every count in a small disc is tried. Beyond, to save time, they are 2 … 8, 10, 12, 14, 16, 19,
 * …
 */
const EVERY_COUNT_EVENTS = 400;

// As in the kernel.
const LANES = 4;
const VECTOR = 16;
const LIST_ROOM = 48;
const BEST_BYTES = 24;
const SIZE_CLASSES = 4 * 32;

/** The periods in classes whose events differ by at most √2, each weighted by its standard deviation. */
function packPeriods(periods: number[], edges: number[], { before }: TimeCuts) {
  const n = before[edges[edges.length - 1]];
  const count = periods.length / 2;
  const eventsOf = (i: number) => before[edges[periods[2 * i + 1]]] - before[edges[periods[2 * i]]];
  const classes = new Int32Array(count).map((_, i) => 2 * Math.log2(eventsOf(i)));
  const starts = countsBefore(classes, 64);
  const list = new Int32Array(3 * count);
  const weights = new Float32Array(list.buffer);
  orderBy(classes, starts).forEach((i, at) => {
    list[3 * at] = VECTOR * periods[2 * i];
    list[3 * at + 1] = VECTOR * periods[2 * i + 1];
    weights[3 * at + 2] = n / Math.sqrt(eventsOf(i) * (n - eventsOf(i)));
  });
  return { list, ends: starts.filter((start, j) => j > 0 && start > starts[j - 1]).map((end) => 12 * end) };
}

/** The scan of one set of cases, under any shuffle of their times. It holds memory of the workspace. */
export class MultiscaleScan {
  private readonly axis: TimeCuts;
  private readonly times: Int32Array;
  /** The number of each level's first disc. */
  private readonly firstDiscs: number[] = [];
  private readonly sweeps: (() => void)[];
  private readonly at: Record<
    'lanes' | 'order' | 'dealt' | 'best' | 'factorials' | 'before' | 'furthest',
    number
  >;

  constructor(
    private readonly data: ScanData,
    private readonly levels: Level[],
    cases: Cases,
    private readonly workspace: Workspace,
  ) {
    const n = cases.place.length;
    const axis = timeCuts(data, countsBefore(cases.moment, data.ticks.length));
    this.axis = axis;
    this.times = new Int32Array(n);
    for (let i = 0; i < n; i++) this.times[i] = axis.packed[cases.moment[i]];
    const starts = countsBefore(cases.place, data.tree.source.length);
    this.at = {
      lanes: workspace.reserve(n * VECTOR),
      order: workspace.copy(orderBy(cases.place, starts)),
      dealt: workspace.reserve(4 * n),
      best: workspace.reserve(2 * LANES * BEST_BYTES),
      factorials: workspace.alloc(8 * (n + 1)),
      before: workspace.copy(axis.before),
      furthest: workspace.copy(axis.furthest),
    };
    const factorials = workspace.f64(this.at.factorials, n + 1);
    for (let k = 2; k <= n; k++) factorials[k] = factorials[k - 1] + Math.log(k);

    const placeStarts = workspace.copy(starts);
    let firstDisc = 0;
    this.sweeps = levels.map((level) => {
      const count = level.discs.length / 2;
      const unitStarts = level.units
        ? workspace.copy(level.units.map((place) => starts[place]))
        : placeStarts;
      const discs = [
        workspace.copy(level.discs),
        count,
        firstDisc,
        workspace.copy(level.members),
        unitStarts,
      ] as const;
      this.firstDiscs.push(firstDisc);
      firstDisc += count;
      return level.small ? this.smallSweep(discs) : this.largeSweep(level, discs);
    });
  }

  /** For a range of replicates, the best score of an excess, and that of a window of either kind. */
  bestScores(model: PermutationNull, from: number, to: number, report: (done: number) => void) {
    const [excess, either] = [new Float64Array(to - from), new Float64Array(to - from)];
    for (let k = from; k < to; k += LANES) {
      report((k - from) / (to - from));
      this.run((lane, out) => model.assign(Math.min(k + lane, to - 1), this.times, out));
      for (let lane = 0; lane < LANES && k + lane < to; lane++) {
        const [hot, cold] = [1, -1].map((sign) => this.workspace.f64(this.slot(lane, sign), 1)[0]);
        excess[k + lane - from] = hot;
        either[k + lane - from] = Math.max(hot, cold);
      }
    }
    return { excess, either };
  }

  /** The best excess of the cases as they are, and the best deficit where those are sought. */
  best(): Scored[] {
    this.run((_, out) => out.set(this.times));
    return [1, -1].flatMap((sign) => {
      const slot = this.slot(0, sign);
      const [score] = this.workspace.f64(slot, 1);
      if (score === NO_SCORE) return [];
      const [disc, from, to] = this.workspace.i32(slot + 8, 3);
      const level = this.firstDiscs.findLastIndex((first) => first <= disc);
      const place = discOf(this.data.tree, this.levels[level], disc - this.firstDiscs[level]);
      return { score, cylinder: { ...place, from: this.axis.moment[from], to: this.axis.moment[to], sign } };
    });
  }

  private slot(lane: number, sign: number): number {
    return this.at.best + (sign > 0 ? lane : LANES + lane) * BEST_BYTES;
  }

  private run(deal: (lane: number, out: Int32Array) => void): void {
    const { workspace, at, times } = this;
    workspace.kernels.useScan(
      times.length,
      at.lanes,
      at.factorials,
      at.before,
      at.furthest,
      SIZE_BONUS,
      SMALL_WINDOW,
      at.best,
    );
    for (let lane = 0; lane < LANES; lane++) {
      deal(lane, workspace.i32(at.dealt, times.length));
      workspace.kernels.dealLane(lane, at.dealt, at.order);
    }
    workspace.f64(at.best, (2 * LANES * BEST_BYTES) / 8).fill(NO_SCORE);
    for (const sweep of this.sweeps) sweep();
  }

  private smallSweep(discs: readonly [number, number, number, number, number]): () => void {
    const { workspace, axis, data } = this;
    const list = workspace.reserve(LIST_ROOM * VECTOR);
    const size = (LIST_ROOM + 1) * LIST_ROOM * LANES;
    const records = workspace.reserve(4 * size);
    const thinning = this.times.length > EVERY_COUNT_EVENTS ? 3 : 31;
    const lastCut = axis.cuts[axis.cuts.length - 1];
    return () => {
      workspace.i32(records, size).fill(lastCut);
      workspace.kernels.scanSmallDiscs(...discs, list, records, data.limits.ongoing ? lastCut : 0, thinning);
    };
  }

  private largeSweep(level: Level, discs: readonly [number, number, number, number, number]): () => void {
    const { workspace, axis, data } = this;
    const n = this.times.length;
    const edges = equalCountEdges(data, axis, clamp(binBudget(n) / level.centres, FEWEST_BINS, MOST_BINS));
    const bins = edges.length - 1;
    const binOfCut = new Uint16Array(2 * Math.ceil(axis.before.length / 2));
    for (let bin = 0; bin < bins; bin++) binOfCut.fill(bin, edges[bin], edges[bin + 1]);
    const { list, ends } = packPeriods(periodsOver(edges, axis, data.limits.ongoing), edges, axis);
    const [ofCut, edgesAt, listAt, endsAt] = [
      new Int32Array(binOfCut.buffer),
      Int32Array.from(edges),
      list,
      ends,
    ].map((values) => workspace.copy(values));
    // Adding up a unit's row of bins beats counting its events again, where it has more events than there are bins.
    const units = level.units ? level.units.length - 1 : 0;
    const table =
      units > 0 && units * bins < Math.min(2 * LANES * n, LARGEST_TABLE)
        ? workspace.reserve(units * bins * VECTOR)
        : 0;
    const [counts, excess] = [workspace.alloc((bins + 1) * VECTOR), workspace.alloc((bins + 1) * VECTOR)];
    const size = SIZE_CLASSES * ends.length * LANES;
    const signs = data.limits.cold ? 2 : 1;
    const records = workspace.reserve(4 * size * signs);
    const [least] = new Int32Array(Float32Array.of(LEAST_DEVIATIONS).buffer);
    return () => {
      const { kernels } = workspace;
      workspace.i32(records, size * signs).fill(least);
      kernels.useBins(bins, ofCut, edgesAt, listAt, endsAt, ends.length);
      if (table) kernels.tabulateUnits(table, discs[4], units);
      kernels.scanLargeDiscs(...discs, table, counts, excess, records, signs > 1 ? records + 4 * size : 0);
    };
  }
}
