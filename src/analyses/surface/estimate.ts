import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import { estimateIntensity, separableIntensity } from '../../stats/intensity/fixed';
import { testedCells } from '../../stats/intensity/support';
import type { Pattern } from '../../stats/pattern';
import type { Smoothing, Surface } from './result';
import type { SurfaceSettings } from './settings';
import { checkedPattern, chooseSmoothing } from './smoothing';

/** S and the separable estimate, from the three kernel estimates of so many `events`. */
export function surfaceOf(
  { space, time, joint, approximation }: ReturnType<typeof estimateIntensity>,
  events: number,
  smoothing: Smoothing,
  support: SurfaceSettings['support'],
): Surface {
  const { bandwidth, grid } = smoothing;
  for (let cell = 0; cell < joint.length; cell++)
    if (!grid.inside[cell % space.length]) joint[cell] = space[cell % space.length] = Number.NaN;
  const separable = separableIntensity({ space, time }, events);
  const S = joint.map((value, cell) => (separable[cell] > 0 ? value / separable[cell] : Number.NaN));
  const tested = testedCells(separable, grid, bandwidth, support);
  return { ...smoothing, space, time, joint, separable, S, tested, approximation };
}

export const surfaceTask = singleTask(
  'surface',
  async (
    input: { pattern: Pattern; settings: SurfaceSettings; smoothing?: Smoothing },
    { workspace },
  ): Promise<Surface> => {
    const pattern = checkedPattern(input.pattern);
    const smoothing = input.smoothing ?? (await chooseSmoothing(pattern, input.settings));
    const estimate = estimateIntensity(pattern, smoothing.bandwidth, smoothing.grid, workspace);
    return surfaceOf(estimate, pattern.t.length, smoothing, input.settings.support);
  },
);

/** The fixed-bandwidth intensities and S on the grid. */
export function estimateSurface(
  pattern: Pattern,
  settings: SurfaceSettings,
  runner: Runner,
  options: RunOptions & { smoothing?: Smoothing } = {},
): Promise<Surface> {
  return runSingle(
    runner,
    surfaceTask,
    { pattern, settings, smoothing: options.smoothing },
    { ...options, stage: 'Estimating S' },
  );
}
