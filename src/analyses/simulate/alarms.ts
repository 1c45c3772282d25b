import type { Task } from '../../engine/runner';
import { globalEnvelope } from '../../stats/envelope/global';
import { type Bounds, markExceedance } from '../../stats/envelope/ordering';
import { windowMass } from '../../stats/geometry/gaussian-mass';
import { cellCentres } from '../../stats/grid';
import { temporalKernels } from '../../stats/intensity/fixed';
import { gaussian } from '../../stats/normal';
import { pureNull } from '../../stats/nulls/permutations';
import type { Bandwidth, Pattern } from '../../stats/pattern';
import { toArray } from '../../stats/simd/product';
import type { Workspace } from '../../stats/simd/workspace';
import { indices, sum } from '../../stats/summary';
import { drawPattern, type SimulationRequest } from './simulate';

const REPLICATES = 199;
const ALPHA = 0.05;

interface AlarmRequest extends SimulationRequest {
  bandwidth: Bandwidth;
  /** How many evenly spaced times are looked at. */
  times: number;
  /** How many of the shuffled curves to give back. */
  shown: number;
}

export interface Band extends Bounds {
  exceedance: Int8Array;
}

/** S at the middle of the map through time, in a pointwise band and in a global envelope. */
export interface Alarms {
  ts: Float64Array;
  shuffled: Float64Array[];
  pointwise: Band;
  global: Band;
}

/** The data's curve, and then those of shuffles. */
function curvesAtCentre(
  pattern: Pattern,
  ts: Float64Array,
  sd: Bandwidth,
  seed: number,
  workspace: Workspace,
) {
  const { x, y, t, window, period } = pattern;
  const [x0, y0] = [(window.box[0] + window.box[1]) / 2, (window.box[2] + window.box[3]) / 2];
  const weights = windowMass(window, sd.space, x, y).map(
    (mass, i) => gaussian(Math.hypot(x[i] - x0, y[i] - y0), sd.space) / mass,
  );
  const times = { x: t, count: t.map(() => 1) };
  const { table, intensity } = temporalKernels(times, sd.time, period, { ts }, workspace);
  const kernels = toArray(workspace, table);
  const space = sum(weights);
  const shuffles = pureNull(pattern.t.length, { replicates: REPLICATES, seed, blocks: 1 });
  const [own, dealt] = [indices(t.length), indices(t.length)];
  return Array.from({ length: REPLICATES + 1 }, (_, k) => {
    shuffles.assign(k, own, dealt);
    const joint = new Float64Array(ts.length);
    for (let i = 0; i < t.length; i++) {
      for (let j = 0; j < ts.length; j++) joint[j] += weights[i] * kernels[dealt[i] * ts.length + j];
    }
    return joint.map((value, j) => (value * t.length) / (space * intensity[j]));
  });
}

/** At each time alone, the data leave this band with chance alpha. */
function pointwiseBand([observed, ...shuffled]: Float64Array[]): Band {
  const depth = Math.floor((ALPHA / 2) * (shuffled.length + 1));
  const sorted = Array.from(observed, (_, j) => Float64Array.from(shuffled, (curve) => curve[j]).sort());
  const bounds = {
    observed,
    lower: Float64Array.from(sorted, (values) => values[depth - 1]),
    upper: Float64Array.from(sorted, (values) => values[values.length - depth]),
  };
  return { ...bounds, exceedance: markExceedance(bounds, 'two-sided') };
}

/** Each part is the number of a pattern. */
export const alarmsTask: Task<AlarmRequest, number, Alarms> = {
  name: 'alarms',
  start:
    (request, { workspace }) =>
    (run) => {
      const { pattern } = drawPattern(request, run);
      const ts = cellCentres(...pattern.period, request.times);
      const curves = workspace.scoped(() =>
        curvesAtCentre(pattern, ts, request.bandwidth, request.seed + run, workspace),
      );
      return {
        ts,
        shuffled: curves.slice(1, 1 + request.shown),
        pointwise: pointwiseBand(curves),
        global: globalEnvelope(curves, { measure: 'erl', alternative: 'two-sided', alpha: ALPHA }),
      };
    },
};
