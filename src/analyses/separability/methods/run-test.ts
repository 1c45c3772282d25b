import type { Runner, RunOptions } from '../../../engine/runner';
import type { Pattern } from '../../../stats/pattern';
import type { Smoothing } from '../../surface/result';
import { resolveSmoothing } from '../../surface/smoothing';
import type { Method, TestJob } from './job';
import type { Reconstructions } from './reconstruct';
import type { TestResult } from './result';
import { checkCombination, nullOf, type Settings } from './settings';
import { floorWarnings } from './wording';

const METHODS: Record<Settings['method'], () => Promise<Method>> = {
  hsic: async () => (await import('./scalar')).hsicTest,
  envelope: async () => (await import('./envelope')).envelopeTest,
  deviation: async () => (await import('./deviation')).deviationTest,
  chi2: async () => (await import('./counts')).chi2Test,
  fisher: async () => (await import('./counts')).fisherTest,
  lasting: async () => (await import('./lasting')).lastingMethod,
};

export interface TestOptions extends RunOptions, Pick<TestJob, 'patterns' | 'rough'> {
  /** The settings' bandwidths and grid, where they are known already. */
  smoothing?: Smoothing;
  /** Those that earlier tests have made. */
  reconstructions?: Reconstructions;
}

/** Runs one test. The result depends on the events and the settings alone, not on their order or the runner. */
export async function runTest(
  pattern: Pattern,
  settings: Settings,
  runner: Runner,
  options: TestOptions = {},
): Promise<TestResult> {
  checkCombination(settings);
  const { signal, onProgress } = options;
  const run = { signal, onProgress };
  // A Surface serves as a Smoothing, and its fields should not travel to the workers.
  const {
    bandwidth,
    grid,
    warnings: smoothingWarnings,
  } = options.smoothing ?? (await resolveSmoothing(pattern, settings, runner, run));
  const rebuilt =
    nullOf(settings) === 'reconstruction' && !options.patterns
      ? await (await import('./reconstruct')).reconstruct(
          pattern,
          settings,
          runner,
          run,
          options.reconstructions,
        )
      : undefined;
  const job = {
    pattern,
    settings,
    smoothing: { bandwidth, grid, warnings: smoothingWarnings },
    patterns: rebuilt?.patterns ?? options.patterns,
    rough: options.rough,
  };
  const outcome = await (await METHODS[settings.method]())(job, runner, run);

  const smallestP = outcome.smallestP ?? 1 / (outcome.replicates + 1);
  const warnings = [
    ...(outcome.table || settings.method === 'lasting' ? [] : smoothingWarnings),
    ...(outcome.warnings ?? []),
  ];
  warnings.push(...(rebuilt?.diagnostics.warnings ?? []));
  warnings.push(...floorWarnings({ settings, replicates: outcome.replicates, smallestP }));
  return {
    ...outcome,
    settings,
    events: pattern.t.length,
    bandwidth,
    smallestP,
    reconstruction: rebuilt?.diagnostics,
    warnings,
  };
}
