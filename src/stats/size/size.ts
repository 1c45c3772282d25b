// The size of a change. The estimator is Sepscope's own. The share of the events that would have to move for the map to
// be fixed is the total variation distance between their density f(u, t) and the product of its margins:
//
//   ½ ∫ |f(u, t) − f(u) f(t)| = the largest, over sets A, of P(A) − P_separable(A).
//
// So any set A gives a lower bound. On m independent events that did not choose the set, it has the unbiased estimate
//
//   D = Σ_i 1_A(u_i, t_i) / m − Σ_{i≠j} 1_A(u_i, t_j) / (m (m − 1)).
//
// The events are counted by site and by bin of time, and dealt at random into five folds. A fold's set is where the
// smoothed excess of the other four (excess.ts) is above a threshold; `complete` adds to it where that is positive. The
// axis of time, the smoothing and the threshold are chosen among those four alone: each is measured on the set of the
// other three, and the largest sum of mD, less its standard error, wins. Only the margins, which say nothing of a link,
// are taken from all the events.
//
// The share is Σ mD / n over the folds, clamped to [0, 1], so it is biased upwards where the truth is near 0. Its
// variance is the sum of the folds', each from the events' influences on D. The interval reaches 1.96 √2 standard
// errors each way, and is clamped likewise. Its upper end is then raised to that of the single choice with the largest
// Σ mD, and to at least 1 − 0.025^(1/n). With under 10 events the share is 0, and the interval is [0, 1].
//
// The grids of choices below are design choices. They bear on how near the bound comes to the truth, and docs/answer.md
// has the measured coverage.
import type { Calendar, Cycle } from '../calendar';
import { clamp } from '../numbers';
import type { Events } from '../pattern';
import { findSites, siteKernels } from '../sites';
import { mean, sum } from '../summary';
import {
  dealFolds,
  foldTables,
  type Margins,
  marginsOf,
  summed,
  type TimeAxis,
  timeAxes,
} from '../time-axes';
import { type Excess, excessOf, smoothInSpace, smoothInTime, timeWidths } from './excess';

export interface Size {
  /** An estimate of a lower bound on the share of events that would have to move, clamped to [0, 1]. */
  share: number;
  /** At 95%. The upper end is that of the best set tried: finer changes than the events can show lie beyond it. */
  interval: [lower: number, upper: number];
  /** The cycle around which most folds found their set; null for time itself. */
  cycle: Cycle | null;
}

/** The usual number in cross-validation. Choosing within the folds costs a set for each pair of them. */
const FOLDS = 5;
/** A fold must hold two events to compare one's place with another's time. */
const FEWEST_EVENTS = 2 * FOLDS;
/** Shares of the events that the kernels in space cover, in steps of about four. The last is each site alone. */
const BUMP_SHARES = [1 / 2, 1 / 7, 1 / 28, 0];
/**
 * A set is where the excess is over so many standard deviations: 0 for a broad change, and for a sharp outbreak a level
 * that chance passes in few cells.
 */
const THRESHOLDS = [0, 2.5];
/**
 * The variance of a smoothed count over its mean, which is a squared kernel's mass over the kernel's own: ½ for the
 * Gaussian, times ⅔ for the triangle. It is too low where there is little smoothing, which only lowers the threshold.
 */
const SQUARED_KERNEL = 1 / 3;
/**
 * The normal quantile for 95%, widened: folds choose each other's sets, which can double the variance of their mean.
 */
const Z = 1.96 * Math.SQRT2;
/** The most sites and bins. More events can show finer changes, and the cost grows with the product of the two. */
const resolutionFor = (events: number) =>
  events > 50_000 ? [160, 160] : events > 2000 ? [96, 96] : [64, 48];

/** One fold's estimate for one set, as a count of events, and its variance. */
interface Measure {
  moved: number;
  variance: number;
}

/** A way to choose a set: what each fold measures on the others' set, and how well those others did without it. */
interface Candidate {
  cycle: Cycle | null;
  measures: Measure[];
  innerScores: number[];
}

function added(measures: Measure[]): Measure {
  return {
    moved: sum(measures.map(({ moved }) => moved)),
    variance: sum(measures.map(({ variance }) => variance)),
  };
}

/** The events of one fold, as the cells that hold any. */
function measurer(table: Float64Array, bins: number) {
  const { bySite, byBin, total } = marginsOf(table, bins);
  const cells: number[] = [];
  for (let cell = 0; cell < table.length; cell++) if (table[cell]) cells.push(cell);
  const [ofSite, ofBin] = [new Float64Array(bySite.length), new Float64Array(bins)];
  return (set: Uint8Array): Measure => {
    if (total < 2) return { moved: 0, variance: 0 };
    // The separable mass of the set, given each site and given each bin.
    ofBin.fill(0);
    let separable = 0;
    for (let site = 0; site < bySite.length; site++) {
      const count = bySite[site];
      if (!count) continue;
      let row = 0;
      for (let bin = 0, cell = site * bins; bin < bins; bin++, cell++) {
        row += set[cell] * byBin[bin];
        ofBin[bin] += set[cell] * count;
      }
      ofSite[site] = row;
      separable += row * count;
    }
    // An event's influence is its being in the set, less those two masses.
    let [inside, influences, squares] = [0, 0, 0];
    for (const cell of cells) {
      const influence = set[cell] - (ofSite[Math.floor(cell / bins)] + ofBin[cell % bins]) / total;
      inside += table[cell] * set[cell];
      influences += table[cell] * influence;
      squares += table[cell] * influence ** 2;
    }
    const unbiased = total / (total - 1);
    return {
      moved: unbiased * (inside - separable / total),
      variance: unbiased ** 2 * Math.max(0, squares - influences ** 2 / total),
    };
  };
}

