// The estimates of fixed.ts at the events, each from the others alone: ρ̂₋ᵢ(u_i, t_i) = Σ_{j≠i} a_j(u_i) b_j(t_i).
import { windowMass } from '../geometry/gaussian-mass';
import { intervalMass } from '../normal';
import type { Bandwidth, Events, Pattern } from '../pattern';
import type { Intensity } from './fixed';
import { type Coordinate, sumsOverOthers } from './gaussian-sums';

export type Component = keyof Intensity;

/** The coordinates over which a component smooths. */
export function axesOf({ x, y, t }: Events, bandwidth: Bandwidth, component: Component): Coordinate[] {
  const space = [x, y].map((values) => ({ values, sd: bandwidth.space }));
  const time = [{ values: t, sd: bandwidth.time }];
  return { space, time, joint: [...space, ...time] }[component];
}

/** C_W(u_i) and C_T(t_i), by which each event's kernel is divided. */
export function edgeMasses({ x, y, t, window, period }: Pattern, bandwidth: Bandwidth) {
  return {
    space: windowMass(window, bandwidth.space, x, y),
    time: t.map((time) => intervalMass(time, bandwidth.time, ...period)),
  };
}

/** A fixed-bandwidth estimate at each event from all the others, each divided by its kernel's mass in view. */
export function intensityAtEvents(
  pattern: Pattern,
  bandwidth: Bandwidth,
  component: Component,
): Float64Array {
  const { x, y, t, window, period } = pattern;
  const inWindow = component === 'time' ? undefined : windowMass(window, bandwidth.space, x, y);
  const weights = t.map((time, i) => {
    const inPeriod = component === 'space' ? 1 : intervalMass(time, bandwidth.time, period[0], period[1]);
    return 1 / (inPeriod * (inWindow?.[i] ?? 1));
  });
  return sumsOverOthers(axesOf(pattern, bandwidth, component), weights);
}
