// Chooses the number of maps and their smoothing by five-fold cross-validation. The gain of a fit over one map is the
// mean of log S at the held-out events, with S from factorise.ts. Its standard error treats the events as independent.
//
// The axis of time is chosen with two maps. For each number of maps, the numbers of districts and of knots then climb
// their ladders to a local best. Another map, up to six, is kept if its further gain exceeds 2√2 standard errors and is
// at least a twentieth of the gain so far. The gains are those of the chosen smoothing, so they are a little
// optimistic.
import type { Centres, Sites } from '../sites';
import { foldTables, summed, type TimeAxis } from '../time-axes';
import { districtBasis, expand, knotBasis } from './basis';
import {
  addMap,
  type Bases,
  type Factors,
  oneMap,
  ratioAt,
  type SparseTable,
  sparseTable,
  toUnitMass,
} from './factorise';

/** The usual number in cross-validation. */
export const FOLDS = 5;
/** A convention: more maps would no longer be a summary that can be read. */
export const MOST_MAPS = 6;
/**
 * Another map must gain this many standard errors, and this share of the gain so far. Folds predict each other, which
 * can double the variance: hence √2 on the usual 2. The share is a convention, without which a large file would get
 * maps that are certain but trivial.
 */
const LEAST_GAIN = { errors: 2 * Math.SQRT2, share: 0.05 };

/** A gain in log-likelihood for each held-out event, in nats. exp(gain) is how many times as likely each becomes. */
export interface Gain {
  mean: number;
  standardError: number;
}

/** The events of one axis of time, all together and as each fold's training and held-out parts. */
export interface Split {
  axis: TimeAxis;
  all: SparseTable;
  folds: { training: SparseTable; heldOut: SparseTable }[];
}

/** One smoothing and number of maps, fitted without each fold in turn. */
export interface Trial {
  split: Split;
  districts: Centres;
  bases: Bases;
  count: number;
  /** With G by site and π by bin. */
  fits: { factors: Factors; maps: Float64Array; shares: Float64Array }[];
  /** The held-out log-likelihood over one map's. */
  score: number;
}

export function splitOf(sites: Sites, axis: TimeAxis, foldOf: Uint8Array): Split {
  const tables = foldTables(sites, axis, foldOf, FOLDS);
  const all = summed(tables);
  const folds = tables.map((table) => ({
    training: sparseTable(
      all.map((count, cell) => count - table[cell]),
      axis.bins,
    ),
    heldOut: sparseTable(table, axis.bins),
  }));
  return { axis, all: sparseTable(all, axis.bins), folds };
}

/** `fewer` is the same smoothing with one map less, if any but one map is wanted to start from. */
export function tryMaps(smoothing: Pick<Trial, 'split' | 'districts' | 'bases'>, fewer?: Trial): Trial {
  const { split, bases } = smoothing;
  const count = (fewer?.count ?? 1) + 1;
  let score = 0;
  const fits = split.folds.map(({ training, heldOut }, fold) => {
    const factors = addMap(training, bases, fewer?.fits[fold].factors ?? oneMap(bases));
    const maps = toUnitMass(expand(bases.space, factors.districts, count), split.all.bySite);
    const shares = expand(bases.time, factors.knots, count);
    for (let c = 0; c < heldOut.count.length; c++)
      score += heldOut.count[c] * Math.log(ratioAt(maps, shares, count, heldOut.site[c], heldOut.bin[c]));
    return { factors, maps, shares };
  });
  return { ...smoothing, count, fits, score };
}

/** S at each event, from the fit that did not see it. */
export function heldOutRatios({ split, fits, count }: Trial, sites: Sites, foldOf: Uint8Array): Float64Array {
  const { of } = split.axis;
  const ratios = new Float64Array(of.length);
  for (let i = 0; i < of.length; i++) {
    const { maps, shares } = fits[foldOf[i]];
    ratios[i] = of[i] < 0 ? 1 : ratioAt(maps, shares, count, sites.of[i], of[i]);
  }
  return ratios;
}

