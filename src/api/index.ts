// The package's entry for Node. Whatever it exports must keep working in every later version.

import { answer } from '../analyses/answer/analysis';
import { check } from '../analyses/check/analysis';
import { hotspots } from '../analyses/hotspots/analysis';
import { intensity } from '../analyses/intensity/analysis';
import { knox, nearRepeat } from '../analyses/knox/analysis';
import { asksForTable } from '../analyses/knox/settings';
import { marks } from '../analyses/marks/analysis';
import { allSettings } from '../analyses/registry';
import { separability } from '../analyses/separability/analysis';
import { parseSettings } from '../analyses/separability/methods/settings';
import { checkedPeriod, checkedRectangle } from '../analyses/simulate/region';
import { drawPattern } from '../analyses/simulate/simulate';
import { PLAIN_FRAME } from '../formats/frame';
import { readOptionsSchema } from '../formats/options';
import { InputError } from '../stats/input-error';
import { loadInput } from './load-input';
import { refuseUnknown, runAnalyses, withResults } from './run';
import type {
  AnswerResult,
  AnswerSettings,
  CheckResult,
  CheckSettings,
  Dataset,
  HotspotSettings,
  HotspotsResult,
  Input,
  IntensityResult,
  IntensitySettings,
  KnoxResult,
  KnoxSettings,
  MarksResult,
  MarksSettings,
  ReadOptions,
  Replicates,
  Result,
  RunOptions,
  Settings,
  SimulatedDataset,
  SimulateOptions,
} from './types';

export { isInputError } from '../stats/input-error';
export type * from './types';

/** Reads a data file, several of one layout, or a project file. */
export async function readEvents(input: Input | Input[], options: ReadOptions = {}): Promise<Dataset> {
  refuseUnknown(
    options,
    Object.keys(readOptionsSchema.shape).flatMap((key) =>
      key === 'kept' ? [] : key === 'filters' ? 'filter' : key,
    ),
  );
  const files = [input]
    .flat()
    .map((file) =>
      typeof file === 'string' ? file : { name: file.name, blob: new Blob([file.data.slice()]) },
    );
  const { time, window, period } = options;
  const flags = {
    ...options,
    time: time === undefined ? undefined : [time].flat(),
    window: window?.toString(),
    period: period?.join(),
  };
  const { dataset, project } = await loadInput(files, flags, { placesOptional: true });
  const saved = project && { saved: allSettings(project) };
  return { ...dataset, ...saved, settings: project?.settings };
}

/** Finds where and when events gathered, at every scale. Each hot spot's p-value allows for the whole search. */
export function findHotspots(
  dataset: Dataset,
  settings?: HotspotSettings,
  options?: RunOptions,
): Promise<HotspotsResult> {
  return runAnalyses([hotspots], dataset, settings, options);
}

/** The whole answer: whether the map changes, where and when, for how long and by how much, and what to model. */
export function analyse(
  dataset: Dataset,
  settings?: AnswerSettings,
  options?: RunOptions,
): Promise<AnswerResult> {
  return runAnalyses([answer], dataset, settings, options);
}

/** Runs one of the papers' tests of separability, or Knox's. The result depends on the events and the settings alone. */
export function runTest(dataset: Dataset, settings: KnoxSettings, options?: RunOptions): Promise<KnoxResult>;
export function runTest(dataset: Dataset, settings?: Settings, options?: RunOptions): Promise<Result>;
export function runTest(
  dataset: Dataset,
  settings?: Settings | KnoxSettings,
  options?: RunOptions,
): Promise<Result | KnoxResult> {
  if (settings?.method !== 'knox') return runAnalyses([separability], dataset, settings, options);
  return runAnalyses(asksForTable(settings) ? [knox, nearRepeat] : [knox], dataset, settings, options);
}

/** The patterns that `runTest` compares the data with, under the same settings. */
export function drawReplicates(
  dataset: Dataset,
  settings?: Settings,
  options?: RunOptions,
): Promise<Replicates> {
  return withResults([separability], dataset, settings, options, async (lookup, work) =>
    (await import('../analyses/separability/replicates')).replicatesJson(work.settings, lookup),
  );
}

/** Runs a test, and checks how far its verdict can be trusted. */
export function checkVerdict(
  dataset: Dataset,
  settings?: CheckSettings,
  options?: RunOptions,
): Promise<CheckResult> {
  return runAnalyses([separability, check], dataset, settings, options);
}

/** Tests whether the marks depend on when and where the events happen. */
export function testMarks(
  dataset: Dataset,
  settings?: MarksSettings,
  options?: RunOptions,
): Promise<MarksResult> {
  return runAnalyses([marks], dataset, settings, options);
}

/** Estimates the intensities and S, on a grid or at the events. */
export function estimateIntensity(
  dataset: Dataset,
  settings?: IntensitySettings,
  options?: RunOptions,
): Promise<IntensityResult> {
  return runAnalyses([intensity], dataset, settings, options);
}

/** Draws a pattern: by default in the unit square, from time 0 to 1. */
export function simulate(model: string, options: SimulateOptions = {}): SimulatedDataset {
  refuseUnknown(options, ['set', 'seed', 'intensity', 'window', 'period', 'field']);
  const { set, intensity, window, period } = options;
  if (typeof intensity === 'function')
    throw new InputError("Give the intensity as text, such as '600*exp(x*t)', and not as a function.");
  const { pattern, mark, truth, field } = drawPattern({
    model,
    values: { ...set, ...(intensity !== undefined && { formula: intensity }) },
    window: window && checkedRectangle(window),
    period: period && checkedPeriod(period),
    seed: parseSettings({ seed: options.seed }).seed,
    grid: options.field ? 'own' : undefined,
  });
  const dataset = {
    name: model,
    pattern,
    mark,
    frame: PLAIN_FRAME,
    windowGuessed: false,
    dropped: 0,
    warnings: [],
  };
  if (!field) return { ...dataset, truth };
  const { grid, values, S, hidden } = field;
  return {
    ...dataset,
    truth,
    field: { x: grid.xs, y: grid.ys, t: grid.ts, intensity: values, S, Z: hidden },
  };
}
