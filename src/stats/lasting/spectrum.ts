// The spectrum of passing clusters: the power that they put in cosine j of the clock. It is modelled as
//
//   g(j) = 1 − b + b / (1 + (πjτ)²),
//
// which is white noise and a share b of noise whose correlation dies away exponentially over a time τ. Each of the 48
// pairs (b, τ) of a grid has the same prior weight, so no clustering at all (b = 0) has an eighth. Given the observed
// powers I_j of the cosines up to J, Whittle's log likelihood with the level profiled out is
//
//   ℓ = −(ν/2) [(J − 2) log(Σ_j I_j / g(j) / (J − 2)) + Σ_j log g(j)],   ν = 10,
//
// where the sums run over j = 3 … J, in which a lasting change has little power. Each candidate has a posterior weight
// in proportion to exp ℓ, and is scaled to sum to 1 over those same cosines.
import { sum } from '../summary';

/** Values of τ as shares of the clock, from about a tick upwards. The longest sets how long a cluster may last. */
const DURATIONS = [0.01, 0.02, 0.035, 0.05, 0.08, 0.12];
/** Values of b. They crowd towards 1, where the ratio of slow to fast power changes most quickly with b. */
const CLUSTERED_SHARES = [0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98];
/** The slowest cosines are the trend and the arch, where the change is sought, so they take no part in the fit. */
const UNFITTED = 2;
/**
 * ν, the degrees of freedom of one cosine's power. It is not estimated, but set well below the number of features,
 * which are unequal and move together under clustering. A low value keeps the posterior broad.
 */
const DEGREES_OF_FREEDOM = 10;

export interface Spectrum {
  /** These sum to 1 over the candidates. */
  posterior: number;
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
      return { shape, logLikelihood: (-DEGREES_OF_FREEDOM / 2) * (fitted * Math.log(level) + logShape) };
    }),
  );
  const best = Math.max(...candidates.map(({ logLikelihood }) => logLikelihood));
  const weights = candidates.map(({ logLikelihood }) => Math.exp(logLikelihood - best));
  const total = sum(weights);
  return candidates.map(({ shape }, at) => {
    const level = sum(shape.subarray(UNFITTED));
    return { posterior: weights[at] / total, power: shape.map((value) => value / level) };
  });
}
