import type { Computation } from '../../engine/cache';
import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { requirePlaces } from '../../formats/frame';
import { calendarOf } from '../../formats/local-time';
import { namerFor } from '../../formats/names';
import type { Calendar } from '../../stats/calendar';
import { type Cycles, type CycleTest, testCycles } from '../../stats/cycles/cycles';
import type { CyclePeak } from '../../stats/cycles/peak';
import type { Pattern } from '../../stats/pattern';
import type { CycleSettings } from './settings';

export interface NamedCycleTest extends Omit<CycleTest, 'peak'> {
  finding: (CyclePeak & { name: string }) | null;
}

/** Times that are plain numbers have no cycles, tested or untested. */
export interface CyclesResult extends Omit<Cycles, 'cycles'> {
  cycles: NamedCycleTest[];
  settings: CycleSettings;
}

export const cyclesTask = singleTask(
  'cycles',
  ({ pattern, calendar, settings }: { pattern: Pattern; calendar: Calendar; settings: CycleSettings }) =>
    testCycles(pattern, calendar, settings),
);

export async function runCycles(
  dataset: Dataset,
  settings: CycleSettings,
  runner: Runner,
  options?: RunOptions,
): Promise<CyclesResult> {
  requirePlaces(dataset);
  const calendar = calendarOf(dataset);
  if (!calendar) return { cycles: [], untested: [], p: null, settings };
  const input = { pattern: dataset.pattern, calendar, settings };
  const found = await runSingle(runner, cyclesTask, input, { ...options, stage: 'Testing cycles' });
  const nameOf = await namerFor(dataset);
  const cycles = found.cycles.map(({ peak, ...test }) => ({
    ...test,
    finding: peak && { ...peak, name: nameOf(peak) },
  }));
  return { ...found, cycles, settings };
}

export const cachedCycles: Computation<CycleSettings, CyclesResult> = {
  id: 'cycles',
  run: (settings, { dataset, runner, options }) => runCycles(dataset, settings, runner, options),
};
