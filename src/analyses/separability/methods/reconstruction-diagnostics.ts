import { formatP, percent } from '../../../exports/p-values';
import type { Reach } from '../../../stats/clustering/pairs';
import { globalEnvelope } from '../../../stats/envelope/global';
import { type Band, bandOf } from '../../../stats/intervals';
import type { Events } from '../../../stats/pattern';
import type { Terms } from '../../../stats/reconstruction/reconstruct';
import { indices, mean } from '../../../stats/summary';
import type { Checked, Plan } from './reconstruction-tasks';
import type { Tuning } from './reconstruction-tuning';

/** Beyond these, the reconstructions are not clustered as the data are. */
const TOLERATED = { K: 0.1, D: 0.05 };
/** The level of the check by J, as in the paper. */
export const J_LEVEL = 0.05;

/** The data's J-function in a global ERL envelope of the reconstructions'. NaN in the cells where any of them has none. */
export interface JCheck extends Band {
  reach: Reach;
  p: number;
}

/** Null where no cell has a value in every curve, as in a window too narrow for the reach. The data's curve is first. */
export function checkJ(curves: Float64Array[], reach: Reach): JCheck | null {
  const [first, ...others] = curves;
  const cells = [...indices(first.length)].filter((cell) => curves.every((J) => Number.isFinite(J[cell])));
  if (cells.length === 0) return null;
  const { p, observed, lower, upper } = globalEnvelope(
    curves.map((J) => cells.map((cell) => J[cell])),
    { measure: 'erl', alternative: 'two-sided', alpha: J_LEVEL },
  );
  const spread = (values: ArrayLike<number>) =>
    first.map((_, cell) => values[cells.indexOf(cell)] ?? Number.NaN);
  const means = cells.map((cell) => mean(others.map((J) => J[cell])));
  return {
    reach,
    p,
    data: spread(observed),
    mean: spread(means),
    lower: spread(lower),
    upper: spread(upper),
  };
}

export interface ReconstructionDiagnostics {
  tuning: Tuning;
  replicates: number;
  /** The first reconstruction, and the weighted terms of its energy as it went. */
  example: Events;
  trace: { iteration: number; terms: Terms }[];
  meanIterations: number;
  /** Laid out as in `Summaries`. */
  K: Band;
  D: Band;
  J: JCheck | null;
  /** Root mean square distance from the data to the reconstructions' mean: relative for √K, in shares of the events for D_k. */
  misfit: { K: number; D: number };
  warnings: string[];
}

function fitWarnings(misfit: ReconstructionDiagnostics['misfit'], cutShort: number): string[] {
  const faults = [
    misfit.K > TOLERATED.K && `√K is off by ${percent(misfit.K)}`,
    misfit.D > TOLERATED.D && `the neighbour fractions are off by ${percent(misfit.D)} of the events`,
  ].filter(Boolean);
  if (faults.length === 0) return [];
  const remedy =
    cutShort > 0.5
      ? 'Most searches ran out of proposals: allow more (--iterations).'
      : 'Let the search run longer (--rejections), give that term more weight (--energy-weights) or use finer bandwidths (--margin-bandwidth).';
  return [
    `The reconstructions do not cluster as the data do: ${faults.join(', and ')}. The p-value may mislead. ${remedy}`,
  ];
}

function jWarnings(J: JCheck | null): string[] {
  if (!J || J.p > J_LEVEL) return [];
  return [
    `The data's J-function is unlike the reconstructions' (p = ${formatP(J.p)}), so they miss something of how the events lie at short range, and the p-value may mislead. Try more neighbours or a longer search (--neighbours, --rejections).`,
  ];
}

export function diagnose(plan: Plan, tuning: Tuning, made: Checked[]): ReconstructionDiagnostics {
  const { target, search } = plan;
  const K = bandOf(
    target.summaries.K,
    made.map((one) => one.K),
  );
  const D = bandOf(
    target.summaries.D,
    made.map((one) => one.D),
  );
  const J = checkJ(
    [plan, ...made].map((one) => one.J),
    plan.jReach,
  );
  const rootMisfit = mean(K.data.map((value, cell) => (Math.sqrt(value) - Math.sqrt(K.mean[cell])) ** 2));
  const misfit = {
    K: Math.sqrt(rootMisfit / (mean(K.data) || mean(K.mean) || 1)),
    D: Math.sqrt(mean(D.data.map((value, cell) => (value - D.mean[cell]) ** 2))),
  };
  const iterations = made.map(({ trace }) => trace[trace.length - 1].iteration);
  return {
    tuning,
    replicates: made.length,
    example: made[0].events,
    trace: made[0].trace.map(({ iteration, terms }) => ({
      iteration,
      terms: terms.map((term, i) => term * search.weights[i]) as Terms,
    })),
    meanIterations: mean(iterations),
    K,
    D,
    J,
    misfit,
    warnings: [
      ...fitWarnings(misfit, mean(iterations.map((count) => Number(count === search.iterations)))),
      ...jWarnings(J),
    ],
  };
}
