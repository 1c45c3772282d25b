import type { Computation } from '../../engine/cache';
import { runSingle, singleTask } from '../../engine/runner';
import { calendarOf } from '../../formats/local-time';
import { type Families, findFamilies } from '../../stats/everyday/clustering';
import type { Pattern } from '../../stats/pattern';

export const familiesTask = singleTask(
  'families',
  ({ pattern, seed, day }: { pattern: Pattern; seed: number; day?: number }) =>
    findFamilies(pattern, seed, day),
);

/** The file's everyday clustering, with the events that follow another. Null where there is no sign of any. */
export const cachedFamilies: Computation<{ seed: number }, Families | null> = {
  id: 'families',
  key: ({ seed }) => seed,
  run({ seed }, { dataset, runner, options }) {
    const calendar = calendarOf(dataset);
    const job = { pattern: dataset.pattern, seed, day: calendar && (calendar.dayLength ?? 1) };
    return runSingle(runner, familiesTask, job, {
      ...options,
      stage: 'Measuring clustering',
      alongside: true,
    });
  },
};
