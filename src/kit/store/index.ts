import { create } from 'zustand';
import type { AllSettings, Finished, Work } from '../../contract/analysis';
import { type Registry, settingsOf, workOf } from '../../contract/work';
import type { Progress } from '../../engine/runner';
import type { Dataset, Refusal, Source } from '../../formats/dataset';
import type { ReadOptions } from '../../formats/options';
import type { Cycle } from '../../stats/calendar';
import type { Point } from '../../stats/window';
import type { JobPhase } from '../use-job';

/** One selection drives every view. Places and times are in the pattern's units. */
export interface Selection {
  /** Null until the user picks one. */
  time: number | null;
  /** Index into the envelope's regions. */
  region: number | null;
  /** Index into the answer's list: its findings, or the hot spots of the user's own search. */
  listed: number | null;
  /** The cycle that the answer's time runs over, or none for the whole map and period; null until the user picks. */
  fold: Cycle | 'none' | null;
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
export type OpenRequest = { sources: Source[]; readOptions?: ReadOptions; finished?: Finished[] } & {
  [Field in keyof AllSettings]?: Partial<AllSettings[Field]>;
};

export interface State extends AllSettings {
  /** Every analysis. The shell hands them over, since the store lies below them. */
  registry: Registry;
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
  finished: Finished[];
  selection: Selection;
}

export const IDLE: Activity = { status: 'idle', progress: null, error: null };
export const NO_SELECTION: Selection = {
  time: null,
  region: null,
  listed: null,
  fold: null,
  place: null,
  event: null,
};

const nothingOpen = (registry: Registry): State => ({
  registry,
  sources: [],
  readOptions: {},
  dataset: null,
  opening: IDLE,
  refused: null,
  replaced: null,
  ...settingsOf(registry),
  finished: [],
  selection: NO_SELECTION,
});

export const useStore = create<State>(() => nothingOpen([]));

/** Closes whatever is open, and gives each analysis its default settings. */
export function resetStore(registry = useStore.getState().registry): void {
  useStore.setState(nothingOpen(registry));
}

export const openWork = (state = useStore.getState()): Work => workOf(state.registry, state);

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
export function changeSaved<Field extends keyof AllSettings>(
  field: Field,
  change: Partial<AllSettings[Field]>,
): void {
  useStore.setState((state) => ({
    [field]: settingsOf(state.registry, { [field]: { ...state[field], ...change } })[field],
  }));
}
