import { InputError, isInputError } from '../../stats/input-error';
import type { Source } from '../dataset';
import { checkSize, READ_LIMITS } from '../limits';

/** A file's bytes, which can be streamed more than once. */
export interface Entry {
  name: string;
  size: number;
  /** The first bytes; all of them where `whole` is set. */
  head: Uint8Array;
  whole: boolean;
  chunks(): AsyncIterable<Uint8Array>;
}

const HEAD_BYTES = 2 ** 18;
const CHUNK_BYTES = 2 ** 18;

function joined(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  parts.reduce((at, part) => {
    bytes.set(part, at);
    return at + part.length;
  }, 0);
  return bytes;
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return Array.from(signature).every((character, i) => bytes[i] === character.charCodeAt(0));
}

async function* blobChunks({ name, blob }: Source): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const chunkAt = (at: number) =>
    blob
      .slice(at, at + CHUNK_BYTES)
      .arrayBuffer()
      .catch(() => undefined);
  // The next chunk is fetched while this one is parsed.
  let next = chunkAt(0);
  for (let at = 0; at < blob.size; at += CHUNK_BYTES) {
    const buffer = await next;
    if (!buffer)
      throw new InputError(`${name} could not be read. If it was moved or changed, open it again.`);
    if (at + CHUNK_BYTES < blob.size) next = chunkAt(at + CHUNK_BYTES);
    yield new Uint8Array(buffer);
  }
}

async function* gunzipped({ name, blob }: Source): AsyncGenerator<Uint8Array> {
  const reader = blob.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  let size = 0;
  let parts: Uint8Array[] = [];
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      size += next.value.length;
      checkSize(name, size, READ_LIMITS.streamedBytes);
      if (parts.push(next.value) < 16) continue;
      yield joined(parts);
      parts = [];
    }
    yield joined(parts);
  } catch (error) {
    throw isInputError(error)
      ? error
      : new InputError(`${name} is a damaged or incomplete gzip file. Download it again.`);
  } finally {
    reader.cancel().catch(() => {});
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

/** A source's bytes, gunzipped on the way where need be. */
export async function openEntry(source: Source): Promise<Entry> {
  const { name, blob } = source;
  checkSize(name, blob.size, READ_LIMITS.streamedBytes);
  const entry = await withHead(name, blob.size, () => blobChunks(source));
  if (!startsWith(entry.head, '\x1f\x8b') || blob.size < 18) return entry;
  // The last four bytes hold the unpacked size, unless the file was cut short: so it serves only for progress.
  const size = new DataView(await blob.slice(-4).arrayBuffer()).getUint32(0, true);
  return withHead(name, Math.min(size, 1032 * blob.size), () => gunzipped(source));
}

export async function allBytes(entry: Entry, limit: number): Promise<Uint8Array<ArrayBuffer>> {
  checkSize(entry.name, entry.size, limit);
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of entry.chunks()) {
    size += chunk.length;
    checkSize(entry.name, size, limit);
    parts.push(chunk);
  }
  return joined(parts);
}
