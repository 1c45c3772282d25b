// The test of lasting change, which is Sepscope's own (docs/answer.md).
//
// With c_j the cosine cos πjs on the clock and φ features of place, Z_j = Σ_i c_j(t_i) φ(u_i) and G_jk = Z_j·Z_k.
// Under a fixed map with passing clusters the Z_j are nearly independent, and alike but for the clusters' spectrum
// f(j). So H_jk = G_jk / √(f_j f_k) looks the same after any rotation of the cosines, whereas a lasting change
// makes dᵀHd large for d a trend, an arch or a step. Each replicate is a random rotation and a likely spectrum.

import type { Events } from '../pattern';
import { Random } from '../random';
import type { Workspace } from '../simd/workspace';
import { countBelow, mean, sum } from '../summary';
import { roughMinusLogP } from '../tests/statistic';
import { dot } from '../vectors';
import { asVectors, cosines, type EventClock, eventClock, shortestSpell } from './clock';
import { ASPECTS, type Aspect, type Places, placesOf, tickSums } from './places';
import { likelySpectra } from './spectrum';

export const TICKS = 128;
/** Cosines from which the spectrum is fitted, and the slowest of them, which are rotated. */
const FITTED = 32;
export const ROTATED = 12;
/** With fewer, one passing cluster looks like a change. */
export const FEWEST = { events: 20, times: 5 };
/** Nor can anything be told where one time takes up more of the clock than this. */
const LONGEST_TICK = 0.35;
/** The share of the clock that a cluster may last, by the measured false alarms. */
const CLUSTER_SHARE = 0.1;

/** The weights of the parts of the statistic. */
const ASPECT_WEIGHTS: Record<Aspect, number> = { position: 1, outline: 0.5, districts: 1 };
const WEIGHTS = { trend: 1, arch: 0.3, step: 0.03 };
/** Where a step is sought. Nearer the ends it could be one cluster. */
const STEPS = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];

export interface LastingTest {
  /** The statistic of the data, then of each replicate. */
  values: Float64Array;
  /** How long a cluster may last before it counts as change, in the units of time. */
  clusterDuration: number;
  /** What the test looked at, from which a change can be described. The features are in the workspace. */
  seen: { clock: EventClock; places: Places; sums: Float64Array[] };
}

/** Why nothing can be told. */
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
    { vector: trend, weight: WEIGHTS.trend },
    { vector: arch, weight: WEIGHTS.arch },
    ...steps.map((vector) => ({ vector, weight: WEIGHTS.step })),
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

/** H of one aspect, from the swings of its features, with the mean and variance of vᵀHv for a random unit v. */
function whitenedGram(swings: Float64Array[], spectrum: Float64Array) {
  const size = spectrum.length;
  const whitened = Array.from(spectrum, (power, j) =>
    Float64Array.from(swings, (z) => z[j] / Math.sqrt(power)),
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
  const swings = sums.map((own) => Float64Array.from(waves, (wave) => dot(wave, own)));
  const swingsOf = (aspect: Aspect) => swings.slice(...places.columns[aspect]);

  // Districts have the most features, and so show the spectrum best.
  const districts = swingsOf('districts');
  const spectra = likelySpectra(Float64Array.from(waves, (_, j) => sum(districts.map((z) => z[j] ** 2))));
  const spectrum = new Float64Array(size).map((_, j) => sum(spectra.map((s) => s.chance * s.power[j])));
  const grams = ASPECTS.map((aspect) => ({
    ...whitenedGram(swingsOf(aspect), spectrum),
    weight: ASPECT_WEIGHTS[aspect],
  }));

  const shapes = shapesOn(clock).map(({ vector, weight }) => {
    const direction = toUnit(spectrum.map((power, j) => dot(vector, waves[j]) / Math.sqrt(power)));
    // How much more power this direction would have than the rest, if each spectrum were the true one.
    const excess = spectra.map(({ power }) => {
      const ratios = spectrum.map((used, j) => power[j] / used);
      return sum(ratios.map((ratio, j) => ratio * direction[j] ** 2)) / mean(ratios);
    });
    const doubt = sum(spectra.map(({ chance }, at) => chance * (excess[at] - 1) ** 2));
    return { direction, weight, excess, doubt };
  });

  const rotation = Array.from(spectrum, (_, j) => spectrum.map((_, k) => Number(j === k)));
  const turned = new Float64Array(size);
  const values = new Float64Array(replicates + 1).map((_, k) => {
    let drawn = -1;
    if (k > 0) {
      const random = new Random(seed, 'lasting', k);
      drawRotation(rotation, random);
      for (let left = random.uniform(); left >= 0 && drawn < spectra.length - 1; )
        left -= spectra[++drawn].chance;
    }
    let total = 0;
    for (const { direction, weight, excess, doubt } of shapes) {
      for (let j = 0; j < size; j++) turned[j] = dot(rotation[j], direction);
      for (const { rows, centre, variance, weight: own } of grams) {
        let power = 0;
        for (let j = 0; j < size; j++) power += turned[j] * dot(rows[j], turned);
        if (k > 0) power *= excess[drawn];
        total += weight * own * Math.exp(roughMinusLogP(power, centre, variance + doubt * centre ** 2));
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
