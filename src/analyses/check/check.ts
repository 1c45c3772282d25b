import type { Context } from '../../engine/cache';
import { runSingle, singleTask } from '../../engine/runner';
import { type Drift, driftTest } from '../../stats/clustering/drift';
import type { Pattern } from '../../stats/pattern';
import { cachedTest, sharedBy } from '../separability/chosen-test';
import type { TestResult } from '../separability/methods/result';
import type { Settings } from '../separability/methods/settings';
import { checkedPattern } from '../surface/smoothing';
import { type Calibration, calibrate, fitModel } from './calibration';
import { type Sensitivity, sensitivity } from './sensitivity';
import type { CheckSettings } from './settings';

/** Beyond this, fitting and simulating the cluster model would take minutes. */
export const MOST_CALIBRATED_EVENTS = 100_000;
const MOST_DEFAULT_SIMULATIONS = 1999;

/** How far a verdict can be trusted. */
export interface Check {
  verdict: Pick<TestResult, 'p' | 'smallestP' | 'settings' | 'bandwidth'>;
  /** Null where the events have too few distinct times or lie on one line. */
  drift: Drift | null;
  sensitivity: Sensitivity;
  /** Null beyond `MOST_CALIBRATED_EVENTS`. */
  calibration: Calibration | null;
}

export type PartialCheck = Pick<Check, 'verdict'> & Partial<Check>;

/** The fewest draws with which a Monte Carlo p-value can reach `level`. */
const drawsToReach = (level: number) => Math.ceil(1 / level) - 1;

function defaultSimulations(events: number, { null: model, alpha }: Settings): number {
  const affordable = model === 'reconstruction' || events > 20_000 ? 39 : events > 2000 ? 99 : 199;
  return Math.min(MOST_DEFAULT_SIMULATIONS, Math.max(affordable, drawsToReach(alpha)));
}

/** The test is repeated on every simulation, so it gets no more replicates than its level needs. */
function withFewerReplicates(settings: Settings): Settings {
  const enough = drawsToReach(settings.null === 'reconstruction' ? settings.alpha : settings.alpha / 10);
  return { ...settings, replicates: Math.min(settings.replicates, enough) };
}

export const driftTask = singleTask('drift', (pattern: Pattern) => driftTest(checkedPattern(pattern)));

/** Checks the result of a test. Like the test, it depends on the events and the settings alone. */
export async function checkVerdict(
  { simulations, ...settings }: CheckSettings,
  context: Context<PartialCheck>,
): Promise<Check> {
  const {
    dataset: { pattern },
    runner,
    options,
    get,
    publish,
  } = context;
  const { p, smallestP, bandwidth } = await get(cachedTest, settings);
  const verdict = { p, smallestP, settings, bandwidth };
  const drift = await runSingle(runner, driftTask, pattern, { signal: options.signal });
  publish({ verdict, drift });

  const { smoothing, reconstructions } = await sharedBy(settings, context);
  const varyAndPublish = async () => {
    const varied = await sensitivity(pattern, settings, smoothing, runner, { ...options, reconstructions });
    const check = { verdict, drift, sensitivity: varied };
    publish(check);
    options.onProgress?.({ stage: 'Fitting the cluster model', done: 0, secondsLeft: null });
    return check;
  };
  if (pattern.t.length > MOST_CALIBRATED_EVENTS) return { ...(await varyAndPublish()), calibration: null };
  // The fit is one worker's job, so the others vary the settings meanwhile.
  const [fitted, check] = await Promise.all([
    fitModel(pattern, settings.seed, runner, options),
    varyAndPublish(),
  ]);
  const count = simulations ?? defaultSimulations(pattern.t.length, settings);
  const calibration = await calibrate(
    fitted,
    withFewerReplicates(settings),
    smoothing,
    count,
    runner,
    options,
  );
  return { ...check, calibration };
}
