import type { Computation, Lookup } from '../../engine/cache';
import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { fromPlane, requirePlaces } from '../../formats/frame';
import { calendarOf } from '../../formats/local-time';
import { namerFor } from '../../formats/names';
import type { Calendar } from '../../stats/calendar';
import { type Cycles, type CycleTest, testCycles } from '../../stats/cycles/cycles';
import type { CyclePeak } from '../../stats/cycles/peak';
import type { Pattern } from '../../stats/pattern';
import { extent } from '../../stats/pattern';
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

/** Places less than so many degrees of longitude apart, an hour of the sun, share a day. */
const ONE_ZONE = 15;
/** Time zones are so likely a cause that a cycle beyond them must reach this share of the level. */
const BEYOND_ZONES = 0.5;

/** Whether a daily cycle is gone once each event's time is read on its own sun, as for one daily rhythm given in UTC. */
export async function isOnlyTimeZones(
  { cycles, settings }: CyclesResult,
  { dataset, runner, options }: Lookup,
): Promise<boolean> {
  const { pattern, frame } = dataset;
  const calendar = calendarOf(dataset);
  const isDaily = ({ cycle, adjustedP }: Omit<CycleTest, 'peak'>) =>
    cycle === 'day' && adjustedP <= settings.alpha;
  if (!calendar || frame.space.kind !== 'geographic' || !cycles.some(isDaily)) return false;
  const longitudes = pattern.x.map((x, i) => fromPlane(frame, x, pattern.y[i])[0]);
  const [west, east] = extent(longitudes);
  if (east - west < ONE_ZONE) return false;
  const solar = { ...calendar, days: pattern.t.map((t, i) => t + longitudes[i] / 360) };
  const found = await runSingle(
    runner,
    cyclesTask,
    { pattern, calendar: solar, settings },
    { ...options, stage: 'Testing cycles' },
  );
  return !found.cycles.some(
    ({ cycle, adjustedP }) => cycle === 'day' && adjustedP <= BEYOND_ZONES * settings.alpha,
  );
}
