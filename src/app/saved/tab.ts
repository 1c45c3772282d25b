// What this tab has saved. A tab writes only to work whose lock it holds, and which is as the tab last saw it.
// Any other work it may show, and at the first change it saves a copy of its own.
import { ANALYSES } from '../../analyses/registry';
import type { Work } from '../../contract/analysis';
import type { Source } from '../../formats/dataset';
import * as storage from './storage';

const TAB_KEY = 'sepscope-work';
const LOCK_PREFIX = 'sepscope work ';

type Release = () => void;

/** Where some sources are saved, with the header's text there, and the user's choices as this version writes them. */
interface Origin {
  id: string;
  stored: string;
  shown: string;
  /** For work that was first saved by this page: its settings at that time. */
  first?: string;
}

const origins = new WeakMap<Source[], Origin>();
/** The saved work on show. It has no `release` while it is another tab's. */
let current: { id: string; release: Release | null } | null = null;

const UNASKED = ANALYSES.filter(({ runsUnasked }) => runsUnasked).map(({ id }) => id);

/** The ending of an analysis that runs unasked is no change of the user's, and calls for no copy. */
const choicesIn = (work: Work) =>
  storage.headerText({
    ...work,
    finished: work.finished?.filter(({ analysis }) => !UNASKED.includes(analysis)),
  });

/** The id that a reload of this tab goes back to: '' for none, and null in a new tab. */
export function tabId(id?: string): string | null {
  try {
    if (id !== undefined) sessionStorage.setItem(TAB_KEY, id);
    return sessionStorage.getItem(TAB_KEY);
  } catch {
    return null;
  }
}

/** Null where another tab holds the lock. Plain HTTP has no locks, and there `isFree` stands in for them. */
function lock(id: string, isFree: boolean): Promise<Release | null> {
  if (!navigator.locks) return Promise.resolve(isFree ? () => {} : null);
  return new Promise((resolve, reject) => {
    const hold = (granted: Lock | null) =>
      granted ? new Promise<void>((release) => resolve(release)) : resolve(null);
    navigator.locks.request(LOCK_PREFIX + id, { ifAvailable: true }, hold).catch(reject);
  });
}

export async function heldIds(): Promise<string[]> {
  const { held = [] } = (await navigator.locks?.query()) ?? {};
  return held.flatMap(({ name }) => (name?.startsWith(LOCK_PREFIX) ? name.slice(LOCK_PREFIX.length) : []));
}

/** Saved work to open. Saving it later goes back to the same entry, if it may. */
export async function takeUp(id: string): Promise<Work> {
  const { work, stored } = await storage.loadWork(id);
  origins.set(work.sources, { id, stored, shown: choicesIn(work) });
  return work;
}

/** Turns to other saved work, or to none. What was on show stays in storage. */
export async function turnTo(next: typeof current): Promise<void> {
  const last = current;
  current = next;
  tabId(next?.id ?? '');
  if (!last?.release || last.id === next?.id) return;
  // The mark only keeps a new tab from opening the work, so a full disk may do without it.
  await storage.markClosed(last.id).catch(() => {});
  last.release();
}

/** Says whether the work could stay under the id that it came from. */
async function keepInPlace(origin: Origin, work: Work, summary: storage.Summary): Promise<boolean> {
  const { id } = origin;
  const held = current?.id === id ? current.release : null;
  const release = held ?? (await lock(id, origin.first !== undefined));
  try {
    if ((await storage.storedHeaderText(id)) !== origin.stored) return false;
    if (!release && choicesIn(work) !== origin.shown) return false;
    if (release) {
      await storage.saveWork(id, work, summary);
      Object.assign(origin, { stored: storage.headerText(work), shown: choicesIn(work) });
    }
    await turnTo({ id, release });
    return true;
  } finally {
    if (current?.release !== release) release?.();
  }
}

/** Opening the same file or link again does not lengthen the list. */
async function removeTwins(work: Work, name: string): Promise<void> {
  const held = [current?.id, ...(await heldIds())];
  for (const entry of await storage.listWork()) {
    const isFree = !held.includes(entry.id) && (!!navigator.locks || entry.closed);
    if (entry.name === name && isFree && (await storage.isSavedAs(entry.id, work)))
      await storage.removeWork(entry.id);
  }
}

/** Saves the work on show. Where that fails, a reload goes back to what was saved last. */
export async function keep(work: Work, summary: storage.Summary): Promise<void> {
  const settings = storage.headerText({ ...work, finished: [] });
  let origin = origins.get(work.sources);
  if (!origin || !(await keepInPlace(origin, work, summary))) {
    const id = storage.newWorkId();
    await storage.saveWork(id, work, summary);
    origin = { id, stored: storage.headerText(work), shown: choicesIn(work), first: settings };
    origins.set(work.sources, origin);
    await turnTo({ id, release: await lock(id, true) });
  }
  // Settings that the user only passes through must not swallow older work that has them.
  if (settings === origin.first) await removeTwins(work, summary.name).catch(() => {});
}
