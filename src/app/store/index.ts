import { create } from 'zustand';
import { type MarksSettings, parseMarksSettings } from '../../analyses/marks/settings';
import type { TestResult } from '../../analyses/separability/result';
import { changedSettings, parseSettings, type Settings } from '../../analyses/separability/settings';
import type { Surface } from '../../analyses/surface/result';
import type { Progress } from '../../engine/runner';
import type { Dataset, Refusal, Source } from '../../formats/dataset';
import type { ReadOptions } from '../../formats/options';
import type { Point } from '../../stats/geometry/window';
import type { JobPhase } from '../use-job';

/** What is known so far for the present dataset and settings. Nothing here is ever stale. */
export interface Results {
  /** Also the resolved `Smoothing`, to pass on to other runs. */
  surface?: Surface;
  /** The chosen method under each null of the verdict. The one under `settings.null` is the headline. */
  tests: Partial<Record<Settings['null'], TestResult>>;
  /** The envelope test under the chosen null, which gives the regions. */
  envelope?: TestResult;
}

/** One selection drives every view. Places and times are in the pattern's units. */
export interface Selection {
  /** Null until the user picks one. */
  time: number | null;
  /** Index into the envelope's regions. */
  region: number | null;
  place: Point | null;
  /** Index into the pattern's events. */
  event: number | null;
}

export interface Activity {
  status: JobPhase;
  progress: Progress | null;
  error: Error | null;
}

/** Sources, with how to read them. The settings are filled in with the defaults. */
export interface OpenRequest {
  sources: Source[];
  readOptions?: ReadOptions;
  settings?: Partial<Settings>;
  marks?: Partial<MarksSettings>;
}

export interface State {
  /** `sources` and `readOptions` are always those that gave `dataset`. */
  sources: Source[];
  readOptions: ReadOptions;
  dataset: Dataset | null;
  /** The reading of other sources, or of the same ones with other options. */
  opening: Activity;
  /** The last attempt, where it gave no dataset. To settle it, open its request with other options. */
  refused: { request: OpenRequest; refusal: Refusal } | null;
  /** The work that other data took the place of, so that a simulation or a stray drop costs nothing. */
  replaced: { name: string; request: OpenRequest } | null;
  settings: Settings;
  marks: MarksSettings;
  results: Results;
  /** The work that fills `results`. */
  analysis: Activity;
  selection: Selection;
}

export const IDLE: Activity = { status: 'idle', progress: null, error: null };
export const NO_SELECTION: Selection = { time: null, region: null, place: null, event: null };

export const useStore = create<State>(() => ({
  sources: [],
  readOptions: {},
  dataset: null,
  opening: IDLE,
  refused: null,
  replaced: null,
  settings: parseSettings(),
  marks: parseMarksSettings(),
  results: { tests: {} },
  analysis: IDLE,
  selection: NO_SELECTION,
}));

/** For views under Explore, which are shown only with a dataset. */
export function useDataset(): Dataset {
  const dataset = useStore((state) => state.dataset);
  if (!dataset) throw new Error('No data are open.');
  return dataset;
}

export function select(change: Partial<Selection>): void {
  useStore.setState(({ selection }) => ({ selection: { ...selection, ...change } }));
}

/** Throws an InputError, and changes nothing, where a value is out of range. */
export function changeSettings(change: Partial<Settings>): void {
  useStore.setState(({ settings }) => ({ settings: changedSettings(settings, change) }));
}

export function changeMarksSettings(change: Partial<MarksSettings>): void {
  useStore.setState(({ marks }) => ({ marks: parseMarksSettings({ ...marks, ...change }) }));
}
