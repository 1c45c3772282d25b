import { type Runner, type Task, trackProgress } from '../../engine/runner';
import { isInputError } from '../../stats/input-error';
import type { Bandwidth, Pattern } from '../../stats/pattern';
import { isUndivided } from '../separability/methods/job';
import { runTest, type TestOptions } from '../separability/methods/run-test';
import type { Settings } from '../separability/methods/settings';
import type { Smoothing } from '../surface/result';
import { isRough } from './settings';

const STAGE = 'Varying the settings';
const BLOCK_COUNTS = [5, 6, 7, 8, 9, 10];
/** Multiples of the chosen bandwidths. */
export const BANDWIDTH_FACTORS = [0.25, 0.5, 1, 2];

/** A p-value is null where the test cannot be run with that setting, or could never reject. */
export interface Sensitivity {
  /** Under the block null, whichever null was chosen. */
  blocks: { blocks: number; p: number | null }[];
  /** Under the chosen null, the spatial bandwidth running fastest. Empty for a test that does not smooth. */
  bandwidths: (Bandwidth & { p: number | null })[];
  /** What the tests said of their own shortcuts. */
  approximations: string[];
}

interface Variant {
  settings: Settings;
  smoothing: Smoothing;
}

interface Outcome {
  p: number | null;
  approximation?: string | null;
}

async function testVariant(
  pattern: Pattern,
  { settings, smoothing }: Variant,
  runner: Runner,
  options?: TestOptions,
): Promise<Outcome> {
  try {
    const rough = isRough(pattern.t.length);
    const { p, smallestP, approximation } = await runTest(pattern, settings, runner, {
      ...options,
      smoothing,
      rough,
    });
    return { p: smallestP > settings.alpha ? null : p, approximation };
  } catch (error) {
    if (isInputError(error)) return { p: null };
    throw error;
  }
}

export const variantTask: Task<Pattern, Variant, Outcome> = {
  name: 'variant',
  start:
    (pattern, { runner }) =>
    (variant) =>
      testVariant(pattern, variant, runner),
};

/** Repeats the test with other numbers of blocks and other bandwidths. */
export async function sensitivity(
  pattern: Pattern,
  settings: Settings,
  smoothing: Smoothing,
  runner: Runner,
  { signal, onProgress, reconstructions }: TestOptions = {},
): Promise<Sensitivity> {
  const { space, time } = smoothing.bandwidth;
  const smooths = !['chi2', 'fisher', 'lasting'].includes(settings.method);
  const pairs = (smooths ? BANDWIDTH_FACTORS : []).flatMap((inTime) =>
    BANDWIDTH_FACTORS.map((inSpace) => ({ space: inSpace * space, time: inTime * time })),
  );
  const variants = [
    ...BLOCK_COUNTS.map(
      (blocks): Variant => ({ settings: { ...settings, null: 'block', blocks }, smoothing }),
    ),
    ...pairs.map((bandwidth) => ({ settings, smoothing: { ...smoothing, bandwidth } })),
  ];
  // Tests that share out their own work go one after another; the others go one to a worker.
  const outcomes = isUndivided(settings)
    ? await runner.map(variantTask, pattern, variants, { signal, onProgress, stage: STAGE })
    : [];
  const progress = trackProgress(variants.length, { onProgress, stage: STAGE });
  for (const variant of variants.slice(outcomes.length)) {
    outcomes.push(await testVariant(pattern, variant, runner, { signal, reconstructions }));
    progress(outcomes.length - 1, 1);
  }
  return {
    blocks: BLOCK_COUNTS.map((blocks, i) => ({ blocks, p: outcomes[i].p })),
    bandwidths: pairs.map((pair, i) => ({ ...pair, p: outcomes[BLOCK_COUNTS.length + i].p })),
    approximations: approximationsOf(outcomes),
  };
}

export const approximationsOf = (outcomes: Pick<Outcome, 'approximation'>[]) => [
  ...new Set(outcomes.flatMap(({ approximation }) => approximation ?? [])),
];
