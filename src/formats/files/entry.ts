import { InputError, isInputError } from '../../stats/input-error';
import type { Source } from '../dataset';
import { checkSize, READ_LIMITS } from '../limits';
import { type Bytes, joined, startsWith } from './bytes';

/** A file's bytes, which can be streamed more than once. */
export interface Entry {
  name: string;
  size: number;
  /** The first bytes; all of them where `whole` is set. */
  head: Bytes;
  whole: boolean;
  chunks(): AsyncIterable<Bytes>;
  /** Present where the bytes are not packed, and so can be read in any order. */
  blob?: Blob;
}

const HEAD_BYTES = 2 ** 18;
const CHUNK_BYTES = 2 ** 18;
const GZIP = '\x1f\x8b';

export async function* blobChunks({ name, blob }: Source, from = 0, to = blob.size): AsyncGenerator<Bytes> {
  const chunkAt = (at: number) =>
    blob
      .slice(at, Math.min(to, at + CHUNK_BYTES))
      .arrayBuffer()
      .catch(() => undefined);
  // The next chunk is fetched while this one is parsed.
  let next = chunkAt(from);
  for (let at = from; at < to; at += CHUNK_BYTES) {
    const buffer = await next;
    if (!buffer)
      throw new InputError(`${name} could not be read. If it was moved or changed, open it again.`);
    if (at + CHUNK_BYTES < to) next = chunkAt(at + CHUNK_BYTES);
    yield new Uint8Array(buffer);
  }
}

/** Unpacks with the platform's own decompressor. */
export async function* inflated(
  packed: AsyncIterable<Bytes>,
  format: CompressionFormat,
): AsyncGenerator<Bytes> {
  const source = packed[Symbol.asyncIterator]();
  const reader = new ReadableStream<BufferSource>({
    async pull(controller) {
      const { done, value } = await source.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  })
    .pipeThrough(new DecompressionStream(format))
    .getReader();
  let parts: Uint8Array[] = [];
  let size = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      parts.push(next.value);
      size += next.value.length;
      if (size < CHUNK_BYTES) continue;
      yield joined(parts);
      [parts, size] = [[], 0];
    }
    yield joined(parts);
  } finally {
    reader.cancel().catch(() => {});
  }
}

async function* gunzipped(packed: Entry): AsyncGenerator<Bytes> {
  let size = 0;
  async function* counted(chunks: AsyncIterable<Bytes>) {
    for await (const chunk of chunks) {
      size += chunk.length;
      checkSize(packed.name, size, READ_LIMITS.streamedBytes);
      yield chunk;
    }
  }
  try {
    yield* counted(inflated(packed.chunks(), 'gzip'));
  } catch (error) {
    if (isInputError(error)) throw error;
    // Browsers stop at the end of the first member.
    yield* counted((await import('./gzip')).gzipMembers(packed.name, packed.chunks(), size));
  }
}

async function withHead(name: string, size: number, chunks: Entry['chunks']): Promise<Entry> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks()) {
    if (length >= HEAD_BYTES) return { name, size, chunks, head: joined(parts), whole: false };
    parts.push(chunk);
    length += chunk.length;
  }
  return { name, size: length, chunks, head: joined(parts), whole: true };
}

/** Streamed bytes, gunzipped on the way where need be. */
export async function entryOf(
  name: string,
  size: number,
  chunks: Entry['chunks'],
  blob?: Blob,
): Promise<Entry> {
  checkSize(name, size, READ_LIMITS.streamedBytes);
  const entry = await withHead(name, size, chunks);
  if (!startsWith(entry.head, GZIP) || size < 18) return { ...entry, blob };
  // The last four bytes hold the last member's unpacked size, unless the file was cut short: so it serves only for progress.
  const last = blob ? new DataView(await blob.slice(-4).arrayBuffer()).getUint32(0, true) : 0;
  return withHead(name, last > size && last < 1032 * size ? last : size, () => gunzipped(entry));
}

export function openEntry(source: Source): Promise<Entry> {
  return entryOf(source.name, source.blob.size, () => blobChunks(source), source.blob);
}

async function allChunks(entry: Entry): Promise<Bytes[]> {
  checkSize(entry.name, entry.size, READ_LIMITS.wholeBytes);
  const parts: Bytes[] = [];
  let size = 0;
  for await (const chunk of entry.chunks()) {
    size += chunk.length;
    checkSize(entry.name, size, READ_LIMITS.wholeBytes);
    parts.push(chunk);
  }
  return parts;
}

export async function allBytes(entry: Entry): Promise<Bytes> {
  return joined(await allChunks(entry));
}

/** For formats that are read from their end. */
export async function asSource(entry: Entry): Promise<Source> {
  return { name: entry.name, blob: entry.blob ?? new Blob(await allChunks(entry)) };
}
