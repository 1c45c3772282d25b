import type { ExportContext } from '../../contract/analysis';
import type { Computation, Lookup } from '../../engine/cache';
import { ALWAYS_STATED, commandLine, settingWords } from '../../exports/command';
import { cachedSmoothing } from '../surface/computations';
import type { Reconstructions } from './methods/reconstruct';
import type { TestResult } from './methods/result';
import type { TestOptions } from './methods/run-test';
import {
  checkCombination,
  dependenciesOf,
  parseSettings,
  type Settings,
  TUNING_SETTINGS,
} from './methods/settings';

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
    const [{ runTest }, shared] = await Promise.all([
      import('./methods/run-test'),
      sharedBy(settings, context),
    ]);
    const { dataset, runner, options } = context;
    const result = await runTest(dataset.pattern, settings, runner, { ...options, ...shared });
    return result.envelope ? (await import('./name-regions')).withRegionNames(dataset, result) : result;
  },
};

/** The command line that gives the result of `settings` on the findings' data. */
export function commandFor(context: ExportContext, settings = context.work.settings): string {
  const base = context.given?.project?.settings ?? parseSettings();
  const stated = ALWAYS_STATED.filter((name) => name !== 'null' || settings.method !== 'lasting');
  return commandLine(context, 'test', settingWords(settings, base, stated));
}
