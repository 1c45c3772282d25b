// The browser's store. A piece of work is up to three entries under one id: its header, its sources, and a summary
// for the list of recent work, which the first version did not write. Nothing is removed to make room.
import { clear, createStore, delMany, get, getMany, keys, promisifyRequest, update } from 'idb-keyval';
import { version } from '../../../package.json';
import type { Work } from '../../contract/analysis';
import type { KeptReading } from '../../formats/options';
import { damaged, headerOf, parseHeader } from '../../work/header';

export const SAVED_WORK = 'The work saved in this browser';

export interface Summary {
  name: string;
  events?: number;
  /** When it was last open, in milliseconds since 1970. */
  usedAt: number;
  /** Closed or replaced: it is listed, and no new tab opens it unasked. */
  closed?: boolean;
  /** How the sources were read, as a project file holds it. */
  guessed?: KeptReading;
}

export type Entry = Summary & { id: string };

interface StoredSource {
  name: string;
  bytes: ArrayBuffer;
}

const database = createStore('sepscope', 'work');
const headerKey = (id: string) => `header ${id}`;
const sourcesKey = (id: string) => `sources ${id}`;
const summaryKey = (id: string) => `summary ${id}`;

/** An id begins with the time of its making. */
export const newWorkId = (): string => `${Date.now()} ${Math.random().toString(36).slice(2)}`;

async function summaryOf(id: string): Promise<Summary> {
  const summary = await get<Summary>(summaryKey(id), database);
  if (summary) return summary;
  const sources = await get<StoredSource[]>(sourcesKey(id), database);
  return { name: String(sources?.[0]?.name ?? 'Unnamed work'), usedAt: Number.parseInt(id, 10) || 0 };
}

/** The last used first. */
export async function listWork(): Promise<Entry[]> {
  const ids = (await keys<string>(database)).flatMap((key) => /^header (.*)/.exec(key)?.[1] ?? []);
  const entries = await Promise.all(ids.map(async (id) => ({ ...(await summaryOf(id)), id })));
  return entries.sort((a, b) => b.usedAt - a.usedAt);
}

/** Two headers with the same text hold the same settings. */
export const headerText = (work: Work): string => JSON.stringify(headerOf(work));

export const storedHeaderText = async (id: string): Promise<string | undefined> =>
  JSON.stringify(await get(headerKey(id), database));

export async function loadWork(id: string): Promise<{ work: Work; stored: string }> {
  const [header, sources, summary] = await getMany([headerKey(id), sourcesKey(id), summaryKey(id)], database);
  // This version guesses as it did, and another tab must see its work unchanged.
  const guessed = header?.sepscope === version ? undefined : summary?.guessed;
  const rest = parseHeader({ ...header, guessed }, SAVED_WORK);
  const isSource = (source: { name?: unknown; bytes?: unknown } | null) =>
    typeof source?.name === 'string' && source.bytes instanceof ArrayBuffer;
  if (!Array.isArray(sources) || sources.length === 0 || !sources.every(isSource)) {
    throw damaged(SAVED_WORK, 'its data are missing');
  }
  const work = { ...rest, sources: sources.map(({ name, bytes }) => ({ name, blob: new Blob([bytes]) })) };
  return { work, stored: JSON.stringify(header) };
}

/** Bytes rather than blobs: some browsers keep only a file's path, or no blob at all in private windows. */
const bytesOf = ({ sources }: Work): Promise<StoredSource[]> =>
  Promise.all(sources.map(async ({ name, blob }) => ({ name, bytes: await blob.arrayBuffer() })));

/** One transaction: where storage is full, what was there stays as it was. */
function put(entries: [key: string, value: unknown][]): Promise<void> {
  return database('readwrite', (store) => {
    for (const [key, value] of entries) if (value !== undefined) store.put(value, key);
    return promisifyRequest(store.transaction);
  });
}

export async function saveWork(id: string, work: Work, summary: Summary): Promise<void> {
  const hasSources = (await keys<string>(database)).includes(sourcesKey(id));
  await put([
    [sourcesKey(id), hasSources ? undefined : await bytesOf(work)],
    [headerKey(id), headerOf(work)],
    [summaryKey(id), summary],
  ]);
}

/** Whether the work saved under `id` has exactly these data and settings. */
export async function isSavedAs(id: string, work: Work): Promise<boolean> {
  if ((await storedHeaderText(id)) !== headerText(work)) return false;
  const [ours, theirs] = await Promise.all([bytesOf(work), get<StoredSource[]>(sourcesKey(id), database)]);
  const flat = (sources: StoredSource[] = []) => sources.flatMap(({ name, bytes }) => [name, bytes]);
  return indexedDB.cmp(flat(ours), flat(theirs)) === 0;
}

export async function markClosed(id: string): Promise<void> {
  if (await get(summaryKey(id), database))
    await update(summaryKey(id), (summary) => ({ ...summary, closed: true }), database);
}

/** Gives the way to put it back, exactly as it was. */
export async function removeWork(id: string): Promise<() => Promise<void>> {
  const names = [headerKey(id), sourcesKey(id), summaryKey(id)];
  const values = await getMany(names, database);
  await delMany(names, database);
  return () => put(names.map((name, i) => [name, values[i]]));
}

export const forgetAllWork = (): Promise<void> => clear(database);
