// Abramson's (1982) inverse square root rule:
//
//   h_i = h₀ min(trim, √(G / f(x_i))),
//
// where f is a pilot estimate at the global bandwidth h₀, and G the geometric mean of f over the events.
import { windowMass } from '../../geometry/gaussian-mass';
import { gaussian } from '../../normal';
import type { Pattern } from '../../pattern';
import { geometricMean } from '../../summary';
import { type Coordinate, peakOf, sumsOverOthers } from '../gaussian-sums';

function pilot(axes: Coordinate[]): Float64Array {
  const own = peakOf(axes);
  return sumsOverOthers(axes, new Float64Array(axes[0].values.length).fill(1)).map((others) => others + own);
}

function fromPilot(density: Float64Array, global: number, trim: number, atEvents = density): Float64Array {
  const typical = geometricMean(atEvents);
  return density.map((value) => global * Math.min(trim, Math.sqrt(typical / value)));
}

/** A spatial bandwidth for each event, from an edge-corrected pilot estimate at the global bandwidth. */
export function abramsonSpace({ x, y, window }: Pattern, global: number, trim: number): Float64Array {
  const mass = windowMass(window, global, x, y);
  const density = pilot([x, y].map((values) => ({ values, sd: global })));
  return fromPilot(
    density.map((value, i) => value / mass[i]),
    global,
    trim,
  );
}

/** A temporal bandwidth for each event. As in kernstadapt, this pilot is not edge-corrected. */
export function abramsonTime(t: Float64Array, global: number, trim: number): Float64Array {
  return fromPilot(pilot([{ values: t, sd: global }]), global, trim);
}

/** The bandwidth that an event would have at each of `times`. */
export function abramsonTimeAt(
  times: Float64Array,
  t: Float64Array,
  global: number,
  trim: number,
): Float64Array {
  const density = times.map((at) => t.reduce((total, time) => total + gaussian(at - time, global), 0));
  return fromPilot(density, global, trim, pilot([{ values: t, sd: global }]));
}
