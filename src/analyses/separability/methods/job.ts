import type { Runner, RunOptions } from '../../../engine/runner';
import { countCopies } from '../../../stats/nulls/copies';
import { type NullModel, nullOrder, UNMOVED } from '../../../stats/nulls/null-model';
import { blockNull, pureNull, shiftNull } from '../../../stats/nulls/permutations';
import { rateVaries, wrapNull } from '../../../stats/nulls/wrap';
import type { Events, Pattern } from '../../../stats/pattern';
import type { Smoothing } from '../../surface/result';
import type { TestResult } from './result';
import type { Settings } from './settings';

/** One test, as it is sent to workers. */
export interface TestJob {
  pattern: Pattern;
  settings: Settings;
  smoothing: Smoothing;
  /** Replicates made elsewhere, which take the place of the settings' null. */
  patterns?: Events[];
  /** For one of many tests that only diagnose: HSIC is then computed to a few digits. */
  rough?: boolean;
}

/** What a method adds to a result. */
export type Outcome = Pick<
  TestResult,
  'p' | 'statistic' | 'replicates' | 'approximation' | 'distribution' | 'envelope' | 'table'
> &
  Partial<Pick<TestResult, 'smallestP' | 'warnings' | 'clusterDuration'>>;

export type Method = (job: TestJob, runner: Runner, options: RunOptions) => Promise<Outcome>;

/** Under the block null HSIC's work is all in the set-up, which a second worker would only repeat. */
export const isUndivided = (test: { method: string; null: Settings['null'] }) =>
  test.method === 'hsic' && test.null === 'block';

const NULL_MODELS: Record<Settings['null'], (pattern: Pattern, settings: Settings) => NullModel> = {
  block: ({ t }, settings) => blockNull(t.length, settings),
  pure: ({ t }, settings) => pureNull(t.length, settings),
  shift: ({ t }, settings) => shiftNull(t.length, settings),
  wrap: wrapNull,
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

const VARYING_RATE =
  'The rate of events is far from constant, which wrapped times assume, so this p-value may be much too small. Use shifted times (--null shift).';

/** What a null says of itself on these data, whatever the statistic. */
export interface NullFacts {
  /** Replicates that are the data over again. */
  copies: number;
  warnings: string[];
}

export function nullFacts({ pattern, model }: ReturnType<typeof openJob>): NullFacts {
  return {
    copies: countCopies(pattern, model),
    warnings: model.kind === 'moved-times' && rateVaries(pattern) ? [VARYING_RATE] : [],
  };
}

/** Raises the least p to count the data's copies. Rounding may have split their ties, so p is held to it too. */
export function withNullFacts<T extends Pick<Outcome, 'p' | 'replicates' | 'smallestP'>>(
  outcome: T,
  { copies, warnings }: NullFacts,
  sides = 1,
) {
  const floor = Math.min(1, (sides * (copies + 1)) / (outcome.replicates + 1));
  return {
    ...outcome,
    p: Math.max(outcome.p, floor),
    smallestP: Math.max(outcome.smallestP ?? 0, floor),
    warnings,
  };
}
