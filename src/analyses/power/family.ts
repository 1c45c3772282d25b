import type { ResultCache } from '../../engine/cache';

/** Settings as they were given, for a family to parse. */
export type Options = Record<string, unknown>;

export interface PowerTest {
  /** As given to `--test`. */
  id: string;
  label: string;
  /** Laid over the study's options. */
  options: Options;
}

/** Tests that share their settings and the way that they are run. */
export interface Family<S extends { seed: number } = { seed: number }> {
  /** Whether a test with these options is this family's. */
  takes(options: Options): boolean;
  /** What the model must give, and the test looks at. */
  subject: 'places' | 'marks';
  /** Throws an `InputError` where the options make no test. */
  parse(options: Options): S;
  name(settings: S): string;
  /** Runs inside a worker, on one simulated pattern's results. An `InputError` leaves the pattern out of this test's rate, and is reported. */
  test(trial: ResultCache, settings: S): Promise<{ p: number; smallestP?: number }>;
  /** What the power lab and `--test` offer. */
  tests: PowerTest[];
}
