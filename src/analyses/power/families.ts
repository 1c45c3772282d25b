import type { Runner } from '../../engine/runner';
import { checkCombination } from '../separability/combinations';
import { parseSettings, type Settings } from '../separability/settings';
import { NULL_WORDING, testName } from '../separability/wording';
import type { Simulated } from '../simulate/simulate';
import type { Smoothing } from '../surface/result';
import { marksFamily } from './marks-families';

/** Settings as they were given, for a family to parse. */
export type Options = Record<string, unknown>;

export interface PowerTest {
  /** As given to `--test`. */
  id: string;
  label: string;
  /** Laid over the study's options. */
  options: Options;
}

/** One simulated pattern, which serves every test of a study. */
export interface Trial extends Simulated {
  /** By the settings that gave them. */
  smoothings: Map<string, Promise<Smoothing>>;
}

/** Tests that share their settings and the way that they are run. */
export interface Family<S extends { seed: number } = { seed: number }> {
  /** Whether a test with these options is this family's. */
  takes(options: Options): boolean;
  /** True where it tests marks, and so needs a model that gives them. */
  ofMarks?: boolean;
  /** Throws an `InputError` where the options make no test. */
  parse(options: Options): S;
  name(settings: S): string;
  /** Runs inside a worker. An `InputError` leaves the pattern out of this test's rate, and is reported. */
  test(trial: Trial, settings: S, runner: Runner): Promise<{ p: number; smallestP?: number }>;
  /** What the power lab and `--test` offer. */
  tests: PowerTest[];
}

const offer = (id: string, label: string, options: Partial<Settings>): PowerTest => ({ id, label, options });
const envelope = { method: 'envelope', measure: 'erl', function: 'joint' } as const;

const separability: Family<Settings> = {
  takes: () => true,
  parse(options) {
    const settings = parseSettings(options);
    checkCombination(settings);
    return settings;
  },
  name: (settings) => `${testName(settings)}, ${NULL_WORDING[settings.null].name}`,
  async test({ pattern, smoothings }, settings, runner) {
    const [{ runTest }, { resolveSmoothing }] = await Promise.all([
      import('../separability/run-test'),
      import('../surface/smoothing'),
    ]);
    const key = JSON.stringify([settings.bandwidthSpace, settings.bandwidthTime, settings.grid]);
    const smoothing = smoothings.get(key) ?? resolveSmoothing(pattern, settings, runner);
    smoothings.set(key, smoothing);
    return runTest(pattern, settings, runner, { smoothing: await smoothing });
  },
  tests: [
    offer('hsic-pure', 'HSIC, shuffled times', { method: 'hsic', null: 'pure' }),
    offer('hsic-block', 'HSIC, blocks', { method: 'hsic', null: 'block' }),
    offer('hsic-shift', 'HSIC, shifted times', { method: 'hsic', null: 'shift' }),
    offer('erl-pure', 'ERL envelope, shuffled times', { ...envelope, null: 'pure' }),
    offer('erl-block', 'ERL envelope, blocks', { ...envelope, null: 'block' }),
    offer('area-pure', 'Area envelope, shuffled times', { ...envelope, measure: 'area', null: 'pure' }),
    offer('area-block', 'Area envelope, blocks', { ...envelope, measure: 'area', null: 'block' }),
    offer('erl-space-pure', 'ERL on S_space, shuffled times', {
      ...envelope,
      function: 'space',
      null: 'pure',
    }),
    offer('erl-time-pure', 'ERL on S_time, shuffled times', { ...envelope, function: 'time', null: 'pure' }),
    offer('deviation-pure', 'Deviation, shuffled times', { method: 'deviation', null: 'pure' }),
    offer('chi2-asymptotic', 'χ², asymptotic', { method: 'chi2', null: 'asymptotic' }),
    offer('chi2-block', 'χ², blocks', { method: 'chi2', null: 'block' }),
    offer('fisher-pure', 'Fisher, shuffled times', { method: 'fisher', null: 'pure' }),
  ],
};

/** A test belongs to the last family that takes it. */
export const FAMILIES: Family[] = [separability, marksFamily];

export function familyOf(options: Options): Family {
  return FAMILIES.findLast((family) => family.takes(options)) ?? separability;
}
