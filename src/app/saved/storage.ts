import { clear, createStore, delMany, getMany, keys, promisifyRequest } from 'idb-keyval';
import { damaged, headerOf, parseHeader, type Work } from '../../work/project/work';

/** Each opening of data is saved under an id of its own, so that tabs do not write over each other's data. */
const MOST_KEPT = 4;
export const SAVED_WORK = 'The work saved in this browser';

const database = createStore('sepscope', 'work');
const headerKey = (id: string) => `header ${id}`;
const sourcesKey = (id: string) => `sources ${id}`;

/** Ids sort by age. */
export const newWorkId = (): string => `${Date.now()} ${Math.random().toString(36).slice(2)}`;

/** Oldest first. */
export async function savedIds(): Promise<string[]> {
  const stored = await keys<string>(database);
  return stored.flatMap((key) => /^header (.*)/.exec(key)?.[1] ?? []);
}

export async function loadWork(id: string): Promise<Work> {
  const [header, sources] = await getMany([headerKey(id), sourcesKey(id)], database);
  const rest = parseHeader(header, SAVED_WORK);
  const isSource = (source: { name?: unknown; bytes?: unknown } | null) =>
    typeof source?.name === 'string' && source.bytes instanceof ArrayBuffer;
  if (!Array.isArray(sources) || sources.length === 0 || !sources.every(isSource)) {
    throw damaged(SAVED_WORK, 'its data are missing');
  }
  return { ...rest, sources: sources.map(({ name, bytes }) => ({ name, blob: new Blob([bytes]) })) };
}

/** One transaction: where storage is full, the work that this would replace stays as it was. */
export async function saveWork(id: string, work: Work, replaces: string | null): Promise<void> {
  const ids = await savedIds();
  const others = ids.filter((other) => other !== id && other !== replaces);
  const stale = ids.filter((other) => other !== id && !others.slice(1 - MOST_KEPT).includes(other));
  // Bytes rather than blobs: some browsers keep only a file's path, or no blob at all in private windows.
  const sources = ids.includes(id)
    ? null
    : await Promise.all(
        work.sources.map(async ({ name, blob }) => ({ name, bytes: await blob.arrayBuffer() })),
      );
  await database('readwrite', (store) => {
    if (sources) store.put(sources, sourcesKey(id));
    store.put(headerOf(work), headerKey(id));
    for (const key of [...stale.map(headerKey), ...stale.map(sourcesKey)]) store.delete(key);
    return promisifyRequest(store.transaction);
  });
}

export const forgetWork = (id: string): Promise<void> => delMany([headerKey(id), sourcesKey(id)], database);

export const forgetAllWork = (): Promise<void> => clear(database);
