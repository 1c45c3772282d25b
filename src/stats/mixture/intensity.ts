// The fitted intensities, in events per unit of area and of time: on a grid, and at the events from the others.
import { phasesOf } from '../calendar';
import { type Grid, makeGrid, sliceAt } from '../grid';
import { groupPoints } from '../grouping';
import { intensityAtEvents } from '../intensity/at-events';
import { edgeCorrected, intensityOn, marginalIntensities } from '../intensity/fixed';
import type { Bandwidth, Pattern } from '../pattern';
import type { Workspace } from '../simd/workspace';
import { countBelow, sum } from '../summary';
import { countSteps, paddedPeriod, stepStamp, stepsWithin } from '../time-step';
import { districtBasis, expand } from './basis';
import { EVEN_SHARE } from './kernel-estimates';
import { mapAtEvents } from './map-at-events';
import type { Blend, Mixture } from './mixture';

/** Map k is a density on the window, NaN outside it. Curve k is its events per unit of time, averaged over each slice. */
export interface Surfaces {
  grid: Grid;
  maps: Float64Array[];
  curves: Float64Array[];
  /** The same with one map. */
  overall: { map: Float64Array; curve: Float64Array };
  /** For curves that repeat: their averages over each hour, weekday or month. */
  byPart: Float64Array[] | null;
}

/** A fit with what it was made from. */
export interface Fitted {
  pattern: Pattern;
  mixture: Mixture;
  /** From a time to the date that cycles follow, as in `Calendar`. By default they are the same. */
  dateAt?(t: number): number;
}

/** Beyond this many events, they are binned to a part of each bandwidth. */
const EXACT = { events: 20_000, fineness: 2 };
/** Curves are averaged over so many times, which is 64 for each of the most bins. */
const MOMENTS = 16_384;
/** Its multiples fill the unit interval evenly, and never repeat. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The whole time that rounded times stand for, so that a rate of three yearly stamps is spread over three years. */
const inFull = (pattern: Pattern): Pattern => ({
  ...pattern,
  period: paddedPeriod(pattern.step, pattern.period),
});

function kernelsOf(pattern: Pattern, bandwidth: Bandwidth) {
  const { x, y, t } = pattern;
  const coarseness = t.length > EXACT.events ? 1 / EXACT.fineness : 0;
  const places = groupPoints(x, y, coarseness * bandwidth.space);
  const times = groupPoints(t, new Float64Array(t.length), coarseness * bandwidth.time);
  return edgeCorrected(inFull(pattern), { places, times, approximation: null }, bandwidth);
}

/** Times that cover the period evenly, and keep step with no cycle. With rounded times, the stamps. */
function momentsOf({ period, step }: Pattern): Float64Array {
  if (step && countSteps(step, period) <= MOMENTS) {
    const [first, last] = stepsWithin(step, period);
    return new Float64Array(last - first + 1).map((_, k) => stepStamp(step, first + k));
  }
  const gap = (period[1] - period[0]) / MOMENTS;
  return new Float64Array(MOMENTS).map((_, k) => period[0] + gap * (k + ((k * GOLDEN_RATIO) % 1)));
}

/** The bin of each moment, and for curves that repeat, how many times the mean rate each bin has. */
function binsOf({ pattern, dateAt = (t) => t }: Fitted, { cycle, breaks, binShares }: Blend) {
  const moments = momentsOf(pattern);
  const bins = cycle
    ? phasesOf({ days: moments.map(dateAt) }, cycle).part
    : Int16Array.from(moments, (t) => countBelow(breaks, t));
  const exposure = new Float64Array(binShares.length);
  for (const bin of bins) exposure[bin] += 1 / bins.length;
  return {
    moments,
    bins,
    lift: binShares.map((share, bin) => (cycle && exposure[bin] > 0 ? share / exposure[bin] : 1)),
  };
}

function scaledTo(total: number, cell: number, layers: Float64Array[]): Float64Array[] {
  const mass = cell * sum(layers.map((layer) => sum(layer.filter(Number.isFinite))));
  return layers.map((layer) => layer.map((value) => (value * total) / mass));
}

/** Square pixels, `side` of them along the window's longer side. */
export function gridFor({ window, period, step }: Pattern, side: number, slices: number): Grid {
  const lengths = [window.box[1] - window.box[0], window.box[3] - window.box[2]];
  const [nx, ny] = lengths.map((length) =>
    Math.max(side / 8, Math.round((side * length) / Math.max(...lengths))),
  );
  return makeGrid(window, period, [nx, ny, slices], step);
}

