// Z[b][w][s] = Σ over the events i of block b of (1[i is at site s] − its trend) × (wave w at i − its trend).
import { dot } from '../clustering/drift';
import type { Sites } from '../sites';
import { PART_EDGES, type Phases } from './calendar';
import type { Stretches } from './stretches';
import { ORDER, type Trend, trendOf } from './trend';

/** The cosine and sine of the cycle, and of half of it. They hold 96% of a weekend and 90% of an 8-hour night. */
export const WAVES = 4;
/** A wave of which less than this is left, for each event, is one that the dates cannot show. */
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

function removeTrend(wave: Float64Array, { size, splines, solve }: Trend, segmentOf: Uint8Array): void {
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

export function blockSums(
  phases: Phases,
  sites: Sites,
  blocks: Stretches,
  segments: Stretches,
): Float64Array[][] {
  const { events, days } = phases;
  const trend = trendOf(days, segments);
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

  const sums = Array.from({ length: blocks.count }, () => zeroRows(WAVES, sites.x.length));
  for (const [w, wave] of waves.entries()) {
    const againstSplines = zeroRows(blocks.count, size);
    for (let k = 0; k < events.length; k++) {
      sums[blocks.of[k]][w][sites.of[events[k]]] += wave[k];
      const against = againstSplines[blocks.of[k]];
      for (let a = 0; a < ORDER; a++) against[segments.of[k] + a] += splines[ORDER * k + a] * wave[k];
    }
    for (const [b, against] of againstSplines.entries())
      for (const [site, fitted] of siteTrends.entries()) sums[b][w][site] -= dot(fitted, against);
  }
  return sums;
}
