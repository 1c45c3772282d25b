import { create } from 'zustand';
import { SAVED } from '../../analyses/registry';
import { guessesOf } from '../../formats/kept';
import { openWork, type State, useStore } from '../../kit/store';
import { closeDataset, dismissOpening, openSources } from '../../kit/store/open';
import { asError } from '../../kit/use-job';
import { isExample } from './links';
import { type Entry, forgetAllWork, listWork, removeWork, SAVED_WORK } from './storage';
import { heldIds, keep, tabId, takeUp, turnTo } from './tab';

/** Larger sources would have to be held in memory whole to be saved. */
const MOST_BYTES = 256e6;

interface Saving {
  status: 'idle' | 'saving' | 'saved' | 'failed';
  /** What to tell the user, until it is dismissed. */
  problem: string | null;
  /** The last closing or removal, while it can be taken back. */
  done: { message: string; undo(): void } | null;
}

export const useSaving = create<Saving>(() => ({ status: 'idle', problem: null, done: null }));

let queue: Promise<unknown> = Promise.resolve();

/** Changes to the store run one after another. */
function enqueue(change: () => Promise<unknown>, problem: string): void {
  queue = queue.then(change).catch(() => useSaving.setState({ problem }));
}

async function save(state: State): Promise<void> {
  const { dataset, sources } = state;
  if (!dataset) return turnTo(null);
  if (sources.reduce((sum, { blob }) => sum + blob.size, 0) > MOST_BYTES) {
    throw new RangeError('The data are too large');
  }
  const guessed = guessesOf(dataset, sources.length);
  await keep(openWork(state), {
    name: dataset.name,
    events: dataset.pattern.t.length,
    usedAt: Date.now(),
    guessed,
  });
  // Asks the browser not to evict the store. Firefox alone would put the question to the user.
  if (!isExample(dataset.name) && !navigator.userAgent.includes('Firefox'))
    navigator.storage?.persist?.().catch(() => {});
}

function whyUnsaved({ name }: Error): string {
  const unsaved =
    'so this work will not survive a reload. Save a project file from the Export menu to keep it';
  if (name === 'QuotaExceededError')
    return `This browser's storage is full, ${unsaved}, or remove some recent work on the first screen.`;
  return name === 'RangeError'
    ? `These data are too large to keep in the browser, ${unsaved}.`
    : `This browser does not let the page keep data, ${unsaved}.`;
}

const sameWork = (a: State, b: State) =>
  a.dataset === b.dataset && a.finished === b.finished && SAVED.every(({ field }) => a[field] === b[field]);

/** The undo holds the work itself, so it serves where nothing could be saved too. */
function offerToReopen(closed: State): void {
  const work = openWork(closed);
  const fate = useSaving.getState().status === 'failed' ? 'It was not saved.' : 'It stays under Recent work.';
  const undo = () => void openSources(work, { stay: true });
  useSaving.setState({ done: { message: `Closed ${closed.dataset?.name}. ${fate}`, undo } });
}

function onChange(state: State, before: State): void {
  if (sameWork(state, before)) return;
  if (before.dataset && !state.dataset) offerToReopen(before);
  else if (state.dataset !== before.dataset) useSaving.setState({ done: null });
  if (state.dataset !== before.dataset) useSaving.setState({ status: 'saving', problem: null });
  else if (useSaving.getState().status !== 'failed') useSaving.setState({ status: 'saving' });
  const isLatest = () => sameWork(state, useStore.getState());
  queue = queue.then(async () => {
    // A later state of the same work will be saved instead. The last state of other work must not be passed over.
    if (!isLatest() && state.sources === useStore.getState().sources) return;
    try {
      await save(state);
      if (isLatest()) useSaving.setState({ status: state.dataset ? 'saved' : 'idle', problem: null });
    } catch (error) {
      // The user is told once for each dataset, not at each change of a setting.
      if (!isLatest() || useSaving.getState().status === 'failed') return;
      useSaving.setState({ status: 'failed', problem: whyUnsaved(asError(error)) });
    }
  });
}

export function startAutosave(): void {
  useStore.subscribe(onChange);
  addEventListener('beforeunload', (event) => {
    const { dataset } = useStore.getState();
    if (dataset && !isExample(dataset.name) && useSaving.getState().status === 'failed')
      event.preventDefault();
  });
}

/** Reopens this tab's work, or in a new tab the last used that was not closed. Work that does not open is left in storage. */
export async function restoreWork(): Promise<void> {
  const entries = await listWork().catch((): Entry[] => []);
  const own = tabId();
  const entry = entries.find(({ id, closed }) => (own === null ? !closed : id === own));
  if (!entry) return;
  try {
    const work = await takeUp(entry.id);
    const { dataset, opening } = useStore.getState();
    if (dataset || opening.status !== 'idle' || (await openSources(work, { stay: true }))) return;
    const { refused } = useStore.getState();
    if (refused?.request !== work) return;
    dismissOpening();
    throw new Error(`${SAVED_WORK} can no longer be read. ${refused.refusal.message}`);
  } catch (error) {
    useSaving.setState({ problem: asError(error).message });
  }
}

export const reopenWork = (id: string): Promise<boolean> => openSources(() => takeUp(id));

export function removeSavedWork({ id, name }: Entry): void {
  enqueue(async () => {
    if ((await heldIds()).includes(id))
      return useSaving.setState({ problem: `${name} is open in another tab. Close it there first.` });
    const putBack = await removeWork(id);
    const undo = () =>
      enqueue(
        () => putBack().then(() => useSaving.setState({ done: null })),
        `${name} could not be put back.`,
      );
    useSaving.setState({ done: { message: `Removed ${name} from this browser.`, undo }, problem: null });
  }, `${name} could not be removed.`);
}

/** Closes the data, and removes all that any tab has saved. */
export function clearSavedWork(): void {
  closeDataset();
  useSaving.setState({ done: null });
  enqueue(
    () => forgetAllWork().then(() => useSaving.setState({ status: 'idle', problem: null })),
    "The saved work could not be cleared. Remove this site's data in the browser's settings.",
  );
}