export function surfacesOn(fitted: Fitted, grid: Grid, workspace: Workspace): Surfaces {
  const { pattern, mixture } = fitted;
  const { count, blend, bandwidth } = mixture;
  const n = pattern.t.length;
  const { nx, dx, dy, dt, xs, ys, inside } = grid;
  const { space, time } = marginalIntensities(kernelsOf(pattern, bandwidth), grid, workspace);
  const [start, end] = inFull(pattern).period;
  const withEvenShare = (value: number, extent: number) =>
    (1 - EVEN_SHARE) * value + (EVEN_SHARE * n) / extent;
  const [map] = scaledTo(1, dx * dy, [
    space.map((value, pixel) => (inside[pixel] ? withEvenShare(value, pattern.window.area) : Number.NaN)),
  ]);
  const [curve] = scaledTo(n, dt, [time.map((value) => withEvenShare(value, end - start))]);
  if (!blend) return { grid, maps: [map], curves: [curve], overall: { map, curve }, byPart: null };

  const pixels = {
    x: map.map((_, pixel) => xs[pixel % nx]),
    y: map.map((_, pixel) => ys[Math.floor(pixel / nx)]),
  };
  const ratios = expand(districtBasis(blend.districts, pixels), blend.maps, count);
  const each = <T>(make: (k: number) => T) => Array.from({ length: count }, (_, k) => make(k));
  const maps = each(
    (k) => scaledTo(1, dx * dy, [map.map((value, pixel) => value * ratios[pixel * count + k])])[0],
  );

  const { moments, bins, lift } = binsOf(fitted, blend);
  const [sums, held] = [each(() => new Float64Array(grid.nt)), new Float64Array(grid.nt)];
  for (let m = 0; m < moments.length; m++) {
    const slice = sliceAt(grid, moments[m]);
    held[slice]++;
    for (let k = 0; k < count; k++) sums[k][slice] += lift[bins[m]] * blend.shares[bins[m] * count + k];
  }
  const curves = scaledTo(
    n,
    dt,
    sums.map((shares) => shares.map((share, slice) => (curve[slice] * share) / (held[slice] || 1))),
  );
  const total = curve.map((_, slice) => sum(curves.map((values) => values[slice])));
  const byPart =
    blend.cycle &&
    each((k) => lift.map((times, bin) => (times * blend.shares[bin * count + k] * n) / (end - start)));
  return { grid, maps, curves, overall: { map, curve: total }, byPart };
}

/** The density of place given time, from the joint estimate and its own margin in time; `otherwise` far from all events. */
function conditional(joint: number, time: number, area: number, otherwise: number): number {
  return time > 0 ? ((1 - EVEN_SHARE) * Math.max(0, joint)) / time + EVEN_SHARE / area : otherwise;
}

/** The joint kernel estimate at every cell, under the overall rate. */
export function kernelOnGrid(
  { pattern, mixture }: Fitted,
  { grid, overall }: Surfaces,
  workspace: Workspace,
): Float64Array {
  const { joint, time } = intensityOn(kernelsOf(pattern, mixture.kernelBandwidth), grid, workspace);
  const pixels = grid.inside.length;
  return joint.map((value, cell) => {
    const slice = Math.floor(cell / pixels);
    return (
      overall.curve[slice] * conditional(value, time[slice], pattern.window.area, overall.map[cell % pixels])
    );
  });
}

/** Each model at each event, which took no part in it. The kernel estimate only where it is the one to use. */
export function modelsAtEvents(fitted: Fitted) {
  const { bandwidth, kernelBandwidth, blend, ratios, use } = fitted.mixture;
  const pattern = inFull(fitted.pattern);
  const { area } = pattern.window;
  const n = pattern.t.length;
  const places = mapAtEvents(pattern, bandwidth.space);
  const lift = blend && binsOf(fitted, blend).lift;
  const length = pattern.period[1] - pattern.period[0];
  const rates = intensityAtEvents(pattern, bandwidth, 'time').map(
    (value, i) => n * conditional(value, n - 1, length, 0) * (lift?.[blend?.binOf[i] ?? -1] ?? 1),
  );
  const oneMap = places.map((value, i) => value * rates[i]);
  const jointly = () => {
    const [joint, time] = (['joint', 'time'] as const).map((part) =>
      intensityAtEvents(pattern, kernelBandwidth, part),
    );
    return joint.map((value, i) => rates[i] * conditional(value, time[i], area, places[i]));
  };
  return {
    places,
    rates,
    oneMap,
    maps: ratios ? oneMap.map((value, i) => value * ratios[i]) : oneMap,
    kernel: use === 'kernel' ? jointly() : null,
  };
}
