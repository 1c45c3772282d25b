import { type Runner, type RunOptions, runSingle, singleTask, type Task } from '../../engine/runner';
import { coxPairing } from '../../stats/clustering/cox-pairing';
import { type ClusterFit, fitClusters } from '../../stats/clustering/fit';
import { interactionRatio } from '../../stats/clustering/interaction';
import { type Band, bandOf, wilsonInterval } from '../../stats/intervals';
import type { Pattern } from '../../stats/pattern';
import { Random } from '../../stats/random';
import { mean, standardDeviation } from '../../stats/summary';
import type { TestResult } from '../separability/methods/result';
import { runTest } from '../separability/methods/run-test';
import type { Settings } from '../separability/methods/settings';
import type { Smoothing } from '../surface/result';
import { checkedPattern } from '../surface/smoothing';
import { approximationsOf } from './sensitivity';
import { isRough } from './settings';

/** The data's K ratio may lie outside the simulations' central 95% in this share of its cells before the fit is poor. */
const TOLERATED_OUTSIDE = 0.25;

/** The cluster model for a pattern. */
interface Fitted extends ClusterFit {
  /** In canonical order. */
  pattern: Pattern;
}

/** The chosen test, run on simulations of the cluster model. */
export interface Calibration extends ClusterFit {
  /** The K ratio of `interactionRatio`, and whether the data's strays from the simulations'. */
  K: Band;
  poorFit: boolean;
  simulations: number;
  /** Of each of these tests, and the data's p with that many. */
  replicates: number;
  dataP: number;
  simulatedP: Float64Array;
  /** The share of the simulations that the test rejects, with its 95% interval. */
  falseAlarms: { rate: number; interval: [number, number] };
  /** (1 + simulations whose verdict is at least as strong as the data's) / (1 + simulations). */
  p: number;
  approximations: string[];
}

interface Trial {
  p: number;
  /** Orders equal p-values, which are common at the smallest one. */
  strength: number;
  replicates: number;
  K: Float64Array;
  approximation: string | null;
}

function strengthOf({ envelope, distribution, statistic }: TestResult): number {
  if (envelope) return envelope.cells.above + envelope.cells.below;
  if (!distribution) return statistic;
  const { observed, values } = distribution;
  return Math.abs(observed - mean(values)) / standardDeviation(values) || 0;
}

export const clusterFitTask = singleTask(
  'cluster-fit',
  (input: { pattern: Pattern; seed: number }, { workspace }): Fitted => {
    const pattern = checkedPattern(input.pattern);
    return { pattern, ...fitClusters(pattern, input.seed, workspace) };
  },
);

export function fitModel(
  pattern: Pattern,
  seed: number,
  runner: Runner,
  options?: RunOptions,
): Promise<Fitted> {
  return runSingle(runner, clusterFitTask, { pattern, seed }, { signal: options?.signal, alongside: true });
}

/** Part 0 tests the data and part k simulation k. They share their places and times, and so their smoothing. */
export const trialTask: Task<{ fitted: Fitted; settings: Settings; smoothing: Smoothing }, number, Trial> = {
  name: 'cluster-trial',
  start({ fitted: { pattern, model, reach }, settings, smoothing }, { runner, workspace }) {
    const draw = coxPairing(pattern, model.range, workspace);
    const rough = isRough(pattern.t.length);
    const { ratio } = interactionRatio(pattern, reach);
    return async (k) => {
      const random = new Random(settings.seed, 'cluster simulation', k);
      const t = k === 0 ? pattern.t : draw(model.variance, random);
      const seed = k === 0 ? settings.seed : random.uint32();
      const result = await runTest({ ...pattern, t }, { ...settings, seed }, runner, { smoothing, rough });
      const { p, replicates, approximation } = result;
      return { p, replicates, approximation, strength: strengthOf(result), K: ratio(t) };
    };
  },
};

/** Runs the test of `settings` on `simulations` patterns from the fitted model. */
export async function calibrate(
  fitted: Fitted,
  settings: Settings,
  { bandwidth, grid }: Smoothing,
  simulations: number,
  runner: Runner,
  options?: RunOptions,
): Promise<Calibration> {
  const [data, ...trials] = await runner.map(
    trialTask,
    { fitted, settings, smoothing: { bandwidth, grid, warnings: [] } },
    Array.from({ length: simulations + 1 }, (_, k) => k),
    { ...options, stage: 'Testing simulated patterns' },
  );
  const alarms = trials.filter(({ p }) => p <= settings.alpha).length;
  const asStrong = trials.filter(
    ({ p, strength }) => p < data.p || (p === data.p && strength >= data.strength),
  );
  const K = bandOf(
    data.K,
    trials.map((trial) => trial.K),
  );
  const outside = K.data.map((value, cell) => Number(value < K.lower[cell] || value > K.upper[cell]));
  return {
    model: fitted.model,
    reach: fitted.reach,
    K,
    poorFit: mean(outside) > TOLERATED_OUTSIDE,
    simulations,
    replicates: data.replicates,
    dataP: data.p,
    simulatedP: Float64Array.from(trials, ({ p }) => p),
    falseAlarms: { rate: alarms / simulations, interval: wilsonInterval(alarms, simulations) },
    p: (1 + asStrong.length) / (1 + simulations),
    approximations: approximationsOf([data, ...trials]),
  };
}
