import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import { estimateIntensity, separableIntensity } from '../../stats/intensity/fixed';
import { testedCells } from '../../stats/intensity/support';
import type { Pattern } from '../../stats/pattern';
import type { Smoothing, Surface } from './result';
import type { SurfaceSettings } from './settings';
import { checkedPattern, chooseSmoothing } from './smoothing';

export const surfaceTask = singleTask(
  'surface',
  async (
    input: { pattern: Pattern; settings: SurfaceSettings; smoothing?: Smoothing },
    { workspace },
  ): Promise<Surface> => {
    const pattern = checkedPattern(input.pattern);
    const { bandwidth, raisedFrom, ruleNotes, grid, warnings } =
      input.smoothing ?? (await chooseSmoothing(pattern, input.settings));
    const { space, time, joint, approximation } = estimateIntensity(pattern, bandwidth, grid, workspace);
    for (let cell = 0; cell < joint.length; cell++)
      if (!grid.inside[cell % space.length]) joint[cell] = space[cell % space.length] = Number.NaN;
    const separable = separableIntensity({ space, time }, pattern.t.length);
    const S = joint.map((value, cell) => (separable[cell] > 0 ? value / separable[cell] : Number.NaN));
    const tested = testedCells(separable, grid, bandwidth, input.settings.support);
    return {
      bandwidth,
      raisedFrom,
      ruleNotes,
      grid,
      warnings,
      space,
      time,
      joint,
      separable,
      S,
      tested,
      approximation,
    };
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
