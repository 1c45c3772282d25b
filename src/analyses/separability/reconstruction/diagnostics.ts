import { percent } from '../../../exports/p-values';
import { type Band, bandOf } from '../../../stats/band';
import type { Events } from '../../../stats/pattern';
import type { Reconstruction, Terms } from '../../../stats/reconstruction/reconstruct';
import { mean } from '../../../stats/summary';
import type { Plan } from './tasks';
import type { Tuning } from './tuning';

/** Beyond these, the reconstructions are not clustered as the data are. */
const TOLERATED = { K: 0.1, D: 0.05 };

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

export function diagnose(
  { target, search }: Plan,
  tuning: Tuning,
  made: Reconstruction[],
): ReconstructionDiagnostics {
  const K = bandOf(
    target.summaries.K,
    made.map((one) => one.K),
  );
  const D = bandOf(
    target.summaries.D,
    made.map((one) => one.D),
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
    misfit,
    warnings: fitWarnings(misfit, mean(iterations.map((count) => Number(count === search.iterations)))),
  };
}
