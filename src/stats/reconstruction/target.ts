// What a reconstruction must match: the data's separable intensity, their shares D_k of events with k neighbours, and
// their inhomogeneous space-time K-function (Gabriel and Diggle 2009):
//
//   K(r, t) = Σ_{i ≠ j} 1{|uᵢ − uⱼ| ≤ r, |tᵢ − tⱼ| ≤ t} / (λᵢ λⱼ eᵢⱼ V),   V = Σᵢ λ̂ᵢ / λᵢ².
//
// λ̂ is the separable estimate at four times the margins' bandwidths, and λ is λ̂ raised to at least its lower quartile
// over the data's events. V estimates the volume that the events fill. eᵢⱼ is the share of the steps from an event, of
// that bin's middle length and lag, that stay in the window and the period.
import { binEdges, type Reach } from '../clustering/pairs';
import { windowMassOnLattice } from '../geometry/gaussian-mass';
import { intensityAtEvents } from '../intensity/at-events';
import { intervalMass } from '../normal';
import type { Bandwidth, Pattern } from '../pattern';
import { quantile } from '../summary';
import { containment } from '../window';
import { latticeAxis, type MarginLattice, marginOf, valueAt } from './margin';
import { K_BINS, MovingSummaries, type Summaries, type SummaryRanges } from './summaries';

/** Pairs are weighed by 1 / intensity. Holding it at this quantile stops a few outlying pairs from being all of K. */
const INTENSITY_FLOOR = 0.25;
/**
 * K's intensity is this much smoother than the margins that are matched. In a fine one each event of the data
 * sits on its own bump, which lowers the data's K, and reconstructions would turn regular to match it.
 */
export const BROADER = 4;
/** The edge correction of K tries steps in so many directions from so many events, which gives it to about 1%. */
const SAMPLED_EVENTS = 500;
const DIRECTIONS = 16;

export interface Scales {
  /** Of the separable estimate that reconstructions follow. */
  bandwidth: Bandwidth;
  kReach: Reach;
  dReach: Reach;
  neighbours: number;
  /** The estimate by which the data's K divides. The paper's is the joint one; a reconstruction's is always separable. */
  kIntensity: 'separable' | 'joint';
}

interface Margin {
  lattice: MarginLattice;
  values: Float64Array;
}

interface Margins {
  space: Margin;
  time: Margin;
}

/** The separable estimate by which K and J divide. */
interface Weighting {
  pattern: Pattern;
  broad: Margins;
  leastIntensity: number;
}

/** What a reconstruction aims at. Plain data. */
export interface Target extends Margins, Weighting {
  bandwidth: Bandwidth;
  ranges: SummaryRanges;
  summaries: Summaries;
}

export function inverseIntensity(
  { pattern, broad, leastIntensity }: Weighting,
  x: number,
  y: number,
  t: number,
): number {
  const { space, time } = broad;
  const product = valueAt(space.lattice, space.values, x, y) * valueAt(time.lattice, time.values, t, 0);
  return 1 / Math.max(leastIntensity, product / pattern.t.length);
}

function spaceMargin({ x, y, window }: Pattern, step: number): Margin {
  const xs = latticeAxis(window.box[0], window.box[1], step);
  const ys = latticeAxis(window.box[2], window.box[3], step);
  const contains = containment(window);
  const inside = new Uint8Array(xs.length * ys.length).map((_, node) =>
    Number(contains(xs[node % xs.length], ys[Math.floor(node / xs.length)])),
  );
  // A part of the window may be too narrow to hold a node.
  for (let i = 0; i < x.length; i++) {
    inside[Math.round((x[i] - xs[0]) / step) + xs.length * Math.round((y[i] - ys[0]) / step)] = 1;
  }
  const lattice = { xs, ys, step, inside, mass: windowMassOnLattice(window, step, xs, ys) };
  return { lattice, values: marginOf(lattice, x, y) };
}

function timeMargin({ t, period: [start, end] }: Pattern, step: number): Margin {
  const xs = latticeAxis(start, end, step);
  const inside = Uint8Array.from(xs, (time) => Number(time >= start && time <= end));
  const mass = xs.map((time) => intervalMass(time, step, start, end));
  const lattice = { xs, ys: new Float64Array(1), step, inside, mass };
  return { lattice, values: marginOf(lattice, t) };
}

function marginsOf(pattern: Pattern, { space, time }: Bandwidth): Margins {
  return { space: spaceMargin(pattern, space), time: timeMargin(pattern, time) };
}

/** For each bin of K, the share of the steps of that length and lag from an event that stay inside. */
function sharesInside({ x, y, t, window, period }: Pattern, reach: Reach): Float64Array {
  const contains = containment(window);
  const stride = Math.ceil(t.length / SAMPLED_EVENTS);
  const share = (staysInside: (i: number, direction: number) => boolean) => {
    let [inside, all] = [1, 1];
    for (let i = 0; i < t.length; i += stride) {
      for (let d = 0; d < DIRECTIONS; d++, all++) inside += Number(staysInside(i, d));
    }
    return inside / all;
  };
  const middles = (length: number) => binEdges(length, K_BINS).map((edge) => edge - length / K_BINS / 2);
  const angle = (direction: number) => (2 * Math.PI * direction) / DIRECTIONS;
  const inSpace = middles(reach.space).map((r) =>
    share((i, d) => contains(x[i] + r * Math.cos(angle(d)), y[i] + r * Math.sin(angle(d)))),
  );
  const inTime = middles(reach.time).map((lag) =>
    share((i, d) => (d % 2 ? t[i] + lag <= period[1] : t[i] - lag >= period[0])),
  );
  return new Float64Array(K_BINS ** 2).map((_, c) => inSpace[c % K_BINS] * inTime[Math.floor(c / K_BINS)]);
}

/** The data's separable intensity, K and D_k. Events are in canonical order. */
export function makeTarget(pattern: Pattern, scales: Scales): Target {
  const { bandwidth, kReach, dReach, neighbours } = scales;
  const { x, y, t } = pattern;
  const broader = { space: BROADER * bandwidth.space, time: BROADER * bandwidth.time };
  const broad = marginsOf(pattern, broader);
  const intensities = t.map(
    (_, i) => 1 / inverseIntensity({ pattern, broad, leastIntensity: 0 }, x[i], y[i], t[i]),
  );
  const leastIntensity = quantile(intensities.toSorted(), INTENSITY_FLOOR);
  const weightOf = (intensity: number) => 1 / Math.max(leastIntensity, intensity);
  const weights = intensities.map(weightOf);

  // The volume that the events fill, which is the window's times the period where the floor holds no event.
  const volume = weights.reduce((sum, weight, i) => sum + weight * weight * intensities[i], 0);
  const kFactors = sharesInside(pattern, kReach).map((share) => 2 / (volume * share));
  const ranges = { kReach, dReach, neighbours, kFactors };
  const ofData =
    scales.kIntensity === 'joint' ? intensityAtEvents(pattern, broader, 'joint').map(weightOf) : weights;
  const summaries = new MovingSummaries(pattern, ofData, ranges).current();
  return { pattern, ...marginsOf(pattern, bandwidth), broad, leastIntensity, bandwidth, ranges, summaries };
}
