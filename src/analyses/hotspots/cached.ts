import type { Computation } from '../../engine/cache';
import type { HotspotsResult } from './result';
import type { HotspotSettings } from './settings';

export const cachedHotspots: Computation<HotspotSettings, HotspotsResult> = {
  id: 'hotspots',
  run: async (settings, { dataset, runner, options }) =>
    (await import('./run')).findHotspots(dataset, settings, runner, options),
};
