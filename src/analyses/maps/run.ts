import * as z from 'zod/mini';
import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import { seedSetting } from '../../engine/schema';
import { requirePlaces } from '../../formats/frame';
import { fitMixture, type Mixture } from '../../stats/mixture/mixture';
import { type Dated, type SeededEvents, seededEvents } from '../cycles/calendar';

export const mapSettingsSchema = z.object({ seed: seedSetting });
export type MapSettings = z.output<typeof mapSettingsSchema>;

export const mapsTask = singleTask('maps', ({ pattern, seed, calendar }: SeededEvents) =>
  fitMixture(pattern, seed, calendar),
);

export async function runMaps(
  dataset: Dated,
  { seed }: MapSettings,
  runner: Runner,
  options?: RunOptions,
): Promise<Mixture> {
  requirePlaces(dataset);
  return runSingle(runner, mapsTask, seededEvents(dataset, seed), { ...options, stage: 'Fitting maps' });
}
