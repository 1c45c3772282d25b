import type { Runner } from '../../engine/runner';
import { isInputError } from '../../stats/input-error';
import type { Bandwidth, Pattern } from '../../stats/pattern';
import { runTest, type TestOptions } from '../separability/run-test';
import type { Settings } from '../separability/settings';
import type { Smoothing } from '../surface/result';

const BLOCK_COUNTS = [5, 6, 7, 8, 9, 10];
/** Multiples of the chosen bandwidths. */
export const BANDWIDTH_FACTORS = [0.25, 0.5, 1, 2];

/** A p-value is null where the test cannot be run with that setting, or could never reject. */
export interface Sensitivity {
  /** Under the block null, whichever null was chosen. */
  blocks: { blocks: number; p: number | null }[];
  /** Under the chosen null, the spatial bandwidth running fastest. Empty for a test that does not smooth. */
  bandwidths: (Bandwidth & { p: number | null })[];
}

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
  const total = BLOCK_COUNTS.length + pairs.length;
  const began = performance.now();
  let finished = 0;
  const report = () => {
    const secondsLeft = finished > 0 ? ((performance.now() - began) / 1000) * (total / finished - 1) : null;
    onProgress?.({ stage: 'Varying the settings', done: finished / total, secondsLeft });
  };

  async function pWith(change: Partial<Settings>, bandwidth: Bandwidth): Promise<number | null> {
    try {
      const options = { signal, reconstructions, smoothing: { ...smoothing, bandwidth } };
      const { p, smallestP } = await runTest(pattern, { ...settings, ...change }, runner, options);
      return smallestP > settings.alpha ? null : p;
    } catch (error) {
      if (isInputError(error)) return null;
      throw error;
    } finally {
      finished++;
      report();
    }
  }

  report();
  const found: Sensitivity = { blocks: [], bandwidths: [] };
  for (const blocks of BLOCK_COUNTS) {
    found.blocks.push({ blocks, p: await pWith({ null: 'block', blocks }, smoothing.bandwidth) });
  }
  for (const pair of pairs) found.bandwidths.push({ ...pair, p: await pWith({}, pair) });
  return found;
}
