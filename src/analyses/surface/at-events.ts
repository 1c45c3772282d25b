import type { Runner, RunOptions, Task } from '../../engine/runner';
import { type Component, intensityAtEvents } from '../../stats/intensity/at-events';
import { EXACT_EVENTS } from '../../stats/intensity/gaussian-sums';
import type { Bandwidth, Pattern } from '../../stats/pattern';

/** Estimates at each event, in the pattern's order, from all the other events. */
export interface AtEvents {
  space: Float64Array;
  time: Float64Array;
  joint: Float64Array;
  separable: Float64Array;
  /** 0 for an event with no neighbour in space and time; NaN for one with none in space, or none in time. */
  S: Float64Array;
  /** As a sentence; null where the values are exact. */
  approximation: string | null;
}

export function latticeApproximation(events: number): string | null {
  return events > EXACT_EVENTS
    ? "For speed, kernels were summed on a lattice. The error at an event is under 0.5% of its estimate with the event's own kernel put in."
    : null;
}

export const atEventsTask: Task<{ pattern: Pattern; bandwidth: Bandwidth }, Component, Float64Array> = {
  name: 'at-events',
  start:
    ({ pattern, bandwidth }) =>
    (component) =>
      intensityAtEvents(pattern, bandwidth, component),
};

export function separableAtEvents(space: Float64Array, time: Float64Array): Float64Array {
  return space.map((value, i) => (value * time[i]) / space.length);
}

export function ratioOf(joint: Float64Array, separable: Float64Array): Float64Array {
  const S = new Float64Array(joint.length);
  for (let i = 0; i < S.length; i++) S[i] = separable[i] > 0 ? joint[i] / separable[i] : Number.NaN;
  return S;
}

/** Fixed-bandwidth intensities and S at the events. */
export async function estimateAtEvents(
  pattern: Pattern,
  bandwidth: Bandwidth,
  runner: Runner,
  options?: RunOptions,
): Promise<AtEvents> {
  const [joint, space, time] = await runner.map(
    atEventsTask,
    { pattern, bandwidth },
    ['joint', 'space', 'time'],
    {
      ...options,
      stage: 'Estimating at the events',
    },
  );
  const separable = separableAtEvents(space, time);
  return {
    space,
    time,
    joint,
    separable,
    S: ratioOf(joint, separable),
    approximation: latticeApproximation(joint.length),
  };
}
