// Does the map depend on the phase of a cycle? The procedure is this project's own.
//
// Block b of whole cycles gives F_b: the detrended sums, over its events, of bumps in space times waves of the cycle.
// A cycle in the map points every F_b the same way, and clusters point each its own way. So the statistic is
//   T = Σ over pairs of blocks b < c of w_b w_c ⟨F_b, F_c⟩,   w_b = n_b / ‖F_b‖²,
// to which no single block can add, however large its cluster. Replicates flip the sign of each block, or, where
// blocks are few, turn each by a random phase. T is taken at several scales, with one harmonic and with two, each
// divided by its standard deviation under the null; the largest is ranked among the replicates' largest. So is the
// largest for a few single bumps, and the better of the two ranks is ranked in turn.

import { Random } from '../random';
import type { Sites } from '../sites';
import { countBelow, indices, sum } from '../summary';
import { dot } from '../vectors';
import { type PieceSums, WAVES, zeroRows } from './piece-sums';
import type { Cuts } from './stretches';

/** Shares of the events that the bumps cover: from a side of the map down to a district. */
export const BUMP_SHARES = [1 / 3, 1 / 10, 1 / 32];
/** Narrow bumps that are also tried alone, since the whole map drowns one small district. */
const DISTRICTS_TRIED = 8;
const HARMONICS = WAVES / 2;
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

/** A block's pieces, each with its F by wave and bump. */
interface Block {
  pieces: (PieceSums & { features: Float64Array[] })[];
  weight: number;
  /** ‖F‖ over what independent events give. */
  noise: number;
}

function blockOf(sums: PieceSums[], events: number, bumps: Float64Array[]): Block {
  let [energy, independent] = [0, 0];
  const pieces = sums.map((piece) => {
    const features = zeroRows(WAVES, bumps.length);
    for (const [w, wave] of features.entries()) {
      for (let site = 0; site < bumps.length; site++) wave[site] = dot(bumps[site], piece.sums[w]);
      energy += dot(wave, wave);
    }
    independent += piece.squares;
    return { ...piece, features };
  });
  // A block is never trusted more than one of independent events.
  const weight = events / Math.max(1, WAVES * events, energy);
  return { pieces, weight, noise: independent > TIE ? Math.sqrt(energy / independent) : 0 };
}

/**
 * w_b w_c ⟨wave v of F_b, wave w of F_c⟩ for b < c, less what removing the trend adds to it. Pieces that touch are
 * left out: a cluster across the cut is in both, at the same phase.
 */
function product(blocks: Block[], [b, c]: [number, number], v: number, w: number): number {
  const [first, second] = [blocks[b], blocks[c]];
  let total = 0;
  for (const early of first.pieces)
    for (const late of second.pieces) {
      if (c === b + 1 && early === first.pieces.at(-1) && late === second.pieces[0]) continue;
      total +=
        dot(early.features[v], late.features[w]) +
        first.noise * second.noise * dot(early.fitted[v], late.against[w]);
    }
  return first.weight * second.weight * total;
}

/** Adds each bump's part of T, roughly: over all pairs of blocks. */
function addBySite(blocks: Block[], bySite: Float64Array): void {
  for (let site = 0; site < bySite.length; site++)
    for (let w = 0; w < WAVES; w++) {
      let total = 0;
      for (const { pieces, weight } of blocks) {
        let value = 0;
        for (const { features } of pieces) value += weight * features[w][site];
        bySite[site] += total * value;
        total += value;
      }
    }
}

/** One harmonic's products for each pair of blocks: as they are, and with the second a quarter turn on. */
interface Term {
  straight: Float64Array;
  turned: Float64Array;
  /** Of T with the harmonics up to this one. */
  sd: number;
}

function termsOf(blocks: Block[], pairs: [number, number][], flipped: boolean): Term[] {
  const together = new Float64Array(pairs.length);
  let variance = 0;
  return Array.from({ length: HARMONICS }, (_, h) => {
    const [cos, sin] = [2 * h, 2 * h + 1];
    const [straight, turned] = zeroRows(2, pairs.length);
    for (let at = 0; at < pairs.length; at++) {
      const pair = pairs[at];
      straight[at] = product(blocks, pair, cos, cos) + product(blocks, pair, sin, sin);
      if (!flipped) turned[at] = product(blocks, pair, sin, cos) - product(blocks, pair, cos, sin);
      together[at] += straight[at];
    }
    // Under flips, all the harmonics of a pair share one sign, and so add up before they are squared.
    variance = flipped
      ? dot(together, together)
      : variance + (dot(straight, straight) + dot(turned, turned)) / 2;
    return { straight, turned, sd: Math.sqrt(variance) };
  });
}

