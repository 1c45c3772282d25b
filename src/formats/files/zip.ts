// Zip archives, after PKWARE's APPNOTE: the directory is read from the end, and each member is streamed and checked.
import CRC32 from 'crc-32';
import { InputError } from '../../stats/input-error';
import type { Source } from '../dataset';
import { checkSize, READ_LIMITS } from '../limits';
import { type Bytes, explained } from './bytes';
import { blobChunks, type Entry, entryOf, inflated } from './entry';

/** Each member by its path. */
export type Archive = Map<string, { size: number; open(): Promise<Entry> }>;

interface Member {
  path: string;
  encrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
}

const SIGNATURES = { end: 0x06054b50, zip64Locator: 0x07064b50, member: 0x02014b50 };
const [STORED, DEFLATED] = [0, 8];
/** A field with this value has its true one in the Zip64 record. */
const TOO_LARGE = 0xffffffff;

const CLUTTER = /(^|\/)(__MACOSX\/|\.|(read_?me|licen[cs]e|metadata|citation|rights)[^/]*$)|\/$/i;
/** Members are taken from the first of these kinds that the archive has. */
const DATA_FILES = [
  /\.(csv|tsv|geojson|xlsx|shp|dbf|prj|cpg|gz|(geo)?parquet|gpkg(-wal)?|km[lz]|cas|geo|zmap|qml|quakeml)$/i,
  /\.(txt|dat|tab|psv|json|jsonl|ndjson)$/i,
  /\.gpx$/i,
  /\.xml$/i,
  /^[^.]*$/,
];

const damaged = (name: string) =>
  `${name} is a damaged or encrypted zip file. Unpack it yourself, or download it again.`;

async function viewAt({ blob }: Source, from: number, length: number): Promise<DataView> {
  return new DataView(await blob.slice(from, from + length).arrayBuffer());
}

const long = (view: DataView, at: number) => Number(view.getBigUint64(at, true));

async function directoryOf(source: Source): Promise<DataView> {
  const tail = await viewAt(source, Math.max(0, source.blob.size - 2 ** 17), 2 ** 17);
  let end = tail.byteLength - 22;
  while (tail.getUint32(end, true) !== SIGNATURES.end) end--;
  if (end < 20 || tail.getUint32(end - 20, true) !== SIGNATURES.zip64Locator)
    return viewAt(source, tail.getUint32(end + 16, true), tail.getUint32(end + 12, true));
  const record = await viewAt(source, long(tail, end - 12), 56);
  return viewAt(source, long(record, 48), long(record, 40));
}

function* membersOf(directory: DataView): Generator<Member> {
  const short = (at: number) => directory.getUint16(at, true);
  for (let at = 0; at < directory.byteLength; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    if (directory.getUint32(at, true) !== SIGNATURES.member) throw new Error();
    const nameEnd = at + 46 + short(at + 28);
    let extra = nameEnd;
    while (extra < nameEnd + short(at + 30) && short(extra) !== 1) extra += 4 + short(extra + 2);
    let wide = 0;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const value = directory.getUint32(at + field, true);
      return value === TOO_LARGE ? long(directory, extra + 4 + 8 * wide++) : value;
    });
    yield {
      path: new TextDecoder()
        .decode(directory.buffer.slice(at + 46, nameEnd) as ArrayBuffer)
        .replaceAll('\\', '/'),
      encrypted: (short(at + 8) & 1) === 1,
      method: short(at + 10),
      crc: directory.getInt32(at + 16, true),
      size,
      packedSize,
      offset,
    };
  }
}

async function* unpacked(source: Source, member: Member): AsyncGenerator<Bytes> {
  if (member.encrypted) throw new InputError(damaged(source.name));
  if (member.method !== STORED && member.method !== DEFLATED)
    throw new InputError(`${source.name} is packed by a method other than Deflate. Unpack it yourself.`);
  let [crc, size] = [0, 0];
  try {
    const header = await viewAt(source, member.offset, 30);
    const start = member.offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
    const packed = blobChunks(source, start, start + member.packedSize);
    for await (const chunk of member.method === STORED ? packed : inflated(packed, 'deflate-raw')) {
      crc = CRC32.buf(chunk, crc);
      size += chunk.length;
      if (size > member.size) break;
      yield chunk;
    }
  } catch (error) {
    throw explained(error, damaged(source.name));
  }
  if (crc !== member.crc || size !== member.size)
    throw new InputError(
      `${source.name} is damaged: ${member.path} does not match its checksum. Download it again.`,
    );
}

export async function openArchive(source: Source): Promise<Archive> {
  const archive: Archive = new Map();
  try {
    for (const member of membersOf(await directoryOf(source))) {
      const { path, size } = member;
      archive.set(path, {
        size,
        open: () => entryOf(`${source.name}/${path}`, size, () => unpacked(source, member)),
      });
    }
  } catch (error) {
    throw explained(error, damaged(source.name));
  }
  return archive;
}

/** The members that hold data. Their sizes are checked before any is unpacked. */
export async function dataFiles(name: string, archive: Archive): Promise<Entry[]> {
  const members = [...archive]
    .filter(([path]) => !CLUTTER.test(path) && !archive.has('content.xml'))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const chosen = DATA_FILES.map((kind) => members.filter(([path]) => kind.test(path))).find(
    (found) => found.length > 0,
  );
  if (!chosen)
    throw new InputError(
      `${name} holds no CSV, text, GeoJSON, .xlsx or shapefile. Save the data as one of those.`,
    );
  checkSize(
    name,
    chosen.reduce((sum, [, { size }]) => sum + size, 0),
    READ_LIMITS.streamedBytes,
  );
  const entries: Entry[] = [];
  for (const [, member] of chosen) entries.push(await member.open());
  return entries;
}
