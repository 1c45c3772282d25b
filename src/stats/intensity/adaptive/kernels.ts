import { type Grid, sliceAt } from '../../grid';
import { gaussian, intervalMass, SQRT_2PI } from '../../normal';
import type { Period } from '../../pattern';
import { stepwiseHeights } from '../fixed';
import { correctionOf, type Ladder } from './ladder';

/** Kernels are cut at this many standard deviations, where they have fallen to 1.5e-8 of their peak. */
export const REACH = 6;

/** Equally spaced places on a line. */
export interface Nodes {
  first: number;
  step: number;
  count: number;
}

export type Span = [from: number, to: number];

export const positionsOf = ({ first, step, count }: Nodes): Float64Array =>
  new Float64Array(count).map((_, k) => first + k * step);

/** The nodes within `reach` of the stretch from `low` to `high`. */
export function spanNear({ first, step, count }: Nodes, low: number, high: number, reach: number): Span {
  return [
    Math.max(0, Math.ceil((low - reach - first) / step)),
    Math.min(count, Math.floor((high + reach - first) / step) + 1),
  ];
}

/** Writes `scale` times a Gaussian at the nodes within its reach, and widens `span` to hold them. */
export function writeKernel(
  out: Float64Array,
  at: number,
  nodes: Nodes,
  centre: number,
  sd: number,
  scale: number,
  span: Span,
): void {
  const { first, step } = nodes;
  const near = spanNear(nodes, centre, centre, REACH * sd);
  if (near[0] >= near[1]) return;
  const offset = first + near[0] * step - centre;
  const shrink = Math.exp(-(step * step) / (sd * sd));
  let value = scale * gaussian(offset, sd);
  let ratio = Math.exp((-step * (offset + step / 2)) / (sd * sd));
  for (let k = near[0] | 0, end = near[1] | 0; k < end; k++, value *= ratio, ratio *= shrink)
    out[at + k] = value;
  span[0] = Math.min(span[0], near[0] | 0);
  span[1] = Math.max(span[1], near[1] | 0);
}

/** The edge correction of each level at each time, levels fastest. */
export function periodCorrections({ levels }: Ladder, ts: Float64Array, [start, end]: Period): Float64Array {
  return new Float64Array(ts.length * levels.length).map(
    (_, k) => 1 / intervalMass(ts[Math.floor(k / levels.length)], levels[k % levels.length], start, end),
  );
}

/** For slices that are the steps of rounded times: each is corrected by the kernel's sum over them all. */
function stepwiseWriter(t: Float64Array, { sd }: Ladder, grid: Grid, slices: Nodes) {
  const ts = positionsOf(slices);
  const heights = new Map<number, Float64Array>();
  return (out: Float64Array, at: number, i: number, span: Span) => {
    // Tied times share their bandwidths, so there are few.
    const scales = heights.get(sd[i]) ?? stepwiseHeights(ts, sd[i], ts, grid.dt);
    heights.set(sd[i], scales);
    writeKernel(out, at, slices, ts[sliceAt(grid, t[i])], sd[i], SQRT_2PI * sd[i], span);
    for (let k = span[0]; k < span[1]; k++) out[at + k] *= scales[k];
  };
}

/** A function that writes event i's edge-corrected temporal kernel into a row of zeros, one value a slice. */
export function temporalWriter(t: Float64Array, ladder: Ladder, grid: Grid) {
  const { ts, dt, nt, period, firstStep } = grid;
  const slices = { first: ts[0], step: dt, count: nt };
  if (firstStep !== undefined) return stepwiseWriter(t, ladder, grid, slices);
  const corrections = periodCorrections(ladder, ts, period);
  return (out: Float64Array, at: number, i: number, span: Span) => {
    writeKernel(out, at, slices, t[i], ladder.sd[i], 1, span);
    for (let k = span[0]; k < span[1]; k++)
      out[at + k] *= correctionOf(ladder, i, corrections, k * ladder.levels.length);
  };
}

/** The purely temporal adaptive estimate at each slice. */
export function adaptiveTime(t: Float64Array, ladder: Ladder, grid: Grid): Float64Array {
  const write = temporalWriter(t, ladder, grid);
  const [time, kernel] = [new Float64Array(grid.nt), new Float64Array(grid.nt)];
  for (let i = 0; i < t.length; i++) {
    const span: Span = [grid.nt, 0];
    write(kernel, 0, i, span);
    for (let k = span[0]; k < span[1]; k++) time[k] += kernel[k];
  }
  return time;
}
