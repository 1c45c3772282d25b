import type { Computation } from '../../engine/cache';
import { runSingle } from '../../engine/runner';
import type { Picture, PictureSettings, Smoothing, Surface } from './result';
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

export const cachedPicture: Computation<PictureSettings, Picture> = {
  id: 'picture',
  async run(settings, { dataset, runner, options }) {
    const { pictureTask } = await import('./picture-task');
    const made = await runSingle(
      runner,
      pictureTask,
      { given: dataset, settings },
      { ...options, stage: 'Drawing the map' },
    );
    return { settings, dataset, ...made };
  },
};
