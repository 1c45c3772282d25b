import type { Runner, RunOptions } from '../../../engine/runner';
import { blockNull } from '../../../stats/nulls/block';
import { type NullModel, nullOrder, UNMOVED } from '../../../stats/nulls/null-model';
import { pureNull } from '../../../stats/nulls/pure';
import { shiftNull } from '../../../stats/nulls/shift';
import { wrapNull } from '../../../stats/nulls/wrap';
import type { Events, Pattern } from '../../../stats/pattern';
import type { Smoothing } from '../../surface/result';
import type { TestResult } from '../result';
import type { Settings } from '../settings';

/** One test, as it is sent to workers. */
export interface TestJob {
  pattern: Pattern;
  settings: Settings;
  smoothing: Smoothing;
  /** Replicates made elsewhere, which take the place of the settings' null. */
  patterns?: Events[];
  /** For an envelope: find every replicate's extreme rank, which takes longer. */
  wholeDistribution?: boolean;
}

/** What a method adds to a result. */
export type Outcome = Pick<
  TestResult,
  'p' | 'statistic' | 'replicates' | 'approximation' | 'distribution' | 'envelope' | 'table'
> &
  Partial<Pick<TestResult, 'smallestP' | 'warnings'>>;

export type Method = (job: TestJob, runner: Runner, options: RunOptions) => Promise<Outcome>;

const NULL_MODELS: Record<Settings['null'], (pattern: Pattern, settings: Settings) => NullModel> = {
  block: ({ t }, settings) => blockNull(t.length, settings),
  pure: ({ t }, settings) => pureNull(t.length, settings),
  shift: ({ t }, settings) => shiftNull(t.length, settings),
  wrap: ({ period }, settings) => wrapNull(period, settings),
  asymptotic: () => UNMOVED,
  reconstruction: () => {
    throw new Error('The reconstruction null needs its patterns.');
  },
};

/** The events in the order that the nulls work on, and the null. */
export function openJob({ pattern: given, settings, patterns }: Omit<TestJob, 'smoothing'>): {
  pattern: Pattern;
  model: NullModel;
} {
  const pattern = nullOrder(given, settings.seed);
  if (!patterns) return { pattern, model: NULL_MODELS[settings.null](pattern, settings) };
  return {
    pattern,
    model: { kind: 'patterns', replicates: patterns.length, patterns: [pattern, ...patterns] },
  };
}
