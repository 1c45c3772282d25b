import type { Computation } from '../../engine/cache';
import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import { type SeededEvents, seededEvents } from '../../engine/seeded-events';
import { requirePlaces } from '../../formats/frame';
import type { DatedEvents } from '../../formats/local-time';
import { estimateSize, type Size } from '../../stats/size/size';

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

export const cachedSize: Computation<{ seed: number }, Size> = {
  id: 'size',
  key: ({ seed }) => seed,
  run: (settings, { dataset, runner, options }) => runSize(dataset, settings, runner, options),
};

export const SIZE_CAVEAT =
  'The share is a lower bound: it misses changes finer than the events can show. Events in passing clusters count towards it.';
