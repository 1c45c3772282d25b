import type { Computation } from '../../engine/cache';
import type { MapsResult } from './run';

export const cachedMaps: Computation<{ seed: number }, MapsResult> = {
  id: 'maps',
  key: ({ seed }) => seed,
  run: async (settings, { dataset, runner, options }) =>
    (await import('./run')).runMaps(dataset, settings, runner, options),
};
