// The power that passing clusters put in cosine j: f(j) ∝ 1 − b + b / (1 + (πjτ)²), as for a share b of
// correlation that dies away exponentially over a time τ. Each (b, τ) of a grid is weighed by Whittle's
// likelihood of the faster cosines, in which a lasting change has little power.
import { sum } from '../summary';

/** Values of τ, as shares of the clock. The longest sets how long a cluster may last. */
const DURATIONS = [0.01, 0.02, 0.035, 0.05, 0.08, 0.12];
const CLUSTERED_SHARES = [0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98];
/** The slowest cosines, where the change is sought, take no part in the fit. */
const UNFITTED = 2;
/** Degrees of freedom of one cosine's power: on the low side, so that the fit is never too sure. */
const FREEDOM = 10;

export interface Spectrum {
  /** Its weight; they sum to 1. */
  chance: number;
  power: Float64Array;
}

/** The spectra that could have given these powers of cosines 1, 2, …. */
export function likelySpectra(observed: Float64Array): Spectrum[] {
  const fitted = observed.length - UNFITTED;
  const candidates = DURATIONS.flatMap((duration) =>
    CLUSTERED_SHARES.map((share) => {
      const shape = observed.map((_, j) => 1 - share + share / (1 + (Math.PI * (j + 1) * duration) ** 2));
      let [level, logShape] = [Number.MIN_VALUE, 0];
      for (let j = UNFITTED; j < observed.length; j++) {
        level += observed[j] / shape[j] / fitted;
        logShape += Math.log(shape[j]);
      }
      return { shape, fit: (-FREEDOM / 2) * (fitted * Math.log(level) + logShape) };
    }),
  );
  const best = Math.max(...candidates.map(({ fit }) => fit));
  const weights = candidates.map(({ fit }) => Math.exp(fit - best));
  const total = sum(weights);
  return candidates.map(({ shape }, at) => {
    const level = sum(shape.subarray(UNFITTED));
    return { chance: weights[at] / total, power: shape.map((value) => value / level) };
  });
}
