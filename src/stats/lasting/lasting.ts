// The test of lasting change, which is Sepscope's own. test/stats/lasting-formula.test.js spells it out plainly.
//
// clock.ts cuts the n events into B ticks and gives orthonormal cosines c_j over them. places.ts gives three sets of
// features of place, called aspects, and their standardised sum Y_b in tick b. For each aspect, the map's coefficient
// of cosine j is the vector
//
//   Z_j = Σ_b c_j(b) Y_b,   j = 1 … J = min(32, ⌊n/2⌋, B − 1).
//
// Under a fixed map with passing clusters the Z_j are nearly independent, and alike but for a factor √f(j), where f is
// the clusters' spectrum. spectrum.ts gives candidates f_m with posterior weights π_m, and f is their mean Σ π_m f_m.
// Over the K = min(12, J) slowest cosines,
//
//   H_jk = Z_j·Z_k / √(f(j) f(k))
//
// then has nearly the same distribution after any rotation, whereas a lasting change makes dᵀHd large in its own
// direction d. The shapes of change that are sought are a trend, an arch and up to seven steps. A shape g has the unit
// vector d with d_j ∝ ⟨g, c_j⟩ / √f(j). The statistic is
//
//   T = log Σ_shapes Σ_aspects w_shape w_aspect exp L(dᵀHd; μ, σ² + v μ²),
//
// where L(value; mean, variance) is `roughMinusLogP`, so that T is the logarithm of a weighted sum of rough 1/p. The
// weights are the constants below. μ and σ² are the mean and variance of dᵀHd for a uniformly random unit d, and v adds
// the uncertainty of the spectrum:
//
//   μ = tr H / K,   σ² = 2 (tr H² / K − μ²) / (K + 2),
//   v = Σ_m π_m (e_m − 1)²,   e_m = Σ_j d_j² r_mj / (Σ_j r_mj / K),   r_mj = f_m(j) / f(j).
//
// A replicate draws a uniformly random orthogonal matrix R, and a spectrum m with probability π_m. It is T with each
// dᵀHd replaced by e_m (Rd)ᵀH(Rd).
//
// The test is not exact. Its constants are design choices that no theory fixes, and docs/answer.md has the level and
// the power that were measured with them.
import type { Events } from '../pattern';
import { Random } from '../random';
import type { Workspace } from '../simd/workspace';
import { countBelow, mean, sum } from '../summary';
import { roughMinusLogP } from '../tests/statistic';
import { dot } from '../vectors';
import { asVectors, cosines, type EventClock, eventClock, shortestSpell } from './clock';
import { ASPECTS, type Aspect, type Places, placesOf, tickSums } from './places';
import { likelySpectra } from './spectrum';

/** Four ticks for each fitted cosine, so that even the fastest is drawn with eight ticks a period. */
export const TICKS = 128;
/**
 * The most cosines that the spectrum is fitted from. The last has πjτ near 1 for the briefest cluster of spectrum.ts.
 */
const FITTED = 32;
/** The most cosines that are rotated. More would give a finer null, but would lean more on the fitted spectrum. */
export const ROTATED = 12;
/**
 * The test is refused with fewer events, where one passing cluster looks like a change. It is also refused with fewer
 * ticks (`times`), since five give four cosines, and only two of those can fit the spectrum.
 */
export const FEWEST = { events: 20, times: 5 };
/**
 * The test is refused where one tick holds more of the clock than this, which takes heavily tied times. A cluster at
 * that one time would look like a change that lasts a third of the record.
 */
const LONGEST_TICK = 0.35;
/**
 * The share of the clock that a cluster may last, by the measured false alarms. It is reported, and is no part of T.
 */
const CLUSTER_SHARE = 0.1;

/** The outline includes the position, so it gets half the weight, lest a plain move be counted twice in full. */
const ASPECT_WEIGHTS: Record<Aspect, number> = { position: 1, outline: 0.5, districts: 1 };
/**
 * These act as prior weights. A trend comes first, since any one-way change shows in it. An arch or a step is more like
 * a long cluster, and the seven steps together weigh less than the arch.
 */
const SHAPE_WEIGHTS = { trend: 1, arch: 0.3, step: 0.03 };
/** The points of the clock at which a step is sought. Nearer the ends it could be one cluster. */
const STEPS = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];

export interface LastingTest {
  /** The statistic of the data, then of each replicate. */
  values: Float64Array;
  /** How long a cluster may last before it counts as change, in the units of time. */
  clusterDuration: number;
  /** What the test looked at, from which a change can be described. The features are in the workspace. */
  seen: { clock: EventClock; places: Places; sums: Float64Array[] };
}

/** Why the test is refused: see `FEWEST` and `LONGEST_TICK`, and for the places `placesOf`. */
export type TooFew = 'events' | 'times' | 'places';

export const TREND = (s: number) => Math.cos(Math.PI * s);
export const ARCH = (s: number) => Math.cos(2 * Math.PI * s);

