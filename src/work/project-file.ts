import type { Work } from '../contract/analysis';
import type { Dataset, Source } from '../formats/dataset';
import { guessesOf } from '../formats/kept';
import { InputError } from '../stats/input-error';
import { damaged, headerOf, isRecord, PROJECT_EXTENSION, PROJECT_FORMAT, parseHeader } from './header';

const ENCODING = 'gzip+base64';
/** Well inside the longest string that a JavaScript engine will parse. */
const MOST_PACKED_BYTES = 300e6;
/** A multiple of three, so that the pieces join into one base64 text. */
const PIECE = 3 * 2 ** 13;

const piped = (blob: Blob, through: CompressionStream | DecompressionStream) =>
  new Response(blob.stream().pipeThrough(through)).arrayBuffer();

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE)
    text += btoa(String.fromCharCode(...bytes.subarray(at, at + PIECE)));
  return text;
}

function fromBase64(text: string): Blob {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return new Blob([bytes]);
}

/** The text of a project file. It holds the sources byte for byte, with every column and every dropped row. */
export async function writeProject(work: Work & { dataset?: Dataset }): Promise<string> {
  const sources = [];
  let total = 0;
  for (const { name, blob } of work.sources) {
    const packed = new Uint8Array(
      await piped(blob, new CompressionStream('gzip')).catch(() => {
        throw new InputError(`${name} has changed or moved since it was opened. Open it again.`);
      }),
    );
    total += packed.length;
    if (total > MOST_PACKED_BYTES) {
      throw new InputError(
        'These data are too large for a project file. Keep them with the report, whose command gives the result again.',
      );
    }
    sources.push({ name, bytes: blob.size, encoding: ENCODING, data: toBase64(packed) });
  }
  const guessed = work.dataset ? guessesOf(work.dataset, work.sources.length) : {};
  const fields = Object.entries({ ...headerOf(work), guessed, sources });
  return `{\n${fields.map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`).join(',\n')}\n}\n`;
}

async function unpackSource(stored: unknown): Promise<Source> {
  const { name, bytes, encoding, data } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
  if (typeof name !== 'string' || typeof data !== 'string' || encoding !== ENCODING)
    throw new Error('no data');
  // gzip carries a checksum, so a changed byte cannot pass as other data.
  const blob = new Blob([await piped(fromBase64(data), new DecompressionStream('gzip'))]);
  if (blob.size !== bytes) throw new Error('wrong length');
  return { name, blob };
}

async function readProject({ name, blob }: Source): Promise<Work> {
  const stored = await blob
    .text()
    .then(JSON.parse)
    .catch(() => {
      throw damaged(name, 'it is cut short or is not JSON');
    });
  const header = parseHeader(stored, name);
  if (!Array.isArray(stored.sources) || stored.sources.length === 0)
    throw damaged(name, 'its data are missing');
  const sources = await Promise.all<Source>(stored.sources.map(unpackSource)).catch(() => {
    throw damaged(name, 'its data fail their checksum');
  });
  return { ...header, sources };
}

async function isProject({ name, blob }: Source): Promise<boolean> {
  if (name.toLowerCase().endsWith(PROJECT_EXTENSION)) return true;
  // An unreadable file is left to the reader of data, which says why.
  const start = await blob
    .slice(0, 256)
    .text()
    .catch(() => '');
  return new RegExp(`^\\s*\\{.*"format"\\s*:\\s*"${PROJECT_FORMAT}"`, 's').test(start);
}

/** The work in a project file; null where the files are plain data. */
export async function projectAmong(files: Source[]): Promise<Work | null> {
  const found = (await Promise.all(files.map(isProject))).indexOf(true);
  if (found < 0) return null;
  if (files.length > 1) {
    throw new InputError(`${files[found].name} is a project, which holds its own data. Open it alone.`);
  }
  return readProject(files[0]);
}
