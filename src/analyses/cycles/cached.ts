import type { Computation } from '../../engine/cache';
import type { CyclesResult } from './run';
import type { CycleSettings } from './settings';

export const cachedCycles: Computation<CycleSettings, CyclesResult> = {
  id: 'cycles',
  run: async (settings, { dataset, runner, options }) =>
    (await import('./run')).runCycles(dataset, settings, runner, options),
};