/** The changes sought, as vectors over the ticks. A step leaves two ticks or more on each side. */
function shapesOn(clock: EventClock): { vector: Float64Array; weight: number }[] {
  const [trend, arch] = asVectors(clock, [TREND, ARCH]);
  const steps = STEPS.filter((at) => {
    const before = countBelow(clock.middle, at);
    return before >= 2 && clock.middle.length - before >= 2;
  }).flatMap((at) => asVectors(clock, [(s) => Number(s >= at)]));
  return [
    { vector: trend, weight: SHAPE_WEIGHTS.trend },
    { vector: arch, weight: SHAPE_WEIGHTS.arch },
    ...steps.map((vector) => ({ vector, weight: SHAPE_WEIGHTS.step })),
  ];
}

function toUnit(vector: Float64Array): Float64Array {
  const length = Math.sqrt(dot(vector, vector));
  for (let j = 0; j < vector.length; j++) vector[j] /= length;
  return vector;
}

/** Fills `rows` with a uniformly random orthogonal matrix. */
function drawRotation(rows: Float64Array[], random: Random): void {
  rows.forEach((row, j) => {
    random.normals(row);
    for (let k = 0; k < j; k++) {
      const along = dot(row, rows[k]);
      for (let i = 0; i < row.length; i++) row[i] -= along * rows[k][i];
    }
    toUnit(row);
  });
}

/** H of one aspect, from each feature's coefficients, with μ as `centre` and σ² as `variance`. */
function whitenedGram(coefficients: Float64Array[], spectrum: Float64Array) {
  const size = spectrum.length;
  const whitened = Array.from(spectrum, (power, j) =>
    Float64Array.from(coefficients, (z) => z[j] / Math.sqrt(power)),
  );
  const rows = whitened.map((own) => Float64Array.from(whitened, (other) => dot(own, other)));
  const centre = mean(rows.map((row, j) => row[j]));
  const variance = (2 * (mean(rows.map((row) => dot(row, row))) - centre ** 2)) / (size + 2);
  return { rows, centre, variance };
}

/** Events are in order of time. */
export function lastingTest(
  events: Events,
  { replicates, seed }: { replicates: number; seed: number },
  workspace: Workspace,
): LastingTest | TooFew {
  if (events.t.length < FEWEST.events) return 'events';
  const clock = eventClock(events.t, TICKS);
  if (clock.share.length < FEWEST.times || Math.max(...clock.share) > LONGEST_TICK) return 'times';
  const places = placesOf(events, workspace);
  if (!places) return 'places';
  const waves = cosines(clock, Math.min(FITTED, events.t.length >> 1));
  const size = Math.min(ROTATED, waves.length);
  const sums = tickSums(workspace, places, clock);
  const coefficients = sums.map((own) => Float64Array.from(waves, (wave) => dot(wave, own)));
  const coefficientsOf = (aspect: Aspect) => coefficients.slice(...places.columns[aspect]);

  // Districts have the most features, and so show the spectrum best.
  const districts = coefficientsOf('districts');
  const spectra = likelySpectra(Float64Array.from(waves, (_, j) => sum(districts.map((z) => z[j] ** 2))));
  const spectrum = new Float64Array(size).map((_, j) => sum(spectra.map((s) => s.posterior * s.power[j])));
  const grams = ASPECTS.map((aspect) => ({
    ...whitenedGram(coefficientsOf(aspect), spectrum),
    weight: ASPECT_WEIGHTS[aspect],
  }));

  const shapes = shapesOn(clock).map(({ vector, weight }) => {
    const direction = toUnit(spectrum.map((power, j) => dot(vector, waves[j]) / Math.sqrt(power)));
    // e_m: this direction's power over that of a random one, if spectrum m were the true one.
    const powerRatios = spectra.map(({ power }) => {
      const ratios = spectrum.map((used, j) => power[j] / used);
      return sum(ratios.map((ratio, j) => ratio * direction[j] ** 2)) / mean(ratios);
    });
    const ratioVariance = sum(spectra.map(({ posterior }, at) => posterior * (powerRatios[at] - 1) ** 2));
    return { direction, weight, powerRatios, ratioVariance };
  });

  const rotation = Array.from(spectrum, (_, j) => spectrum.map((_, k) => Number(j === k)));
  const rotated = new Float64Array(size);
  const values = new Float64Array(replicates + 1).map((_, k) => {
    let drawn = -1;
    if (k > 0) {
      const random = new Random(seed, 'lasting', k);
      drawRotation(rotation, random);
      for (let left = random.uniform(); left >= 0 && drawn < spectra.length - 1; )
        left -= spectra[++drawn].posterior;
    }
    let total = 0;
    for (const { direction, weight, powerRatios, ratioVariance } of shapes) {
      for (let j = 0; j < size; j++) rotated[j] = dot(rotation[j], direction);
      for (const { rows, centre, variance, weight: own } of grams) {
        let power = 0;
        for (let j = 0; j < size; j++) power += rotated[j] * dot(rows[j], rotated);
        if (k > 0) power *= powerRatios[drawn];
        total +=
          weight * own * Math.exp(roughMinusLogP(power, centre, variance + ratioVariance * centre ** 2));
      }
    }
    return Math.log(total);
  });
  return {
    values,
    clusterDuration: shortestSpell(events.t, clock, CLUSTER_SHARE),
    seen: { clock, places, sums },
  };
}
