// The adaptive estimate of on-grid.ts at each event, with that event left out of the sum.
import { windowMass } from '../../geometry/gaussian-mass';
import { intervalMass, SQRT_2PI } from '../../normal';
import type { Pattern } from '../../pattern';
import { axesOf, type Component } from '../at-events';
import type { Intensity } from '../fixed';
import { sumsOverOthers } from '../gaussian-sums';
import { periodCorrections } from './kernels';
import { correctionOf, type Ladders, shareOf } from './ladder';

/** The direct estimator at events `from` … `to` − 1, pair by pair. */
export function directAtEvents(
  pattern: Pattern,
  { space, time }: Ladders,
  from: number,
  to: number,
): Intensity {
  const { x, y, t } = pattern;
  const [places, moments] = [space, time].map(({ levels }) => levels.length);
  const inWindow = new Float64Array((to - from) * places);
  for (const [level, sd] of space.levels.entries()) {
    const masses = windowMass(pattern.window, sd, x.subarray(from, to), y.subarray(from, to));
    for (const [e, mass] of masses.entries()) inWindow[e * places + level] = 1 / mass;
  }
  const inPeriod = periodCorrections(time, t.subarray(from, to), pattern.period);
  const [perLength, perTime] = [space, time].map(({ sd }) => sd.map((value) => 1 / value));
  const [spatial, temporal, joint] = [0, 1, 2].map(() => new Float64Array(to - from));
  for (let i = from, e = 0; i < to; i++, e++) {
    for (let j = 0; j < t.length; j++) {
      if (j === i) continue;
      const a = perLength[j] * perLength[j];
      const lag = (t[i] - t[j]) * perTime[j];
      const squared = (x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]);
      const near = a * Math.exp(-0.5 * a * squared) * correctionOf(space, j, inWindow, e * places);
      const soon = perTime[j] * Math.exp(-0.5 * lag * lag) * correctionOf(time, j, inPeriod, e * moments);
      spatial[e] += near / (2 * Math.PI);
      temporal[e] += soon / SQRT_2PI;
      joint[e] += (near * soon) / (2 * Math.PI * SQRT_2PI);
    }
  }
  return { space: spatial, time: temporal, joint };
}

/**
 * Adds to `sums` one level's part of the estimate: a temporal level for `time`, and otherwise a spatial one. Each
 * level, or for `joint` each pair of levels, is a fixed-bandwidth estimate from the events that have a share in it.
 */
export function addGroupAtEvents(
  sums: Float64Array,
  pattern: Pattern,
  { space, time }: Ladders,
  component: Component,
  group: number,
): void {
  const { x, y, t, period } = pattern;
  const inWindow = component === 'time' ? undefined : windowMass(pattern.window, space.levels[group], x, y);
  const moments = { space: [0], time: [group], joint: [...time.levels.keys()] }[component];
  for (const moment of moments) {
    const members = new Float64Array(t.length);
    for (let j = 0; j < t.length; j++) {
      const inSpace = component === 'time' ? 1 : shareOf(space, j, group);
      members[j] = inSpace * (component === 'space' ? 1 : shareOf(time, j, moment));
    }
    if (members.every((share) => share === 0)) continue;
    const bandwidth = { space: space.levels[group], time: time.levels[moment] };
    const others = sumsOverOthers(axesOf(pattern, bandwidth, component), members);
    for (let i = 0; i < t.length; i++) {
      const inPeriod = component === 'space' ? 1 : intervalMass(t[i], bandwidth.time, period[0], period[1]);
      sums[i] += others[i] / (inPeriod * (inWindow?.[i] ?? 1));
    }
  }
}
