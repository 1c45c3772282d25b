import type { JobOptions, Range, Runner, Task } from '../../engine/runner';
import { splitRange } from '../../engine/runner';

const PARTS = 16;

/** The summaries of a range of replicates, where 0 is the data. */
export function eachInRange<Summary>(
  [from, to]: Range,
  summarise: (k: number) => Summary,
  report: (done: number) => void,
): Summary[] {
  return Array.from({ length: to - from }, (_, i) => {
    report(i / (to - from));
    return summarise(from + i);
  });
}

/** The data's summary and then those of the replicates, shared among the workers. */
export async function mapReplicates<Shared extends object, Summary>(
  runner: Runner,
  task: Task<Shared, Range, Summary[]>,
  shared: Shared,
  replicates: number,
  options: JobOptions<Summary[]>,
): Promise<Summary[]> {
  return (await runner.map(task, shared, splitRange(replicates + 1, PARTS), options)).flat();
}
