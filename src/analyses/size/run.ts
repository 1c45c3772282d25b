import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import { requirePlaces } from '../../formats/frame';
import type { DatedEvents } from '../../formats/local-time';
import { estimateSize, type Size } from '../../stats/size/size';
import { type SeededEvents, seededEvents } from '../cycles/seeded-events';

export const sizeTask = singleTask('size', ({ pattern, seed, calendar }: SeededEvents) =>
  estimateSize(pattern, seed, calendar),
);

export async function runSize(
  dataset: DatedEvents,
  { seed }: { seed: number },
  runner: Runner,
  options?: RunOptions,
): Promise<Size> {
  requirePlaces(dataset);
  return runSingle(runner, sizeTask, seededEvents(dataset, seed), {
    ...options,
    stage: 'Measuring the size',
  });
}