/** The bumps whose sums are largest, each with variance 1. No flip or turn changes which they are. */
function loudestBumps(blocks: Block[], bumps: Float64Array[], { count, of }: Sites): Float64Array[] {
  const loudness = count.map((events, site) => {
    let total = 0;
    for (const { pieces } of blocks) {
      let squares = 0;
      for (const { features } of pieces) for (const wave of features) squares += wave[site] ** 2;
      // Roots, so that many blocks count for more than one cluster.
      total += Math.sqrt(squares / events);
    }
    return total;
  });
  const loudest = indices(count.length).sort((a, b) => loudness[b] - loudness[a]);
  return Array.from(loudest.subarray(0, DISTRICTS_TRIED), (site) =>
    bumps[site].map((value) => value * Math.sqrt(of.length / count[site])),
  );
}

/** The p-value of the first of the draws, by the better of its ranks in the families, and then by the other. */
function jointP(families: Float64Array[]): number {
  const [first, second] = families.map((values) => {
    const sorted = values.slice().sort();
    return values.map((value) => values.length - countBelow(sorted, value - TIE));
  });
  const ranks = first.map(
    (rank, k) => Math.min(rank, second[k]) + Math.max(rank, second[k]) / (first.length + 1),
  );
  return ranks.filter((rank) => rank <= ranks[0]).length / ranks.length;
}

export interface Agreement {
  /** The largest standardised T over the whole map. */
  statistic: number;
  p: number;
  /** How much the bumps on each site add to T. */
  bySite: Float64Array;
}

/** `scales` are the sites' standard bumps, from the widest to the narrowest. */
export function testAgreement(
  sums: PieceSums[],
  { sizes, flipped }: Pick<Cuts, 'sizes' | 'flipped'>,
  sites: Sites,
  scales: Float64Array[][],
  { seed, replicates, purpose }: { seed: number; replicates: number; purpose: string },
): Agreement {
  const pairs: [number, number][] = [];
  for (let b = 0; b < sizes.length; b++) for (let c = b + 1; c < sizes.length; c++) pairs.push([b, c]);
  const each = sums.length / sizes.length;
  const blocksOf = (bumps: Float64Array[]) =>
    Array.from(sizes, (events, b) => blockOf(sums.slice(b * each, (b + 1) * each), events, bumps));
  const wholeMap = scales.map(blocksOf);
  const bySite = new Float64Array(sites.count.length);
  for (const blocks of wholeMap) addBySite(blocks, bySite);
  const narrowest = scales.length - 1;
  const districts = loudestBumps(wholeMap[narrowest], scales[narrowest], sites).map((bump) =>
    // One bump's ‖F‖ is mostly its signal, which the full weight would punish.
    blocksOf([bump]).map((block) => ({ ...block, weight: Math.sqrt(block.weight) })),
  );
  const families = [wholeMap, districts].map((family) =>
    family.map((blocks) => termsOf(blocks, pairs, flipped)),
  );

  const [firsts, seconds] = [0, 1].map((side) => Uint8Array.from(pairs, (pair) => pair[side]));
  const [cosines, sines] = [0, 1].map(() => zeroRows(HARMONICS, pairs.length));
  const angles = new Float64Array(sizes.length);
  const largest = zeroRows(families.length, 1 + replicates).map((values) => values.fill(-Infinity));
  // Draw 0 is the data, with every angle 0.
  for (let draw = 0; draw <= replicates; draw++) {
    const random = new Random(seed, purpose, draw - 1);
    for (let b = 0; b < angles.length && draw > 0; b++)
      angles[b] = flipped ? random.below(2) : 2 * Math.PI * random.uniform();
    for (let pair = 0; pair < pairs.length; pair++) {
      const between = angles[seconds[pair]] - angles[firsts[pair]];
      for (let h = 0; h < HARMONICS; h++) {
        cosines[h][pair] = flipped ? (between ? -1 : 1) : Math.cos((h + 1) * between);
        if (!flipped) sines[h][pair] = Math.sin((h + 1) * between);
      }
    }
    for (let family = 0; family < families.length; family++)
      for (const harmonics of families[family])
        for (let h = 0, total = 0; h < HARMONICS; h++) {
          const { straight, turned, sd } = harmonics[h];
          total += dot(straight, cosines[h]) + (flipped ? 0 : dot(turned, sines[h]));
          largest[family][draw] = Math.max(largest[family][draw], sd > TIE ? total / sd : 0);
        }
  }
  return { statistic: largest[0][0], p: jointP(largest), bySite };
}