/**
 * An excess in one district and spell leaves that district short at other times, and other places short in that spell.
 * So all the rest has a faint excess, which holds as many events again. This adds to the set A each cell with
 * P(A | site) + P(A | bin) < P(A), all under separability.
 */
function complete(set: Uint8Array, { bySite, byBin, total }: Margins): void {
  const bins = byBin.length;
  const [ofSite, ofBin] = [new Float64Array(bySite.length), new Float64Array(bins)];
  let mass = 0;
  for (let cell = set.indexOf(1); cell >= 0; cell = set.indexOf(1, cell + 1)) {
    const site = Math.floor(cell / bins);
    ofSite[site] += byBin[cell % bins] / total;
    ofBin[cell % bins] += bySite[site] / total;
    mass += (bySite[site] * byBin[cell % bins]) / total ** 2;
  }
  for (let site = 0, cell = 0; site < bySite.length && mass > 0; site++)
    for (let bin = 0, left = mass - ofSite[site]; bin < bins; bin++, cell++)
      set[cell] |= +(left > ofBin[bin]);
}

/** Measures one smoothing at each threshold. Leaving out folds f and g gives one set, on which both are measured. */
function candidatesOf(
  folds: Excess[],
  measure: ReturnType<typeof measurer>[],
  margins: Margins,
  cycle: Cycle | null,
): Candidate[] {
  const cells = folds[0].cells.length;
  const all = summed(folds.map((fold) => fold.cells));
  const [sd, set] = [new Float64Array(cells), new Uint8Array(cells)];
  // The standard deviation under independence. The margins say nothing of the link, so all folds may give them.
  const [bySite, byBin] = [summed(folds.map((fold) => fold.bySite)), summed(folds.map((fold) => fold.byBin))];
  const { total } = margins;
  for (let site = 0, cell = 0; site < bySite.length; site++)
    for (let bin = 0; bin < byBin.length; bin++)
      sd[cell++] = Math.sqrt(bySite[site] * byBin[bin] * (SQUARED_KERNEL / total));

  return THRESHOLDS.map((threshold) => {
    const table = folds.map((): Measure[] => []);
    for (let f = 0; f < FOLDS; f++)
      for (let g = f; g < FOLDS; g++) {
        const [first, second, both] = [folds[f].cells, folds[g].cells, Number(f !== g)];
        const level = threshold * Math.sqrt(1 - (1 + both) / FOLDS) + 1e-9;
        for (let cell = 0; cell < cells; cell++)
          set[cell] = +(all[cell] - first[cell] - both * second[cell] > level * sd[cell]);
        if (threshold > 0) complete(set, margins);
        table[f][g] = measure[g](set);
        if (both) table[g][f] = measure[f](set);
      }
    const innerScores = table.map((row, f) => {
      const { moved, variance } = added(row.filter((_, g) => g !== f));
      return moved - Math.sqrt(variance);
    });
    return { cycle, measures: table.map((row, f) => row[f]), innerScores };
  });
}

function candidatesOn(axis: TimeAxis, tables: Float64Array[], kernels: Float64Array[][]): Candidate[] {
  const measure = tables.map((table) => measurer(table, axis.bins));
  const margins = marginsOf(summed(tables), axis.bins);
  return kernels.flatMap((kernel) => {
    const inSpace = tables.map((table) => smoothInSpace(table, axis.bins, kernel));
    return timeWidths(axis).flatMap((width) =>
      candidatesOf(
        inSpace.map((table) => excessOf(smoothInTime(table, axis, width))),
        measure,
        margins,
        axis.cycle,
      ),
    );
  });
}

/** Events are in canonical order. With a calendar, changes around the day, week and year are seen too. */
export function estimateSize(pattern: Events, seed: number, calendar?: Calendar): Size {
  const n = pattern.t.length;
  if (n < FEWEST_EVENTS) return { share: 0, interval: [0, 1], cycle: null };
  const [siteCount, binCount] = resolutionFor(n);
  const sites = findSites(pattern, siteCount);
  const kernels = siteKernels(sites, BUMP_SHARES);
  const foldOf = dealFolds(n, FOLDS, seed, 'size');
  const candidates = timeAxes(pattern.t, binCount, calendar).flatMap((axis) =>
    candidatesOn(axis, foldTables(sites, axis, foldOf, FOLDS), kernels),
  );

  const chosen = Array.from({ length: FOLDS }, (_, f) =>
    candidates.reduce((a, b) => (b.innerScores[f] > a.innerScores[f] ? b : a)),
  );
  const bound = ({ moved, variance }: Measure, z: number) =>
    clamp((moved + z * Math.sqrt(variance)) / n, 0, 1);
  const measured = added(chosen.map(({ measures }, f) => measures[f]));
  const best = candidates
    .map(({ measures }) => added(measures))
    .reduce((a, b) => (b.moved > a.moved ? b : a));
  const usual = chosen.find(({ cycle }) => mean(chosen.map((other) => Number(other.cycle === cycle))) > 0.5);
  // A smaller share may hold none of the n events, though the folds of a handful then show no variance at all.
  const unseen = 1 - 0.025 ** (1 / n);
  return {
    share: bound(measured, 0),
    interval: [bound(measured, -Z), Math.max(bound(measured, Z), bound(best, Z), unseen)],
    cycle: usual?.cycle ?? null,
  };
}
