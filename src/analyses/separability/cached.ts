import type { Computation, Lookup } from '../../engine/cache';
import { cachedSmoothing } from '../surface/cached';
import { checkCombination } from './combinations';
import { dependenciesOf } from './dependencies';
import type { Reconstructions } from './reconstruction/reconstruct';
import type { TestResult } from './result';
import type { TestOptions } from './run-test';
import { type Settings, TUNING_SETTINGS } from './settings';

/** Starts empty, and fills as tests ask for replicates. */
const cachedReconstructions: Computation<Settings, Reconstructions> = {
  id: 'reconstructions',
  key: (settings) => [settings.seed, ...TUNING_SETTINGS.map((name) => settings[name])],
  run: async () => ({ made: [] }),
};

/** What the tests with these settings can share. */
export async function sharedBy(settings: Settings, { get }: Lookup) {
  return {
    smoothing: await get(cachedSmoothing, settings),
    reconstructions:
      settings.null === 'reconstruction' ? await get(cachedReconstructions, settings) : undefined,
  } satisfies TestOptions;
}

export const cachedTest: Computation<Settings, TestResult> = {
  id: 'separability',
  key: dependenciesOf,
  restate: (result, settings) => ({ ...result, settings }),
  async run(settings, context) {
    checkCombination(settings);
    const [{ runTest }, shared] = await Promise.all([import('./run-test'), sharedBy(settings, context)]);
    const { dataset, runner, options } = context;
    const result = await runTest(dataset.pattern, settings, runner, { ...options, ...shared });
    return result.envelope ? (await import('./name-regions')).withRegionNames(dataset, result) : result;
  },
};
