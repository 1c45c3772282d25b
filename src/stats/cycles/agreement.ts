// Does the map depend on the phase of a cycle? The procedure is this project's own.
//
// Block b of whole cycles gives F_b: the detrended sums, over its events, of bumps in space times waves of the cycle.
// A cycle in the map points every F_b the same way, and clusters point each its own way. So the statistic is
//   T = Σ over pairs of blocks b < c of w_b w_c ⟨F_b, F_c⟩,   w_b = n_b / ‖F_b‖²,
// to which no single block can add, however large its cluster. Replicates flip the sign of each block, or, where
// blocks are few, turn each by a random phase. T is taken at several scales, with one harmonic and with two, each
// divided by its standard deviation under the null; the largest is ranked among the replicates' largest.
import { dot } from '../clustering/drift';
import { Random } from '../random';
import type { Sites } from '../sites';
import { sum } from '../summary';
import { WAVES } from './block-sums';

/** Shares of the events that the bumps cover: from a side of the map down to a district. */
export const BUMP_SHARES = [1 / 3, 1 / 10, 1 / 32];
const HARMONICS = WAVES / 2;
/** With fewer blocks, signs are too few to give a small p-value, and neighbours too many to do without. */
const MANY_BLOCKS = 12;
/** A block with fewer events does not count towards that. */
const FEWEST_IN_BLOCK = 3;
/** Statistics nearer than this are equal but for rounding. */
const TIE = 1e-9;

/** Each bump with mean 0 and variance 1 over the events, weighted by its site's share of them. */
export function standardBumps(kernel: Float64Array[], { count, of }: Sites): Float64Array[] {
  return kernel.map((bump, site) => {
    const mean = dot(bump, count) / of.length;
    const centred = bump.map((value) => value - mean);
    const squares = sum(centred.map((value, other) => value * value * count[other]));
    return centred.map((value) => (squares > 0 ? value * Math.sqrt(count[site] / squares) : 0));
  });
}

/** w_b F_b, by block, wave and bump. */
function weightedFeatures(
  sums: Float64Array[][],
  sizes: Float64Array,
  bumps: Float64Array[],
): Float64Array[][] {
  return sums.map((block, b) => {
    const features = block.map((wave) => Float64Array.from(bumps, (bump) => dot(bump, wave)));
    // Independent events give ‖F_b‖² = WAVES × n_b on average; a block is never trusted more than those.
    const weight = sizes[b] / Math.max(1, WAVES * sizes[b], sum(features.map((wave) => dot(wave, wave))));
    return features.map((wave) => wave.map((value) => value * weight));
  });
}

/** For each pair of blocks, one harmonic's product as it is, and with the second block a quarter turn on. */
function products(features: Float64Array[][], pairs: [number, number][], harmonic: number) {
  const [cos, sin] = [2 * harmonic, 2 * harmonic + 1];
  const product = (first: number, second: number) =>
    Float64Array.from(pairs, ([b, c]) => dot(features[b][first], features[c][second]));
  const [sines, crossed] = [product(sin, sin), product(cos, sin)];
  return {
    straight: product(cos, cos).map((value, pair) => value + sines[pair]),
    turned: product(sin, cos).map((value, pair) => value - crossed[pair]),
  };
}

export interface Agreement {
  /** The largest standardised T. */
  statistic: number;
  p: number;
  /** Whether blocks were flipped, with neighbours left out of T, or turned. */
  flipped: boolean;
  /** How much the bumps on each site add to T. */
  bySite: Float64Array;
}

export function testAgreement(
  sums: Float64Array[][],
  sizes: Float64Array,
  scales: Float64Array[][],
  { seed, replicates, purpose }: { seed: number; replicates: number; purpose: string },
): Agreement {
  const flipped = sizes.filter((size) => size >= FEWEST_IN_BLOCK).length >= MANY_BLOCKS;
  const pairs: [number, number][] = [];
  // Neighbours may share a cluster, and they share the trend's errors.
  for (let b = 0; b < sums.length; b++)
    for (let c = b + (flipped ? 2 : 1); c < sums.length; c++) pairs.push([b, c]);

  const bySite = new Float64Array(scales[0].length);
  const terms = scales.map((bumps) => {
    const features = weightedFeatures(sums, sizes, bumps);
    for (const [b, c] of pairs)
      for (let w = 0; w < WAVES; w++) {
        const [first, second] = [features[b][w], features[c][w]];
        for (let site = 0; site < bySite.length; site++) bySite[site] += first[site] * second[site];
      }
    const harmonics = Array.from({ length: HARMONICS }, (_, h) => products(features, pairs, h));
    // Under flips, all the harmonics of a pair share one sign, and so add up before they are squared.
    const together = new Float64Array(pairs.length);
    let variance = 0;
    return harmonics.map(({ straight, turned }) => {
      for (let pair = 0; pair < pairs.length; pair++) together[pair] += straight[pair];
      variance = flipped
        ? dot(together, together)
        : variance + (dot(straight, straight) + dot(turned, turned)) / 2;
      return { straight, turned, sd: Math.sqrt(variance) };
    });
  });

  const [firsts, seconds] = [0, 1].map((side) => Uint8Array.from(pairs, (pair) => pair[side]));
  const [cosines, sines] = [0, 1].map(() =>
    Array.from({ length: HARMONICS }, () => new Float64Array(pairs.length)),
  );
  const statisticAt = (angles: Float64Array) => {
    for (let pair = 0; pair < pairs.length; pair++) {
      const between = angles[seconds[pair]] - angles[firsts[pair]];
      for (let h = 0; h < HARMONICS; h++) {
        cosines[h][pair] = flipped ? (between ? -1 : 1) : Math.cos((h + 1) * between);
        if (!flipped) sines[h][pair] = Math.sin((h + 1) * between);
      }
    }
    let largest = -Infinity;
    for (const harmonics of terms)
      for (let h = 0, total = 0; h < HARMONICS; h++) {
        const { straight, turned, sd } = harmonics[h];
        total += dot(straight, cosines[h]) + (flipped ? 0 : dot(turned, sines[h]));
        largest = Math.max(largest, sd > TIE ? total / sd : 0);
      }
    return largest;
  };

  const angles = new Float64Array(sums.length);
  const statistic = statisticAt(angles);
  let asLarge = 0;
  for (let k = 0; k < replicates; k++) {
    const random = new Random(seed, purpose, k);
    for (let b = 0; b < angles.length; b++)
      angles[b] = flipped ? random.below(2) : 2 * Math.PI * random.uniform();
    if (statisticAt(angles) >= statistic - TIE) asLarge++;
  }
  return { statistic, p: (1 + asLarge) / (1 + replicates), flipped, bySite };
}
