import { binEdges, pairQuantiles, type Reach } from '../clustering/pairs';
import { windowMassOnLattice } from '../geometry/gaussian-mass';
import { containment } from '../geometry/window';
import { intervalMass } from '../normal';
import type { Bandwidth, Events, Pattern } from '../pattern';
import { quantile } from '../summary';
import { type Lattice, latticeAxis, marginOf, valueAt } from './margin';
import { K_BINS, MovingSummaries, type Summaries, type SummaryRanges } from './summaries';

/** Pairs are weighed by 1 / intensity. Holding it at this quantile stops a few outlying pairs from being all of K. */
const INTENSITY_FLOOR = 0.1;
const SAMPLED_EVENTS = 500;
const DIRECTIONS = 16;

export interface Scales {
  /** Of the separable estimate that reconstructions follow. */
  bandwidth: Bandwidth;
  kReach: Reach;
  dReach: Reach;
  neighbours: number;
}

interface Margin {
  lattice: Lattice;
  values: Float64Array;
}

interface SeparableEstimate {
  pattern: Pattern;
  space: Margin;
  time: Margin;
  leastIntensity: number;
}

/** What a reconstruction aims at. Plain data. */
export interface Target extends SeparableEstimate {
  bandwidth: Bandwidth;
  ranges: SummaryRanges;
  summaries: Summaries;
}

export function inverseIntensity(estimate: SeparableEstimate, x: number, y: number, t: number): number {
  const { space, time, pattern, leastIntensity } = estimate;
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

/** The joint estimate over the separable one at each event, leaving the event out, with broad kernels. */
function broadRatios(events: Events): Float64Array {
  const { x, y, t } = events;
  const median = pairQuantiles(events)(0.5);
  const stride = Math.ceil(t.length / SAMPLED_EVENTS);
  return t.map((_, i) => {
    let [both, near, soon, count] = [0, 0, 0, 0];
    for (let j = 0; j < t.length; j += stride) {
      if (j === i) continue;
      const inSpace = Math.exp(-((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2) / median.space ** 2);
      const inTime = Math.exp(-(((t[i] - t[j]) / median.time) ** 2));
      both += inSpace * inTime;
      near += inSpace;
      soon += inTime;
      count++;
    }
    // One event's worth of "separable" keeps the ratio of a lone event near 1.
    return (both + 1) / ((near * soon) / count + 1);
  });
}

/**
 * The data's separable intensity, K and D_k. As in the paper, the data's K divides by an intensity that need not
 * be separable, so that a broad change is not counted as clustering. Events are in canonical order.
 */
export function makeTarget(pattern: Pattern, { bandwidth, kReach, dReach, neighbours }: Scales): Target {
  const { x, y, t } = pattern;
  const space = spaceMargin(pattern, bandwidth.space);
  const time = timeMargin(pattern, bandwidth.time);
  const unfloored = { pattern, space, time, leastIntensity: 0 };
  const intensities = t.map((_, i) => 1 / inverseIntensity(unfloored, x[i], y[i], t[i]));
  const leastIntensity = quantile(intensities.toSorted(), INTENSITY_FLOOR);
  const weights = intensities.map((intensity) => 1 / Math.max(leastIntensity, intensity));

  // The volume that the events fill, which is the window's times the period where the floor holds no event.
  const volume = weights.reduce((sum, weight, i) => sum + weight * weight * intensities[i], 0);
  const kFactors = sharesInside(pattern, kReach).map((share) => 2 / (volume * share));
  const ranges = { kReach, dReach, neighbours, kFactors };
  const joint = broadRatios(pattern).map((ratio, i) => weights[i] / ratio);
  const summaries = new MovingSummaries(pattern, joint, ranges).current();
  return { pattern, space, time, leastIntensity, bandwidth, ranges, summaries };
}