/** The mean log of `ratios`, each divided by its `baseline` if there is one. */
export function gainOf(ratios: Float64Array, baseline?: Float64Array): Gain {
  const n = ratios.length;
  let [total, squares] = [0, 0];
  for (let i = 0; i < n; i++) {
    const gain = Math.log(baseline ? ratios[i] / baseline[i] : ratios[i]);
    total += gain;
    squares += gain * gain;
  }
  return { mean: total / n, standardError: Math.sqrt(Math.max(0, squares - total ** 2 / n) / (n * (n - 1))) };
}

export function isClear({ mean, standardError }: Gain): boolean {
  return mean > LEAST_GAIN.errors * standardError;
}

/** Numbers of knots, about doubling, up to one for each bin. */
export function knotLadder({ bins, cycle }: TimeAxis): number[] {
  const ladder: number[] = [];
  for (let gaps = cycle ? 3 : 1; gaps < 0.7 * bins; gaps *= 2) ladder.push(cycle ? gaps : gaps + 1);
  return [...ladder, bins];
}

function districtLadder(sites: Sites): Centres[] {
  return [...sites.coarser.slice(1), { x: sites.x, y: sites.y }];
}

/** An axis of time, and a rung on the ladders of districts and of knots. */
type Rungs = [axis: number, space: number, time: number];

export interface Choice {
  /** Null where one map is enough. */
  trial: Trial | null;
  ratios: Float64Array | null;
  /** Over one map, for each number of maps tried from 2 on. */
  gains: Gain[];
}

export function chooseMaps(sites: Sites, axes: TimeAxis[], foldOf: Uint8Array): Choice {
  const splits = axes.map((axis) => splitOf(sites, axis, foldOf));
  const inSpace = districtLadder(sites).map((districts) => ({
    districts,
    basis: districtBasis(districts, sites),
  }));
  const inTime = axes.map((axis) => knotLadder(axis).map((knots) => knotBasis(axis, knots)));
  const trials = new Map<string, Trial>();
  const trialAt = (rungs: Rungs, count: number): Trial => {
    const [axis, space, time] = rungs;
    const key = `${rungs} ${count}`;
    const { districts, basis } = inSpace[space];
    const trial =
      trials.get(key) ??
      tryMaps(
        { split: splits[axis], districts, bases: { space: basis, time: inTime[axis][time] } },
        count > 2 ? trialAt(rungs, count - 1) : undefined,
      );
    trials.set(key, trial);
    return trial;
  };
  const bestOf = (list: Rungs[], count: number) =>
    list.reduce((a, b) => (trialAt(b, count).score > trialAt(a, count).score ? b : a));
  const climb = (from: Rungs, count: number): Rungs => {
    const [axis, space, time] = from;
    // More maps never want coarser smoothing than fewer did by enough to matter.
    const steps = (count > 2 ? [1] : [1, -1]).flatMap((step): Rungs[] => [
      [axis, space + step, time],
      [axis, space, time + step],
    ]);
    const best = bestOf([from, ...steps.filter(([, s, t]) => inSpace[s] && inTime[axis][t])], count);
    return best === from ? from : climb(best, count);
  };

  // Quick alternation is invisible at coarser rungs, and small districts likewise, so climbing alone would miss them.
  const middle = Math.min(2, inSpace.length - 1);
  const starts = inTime.map((ladder, axis) => {
    const [, , time] = bestOf(
      ladder.map((_, rung): Rungs => [axis, middle, rung]),
      2,
    );
    return bestOf(
      inSpace.map((_, space): Rungs => [axis, space, time]),
      2,
    );
  });
  let rungs = bestOf(starts, 2);
  const choice: Choice = { trial: null, ratios: null, gains: [] };
  for (let count = 2; count <= MOST_MAPS; count++) {
    rungs = climb(rungs, count);
    const trial = trialAt(rungs, count);
    const ratios = heldOutRatios(trial, sites, foldOf);
    const step = gainOf(ratios, choice.ratios ?? undefined);
    const soFar = choice.gains.at(-1)?.mean ?? 0;
    choice.gains.push(gainOf(ratios));
    if (!isClear(step) || step.mean < LEAST_GAIN.share * soFar) break;
    Object.assign(choice, { trial, ratios });
  }
  return choice;
}
