import type { Computation } from '../../engine/cache';
import type { Smoothing, Surface } from './result';
import type { SmoothingSettings, SurfaceSettings } from './settings';

const smoothingKey = ({ bandwidthSpace, bandwidthTime, grid }: SmoothingSettings) => [
  bandwidthSpace,
  bandwidthTime,
  grid,
];

export const cachedSmoothing: Computation<SmoothingSettings, Smoothing> = {
  id: 'smoothing',
  key: smoothingKey,
  run: async (settings, { dataset, runner, options }) =>
    (await import('./smoothing')).resolveSmoothing(dataset.pattern, settings, runner, options),
};

export const cachedSurface: Computation<SurfaceSettings, Surface> = {
  id: 'surface',
  key: (settings) => [...smoothingKey(settings), settings.support],
  async run(settings, { dataset, runner, options, get }) {
    const [{ estimateSurface }, smoothing] = await Promise.all([
      import('./estimate'),
      get(cachedSmoothing, settings),
    ]);
    return estimateSurface(dataset.pattern, settings, runner, { ...options, smoothing });
  },
};
