// SQLite's write-ahead log, the -wal file: pages that were committed, but are not yet in the database's own file.
import { InputError } from '../../stats/input-error';
import { checkSize, READ_LIMITS } from '../limits';
import { viewOf } from './bytes';

const [HEADER_BYTES, FRAME_HEADER_BYTES] = [32, 24];
/** Its last bit tells the byte order of the checksums. */
const MAGIC = 0x377f0682;

/** Whether the database was left in the mode that keeps a log. */
export const keepsLog = (database: Uint8Array) => database[18] === 2;

/** The database as of the log's last whole commit. Frames after that are stale or torn, and SQLite ignores them too. */
export function withLog(database: Uint8Array, log: Uint8Array, name: string): Uint8Array {
  if (log.length < HEADER_BYTES) return database;
  const view = viewOf(log);
  const pageBytes = view.getUint32(8);
  const own = viewOf(database).getUint16(16);
  if ((view.getUint32(0) & ~1) !== MAGIC || pageBytes !== (own === 1 ? 65_536 : own))
    throw new InputError(
      `${name} is damaged, or is the log of another file. Open the GeoPackage in the program that wrote it, and close it again.`,
    );
  const little = view.getUint32(0) === MAGIC;
  let [a, b] = [0, 0];
  const sum = (from: number, length: number) => {
    for (let at = from; at < from + length; at += 8) {
      a = (a + view.getUint32(at, little) + b) >>> 0;
      b = (b + view.getUint32(at + 4, little) + a) >>> 0;
    }
  };
  sum(0, 24);
  const frames: number[] = [];
  let [committed, pages] = [0, 0];
  const frameBytes = FRAME_HEADER_BYTES + pageBytes;
  for (let at = HEADER_BYTES; at + frameBytes <= log.length; at += frameBytes) {
    sum(at, 8);
    sum(at + FRAME_HEADER_BYTES, pageBytes);
    const salted = view.getBigUint64(at + 8) === view.getBigUint64(16);
    if (!salted || a !== view.getUint32(at + 16) || b !== view.getUint32(at + 20)) break;
    frames.push(at);
    if (view.getUint32(at + 4) > 0) [committed, pages] = [frames.length, view.getUint32(at + 4)];
  }
  if (committed === 0) return database;
  checkSize(name, pages * pageBytes, READ_LIMITS.wholeBytes);
  const whole = new Uint8Array(pages * pageBytes);
  whole.set(database.subarray(0, whole.length));
  for (const at of frames.slice(0, committed)) {
    const page = view.getUint32(at);
    if (page >= 1 && page <= pages)
      whole.set(log.subarray(at + FRAME_HEADER_BYTES, at + frameBytes), (page - 1) * pageBytes);
  }
  return whole;
}
