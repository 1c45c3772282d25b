// The test of whether the map depends on the phase of a cycle, which is Sepscope's own.
// test/stats/cycles-formula.test.js spells it out plainly.
//
// stretches.ts cuts the record into blocks of whole cycles. Where at least 12 blocks have 3 events or more, each block
// is one piece. Otherwise its two halves are pieces. Piece p has a sum for each bump in space and each of four waves ψ:
//
//   F_p = Σ_{i in p} bump(u_i) ψ(t_i),
//
// after the least-squares trend in time has been taken from both factors (piece-sums.ts). If the map follows the cycle,
// the F_p of all blocks have a common mean, and their inner products are positive. A passing cluster adds to one block
// alone. So the statistic multiplies only different blocks b < c, and of their pieces only those that do not touch:
//
//   T = Σ_{b<c} w_b w_c Σ_{p in b, q in c} (⟨F_p, F_q⟩ + r_b r_c Σ_ψ ψ_pᵀ P ψ_q),
//
//   w_b = n_b / max(1, 4 n_b, E_b),   r_b = √(E_b / V_b),
//   E_b = Σ_{p in b} ‖F_p‖²,   V_b = Σ_{p in b} Σ_ψ ψ_pᵀ (I − P) ψ_p.
//
// Here n_b counts the block's events, ψ_p is a wave set to 0 outside piece p, and P projects on the trend's splines.
// For independent events E_b has a mean of about V_b, which is near 4 n_b. So the weight shrinks a block with a
// cluster, and its clamp keeps a block whose sums are small by chance from gaining. Taking out the trend gives
// ⟨F_p, F_q⟩ a mean of about −Σ_ψ ψ_pᵀPψ_q, which the second term of T puts back, scaled by the blocks' dispersions r.
// Neighbouring blocks are thus left out where they are whole pieces, but are compared where they are halved, apart from
// the two halves that meet.
//
// With whole pieces, a replicate gives each block a random sign. With halves, it turns each block by a uniform angle θ,
// which rotates the cosine and sine of harmonic h by hθ. T is divided by its exact standard deviation over such
// replicates, and is 0 where that is 0. There are two families of standardised T, and each is taken with the first
// harmonic and with both (w and r always use both):
//
//   the whole map   all the bumps of one width together, at each of three widths
//   districts       each of eight narrow bumps alone, scaled to variance 1, with √w_b in place of w_b
//
// The data and each replicate have a largest value in each family, and so two ranks. They are ordered by the better
// rank and then by the other, and p is the share of them that come no later than the data.
//
// The test is not exact. Its constants are design choices that no theory fixes, and docs/answer.md has the level and
// the power that were measured with them.
import { Random } from '../random';
import type { Sites } from '../sites';
import { countBelow, indices, sum } from '../summary';
import { dot } from '../vectors';
import { type PieceSums, WAVES, zeroRows } from './piece-sums';
import type { Cuts } from './stretches';

/** Shares of the events that the bumps cover: from a side of the map down to a district, in steps of about three. */
export const BUMP_SHARES = [1 / 3, 1 / 10, 1 / 32];
/**
 * Narrow bumps that are also tried alone, since the sum over the whole map drowns one small district. Each more would
 * raise the replicates' largest value, and so cost power.
 */
const DISTRICTS_TRIED = 8;
const HARMONICS = WAVES / 2;
/** Statistics nearer than this are equal but for rounding. */
const TIE = 1e-9;

/** Each bump with mean 0 over the events, and its site's share of them as variance, so that the variances sum to 1. */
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
  /** w_b and r_b. The dispersion is 0 where the trend leaves nothing of the waves. */
  weight: number;
  dispersion: number;
}

function weightedBlock(sums: PieceSums[], events: number, bumps: Float64Array[]): Block {
  let [squaredNorm, independent] = [0, 0];
  const pieces = sums.map((piece) => {
    const features = zeroRows(WAVES, bumps.length);
    for (const [w, wave] of features.entries()) {
      for (let site = 0; site < bumps.length; site++) wave[site] = dot(bumps[site], piece.sums[w]);
      squaredNorm += dot(wave, wave);
    }
    independent += piece.squares;
    return { ...piece, features };
  });
  // No block weighs more than one of independent events. The 1 gives an empty block a weight of 0.
  const weight = events / Math.max(1, WAVES * events, squaredNorm);
  return { pieces, weight, dispersion: independent > TIE ? Math.sqrt(squaredNorm / independent) : 0 };
}

/**
 * One wave's part of T for blocks b < c, with wave v in the first and wave w in the second. Pieces that touch are left
 * out: a cluster across the cut is in both, at the same phase.
 */
function product(blocks: Block[], [b, c]: [number, number], v: number, w: number): number {
  const [first, second] = [blocks[b], blocks[c]];
  let total = 0;
  for (const early of first.pieces)
    for (const late of second.pieces) {
      if (c === b + 1 && early === first.pieces.at(-1) && late === second.pieces[0]) continue;
      total +=
        dot(early.features[v], late.features[w]) +
        first.dispersion * second.dispersion * dot(early.fitted[v], late.against[w]);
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

/** The bumps with the largest Σ_b √E_b at variance 1, so scaled. No flip or turn changes which they are. */
function largestBumps(blocks: Block[], bumps: Float64Array[], { count, of }: Sites): Float64Array[] {
  const sizes = count.map((events, site) => {
    let total = 0;
    for (const { pieces } of blocks) {
      let squares = 0;
      for (const { features } of pieces) for (const wave of features) squares += wave[site] ** 2;
      // Roots, so that many blocks count for more than one cluster.
      total += Math.sqrt(squares / events);
    }
    return total;
  });
  const ranked = indices(count.length).sort((a, b) => sizes[b] - sizes[a]);
  return Array.from(ranked.subarray(0, DISTRICTS_TRIED), (site) =>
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
    Array.from(sizes, (events, b) => weightedBlock(sums.slice(b * each, (b + 1) * each), events, bumps));
  const wholeMap = scales.map(blocksOf);
  const bySite = new Float64Array(sites.count.length);
  for (const blocks of wholeMap) addBySite(blocks, bySite);
  const narrowest = scales.length - 1;
  const districts = largestBumps(wholeMap[narrowest], scales[narrowest], sites).map((bump) =>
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
