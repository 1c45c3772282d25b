import { create } from 'zustand';
import { SAVED } from '../../analyses/registry';
import type { Source } from '../../formats/dataset';
import { workOf } from '../../work/project/work';
import { type State, useStore } from '../store';
import { closeDataset, dismissOpening, openSources } from '../store/open';
import { asError } from '../use-job';
import { forgetAllWork, forgetWork, loadWork, newWorkId, SAVED_WORK, savedIds, saveWork } from './storage';

const TAB_KEY = 'sepscope-work';
/** Larger sources would have to be held in memory whole to be saved. */
const MOST_BYTES = 256e6;

interface Saving {
  status: 'idle' | 'saving' | 'saved' | 'failed';
  /** What to tell the user, until it is dismissed. */
  problem: { during: 'saving' | 'restoring' | 'clearing'; message: string } | null;
}

export const useSaving = create<Saving>(() => ({ status: 'idle', problem: null }));

/** The saved work that this tab owns. */
let held: { id: string; sources: Source[] } | null = null;
let queue: Promise<unknown> = Promise.resolve();

/** The id that a reload of this tab goes back to: '' for none, and null in a new tab. */
function tabId(id?: string): string | null {
  try {
    if (id !== undefined) sessionStorage.setItem(TAB_KEY, id);
    return sessionStorage.getItem(TAB_KEY);
  } catch {
    return null;
  }
}

async function save(state: State): Promise<void> {
  const { dataset, sources } = state;
  if (!dataset) {
    if (held) await forgetWork(held.id);
    held = null;
    tabId('');
    return;
  }
  if (sources.reduce((sum, { blob }) => sum + blob.size, 0) > MOST_BYTES) {
    throw new RangeError('The data are too large');
  }
  const id = held?.sources === sources ? held.id : newWorkId();
  await saveWork(id, workOf(state), held?.id ?? null);
  held = { id, sources };
  tabId(id);
}

function whyUnsaved({ name }: Error): string {
  if (name === 'QuotaExceededError') return "This browser's storage is full";
  return name === 'RangeError'
    ? 'These data are too large to keep in the browser'
    : 'This browser does not let the page keep data';
}

const sameWork = (a: State, b: State) =>
  a.dataset === b.dataset && a.finished === b.finished && SAVED.every(({ field }) => a[field] === b[field]);

function onChange(state: State, before: State): void {
  if (sameWork(state, before)) return;
  if (state.dataset !== before.dataset) useSaving.setState({ status: 'saving', problem: null });
  else if (useSaving.getState().status !== 'failed') useSaving.setState({ status: 'saving' });
  const isLatest = () => sameWork(state, useStore.getState());
  queue = queue.then(async () => {
    if (!isLatest()) return;
    try {
      await save(state);
      if (isLatest()) useSaving.setState({ status: state.dataset ? 'saved' : 'idle', problem: null });
    } catch (error) {
      // The user is told once for each dataset, not at each change of a setting.
      if (!state.dataset || useSaving.getState().status === 'failed') return;
      const message = `${whyUnsaved(asError(error))}, so this work will not survive a reload. Save a project file from the Export menu to keep it.`;
      useSaving.setState({ status: 'failed', problem: { during: 'saving', message } });
    }
  });
}

export function startAutosave(): void {
  useStore.subscribe(onChange);
}

/** Reopens this tab's work, or in a new tab the latest. Work that does not open is left in storage. */
export async function restoreWork(): Promise<void> {
  const ids = await savedIds().catch((): string[] => []);
  const id = tabId() ?? ids.at(-1);
  if (!id || !ids.includes(id)) return;
  try {
    const work = await loadWork(id);
    const { dataset, opening } = useStore.getState();
    if (dataset || opening.status !== 'idle') return;
    held = { id, sources: work.sources };
    if (await openSources(work, { stay: true })) return;
    held = null;
    const { refused } = useStore.getState();
    if (refused?.request !== work) return;
    dismissOpening();
    throw new Error(`${SAVED_WORK} can no longer be read. ${refused.refusal.message}`);
  } catch (error) {
    useSaving.setState({ problem: { during: 'restoring', message: asError(error).message } });
  }
}

/** Closes the data, and removes all that any tab has saved. */
export function clearSavedWork(): void {
  closeDataset();
  queue = queue.then(forgetAllWork).then(
    () => useSaving.setState({ status: 'idle', problem: null }),
    () => {
      const message =
        "The saved work could not be cleared. Remove this site's data in the browser's settings.";
      useSaving.setState({ problem: { during: 'clearing', message } });
    },
  );
}
