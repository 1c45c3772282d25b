import type { Computation } from '../../engine/cache';
import type { Size } from '../../stats/size/size';

export const cachedSize: Computation<{ seed: number }, Size> = {
  id: 'size',
  key: ({ seed }) => seed,
  run: async (settings, { dataset, runner, options }) =>
    (await import('./run')).runSize(dataset, settings, runner, options),
};
