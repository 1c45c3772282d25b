// The sums from which agreement.ts makes its F. For each piece of the record, wave and site,
//
//   Z = Σ_{i in the piece} (1[event i is at the site] − its trend) ψ(t_i).
//
// A trend is the least-squares fit over all the events on the splines of trend.ts. The waves ψ start as cos θ, sin θ,
// cos 2θ and sin 2θ of the phase θ, which for the week is that of the whole day. Each loses its trend, and they are
// then made orthogonal in that order, with a mean square of 1 over the events.
import { PART_EDGES, type Phases } from '../calendar';
import type { Sites } from '../sites';
import { dot } from '../vectors';
import type { Stretches } from './stretches';
import { ORDER, type SplineBasis, splineBasis } from './trend';

/** Two harmonics, which hold 96% of the variance of a weekend's indicator, and 85% of that of an 8-hour night. */
export const WAVES = 4;
/** A wave with a smaller mean square left is one that the dates cannot show, and is set to 0. */
const NEGLIGIBLE = 1e-9;

export function zeroRows(rows: number, columns: number): Float64Array[] {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

function rawWaves({ cycle, phase, part }: Phases): Float64Array[] {
  const waves = zeroRows(WAVES, phase.length);
  const turn = (2 * Math.PI) / (PART_EDGES[cycle].at(-1) as number);
  for (let k = 0; k < phase.length; k++) {
    // Weeks go by whole days, so that a daily cycle is no weekly one.
    const angle = turn * (cycle === 'week' ? part[k] : phase[k]);
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    waves[0][k] = cos;
    waves[1][k] = sin;
    waves[2][k] = cos * cos - sin * sin;
    waves[3][k] = 2 * sin * cos;
  }
  return waves;
}

function removeTrend(wave: Float64Array, { size, splines, solve }: SplineBasis, segmentOf: Uint8Array): void {
  const fitted = new Float64Array(size);
  for (let k = 0; k < wave.length; k++)
    for (let a = 0; a < ORDER; a++) fitted[segmentOf[k] + a] += splines[ORDER * k + a] * wave[k];
  solve(fitted);
  for (let k = 0; k < wave.length; k++)
    for (let a = 0; a < ORDER; a++) wave[k] -= splines[ORDER * k + a] * fitted[segmentOf[k] + a];
}

/** Gram–Schmidt over the events, to a mean square of 1, so that a cyclic overall rate favours no wave. */
function standardise(waves: Float64Array[]): void {
  const n = waves[0].length;
  for (const [index, wave] of waves.entries()) {
    for (const earlier of waves.slice(0, index)) {
      const along = dot(wave, earlier) / n;
      for (let k = 0; k < n; k++) wave[k] -= along * earlier[k];
    }
    const meanSquare = dot(wave, wave) / n;
    const scale = meanSquare > NEGLIGIBLE ? meanSquare ** -0.5 : 0;
    for (let k = 0; k < n; k++) wave[k] *= scale;
  }
}

export interface PieceSums {
  /** Z, by wave and site. */
  sums: Float64Array[];
  /** Each wave's sums against the trend's splines, and its fit by them: removing the trend ties pieces together. */
  against: Float64Array[];
  fitted: Float64Array[];
  /** What is left of the waves' squares: the variance of Z, summed over the waves, that independent events give. */
  squares: number;
}

export function pieceSums(
  phases: Phases,
  sites: Sites,
  pieces: Pick<Stretches, 'count' | 'of'>,
  segments: Stretches,
): PieceSums[] {
  const { events, days } = phases;
  const trend = splineBasis(days, segments);
  const { size, splines } = trend;
  const waves = rawWaves(phases);
  for (const wave of waves) removeTrend(wave, trend, segments.of);
  standardise(waves);

  const siteTrends = zeroRows(sites.x.length, size);
  for (let k = 0; k < events.length; k++) {
    const sums = siteTrends[sites.of[events[k]]];
    for (let a = 0; a < ORDER; a++) sums[segments.of[k] + a] += splines[ORDER * k + a];
  }
  for (const sums of siteTrends) trend.solve(sums);

  const totals = Array.from({ length: pieces.count }, () => ({
    sums: zeroRows(WAVES, sites.x.length),
    against: zeroRows(WAVES, size),
  }));
  const squares = new Float64Array(pieces.count);
  for (const [w, wave] of waves.entries())
    for (let k = 0; k < events.length; k++) {
      const { sums, against } = totals[pieces.of[k]];
      sums[w][sites.of[events[k]]] += wave[k];
      squares[pieces.of[k]] += wave[k] * wave[k];
      for (let a = 0; a < ORDER; a++) against[w][segments.of[k] + a] += splines[ORDER * k + a] * wave[k];
    }
  return totals.map(({ sums, against }, piece) => {
    const fitted = against.map((values) => trend.solve(values.slice()));
    for (let w = 0; w < WAVES; w++) {
      for (let site = 0; site < siteTrends.length; site++) sums[w][site] -= dot(siteTrends[site], against[w]);
      squares[piece] -= dot(fitted[w], against[w]);
    }
    return { sums, against, fitted, squares: squares[piece] };
  });
}
