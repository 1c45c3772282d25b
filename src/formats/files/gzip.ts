import CRC32 from 'crc-32';
import { Gunzip } from 'fflate';
import { type Bytes, explained, joined, viewOf } from './bytes';

/** Deflate packs by 1,032 to 1 at most, so this many bytes unpack to 16 MB. */
const STEP_BYTES = 2 ** 14;
const TRAILER_BYTES = 8;

/** A gzip file of any number of members (RFC 1952), each checked against its checksum, after `skip` unpacked bytes. */
export async function* gzipMembers(
  name: string,
  packed: AsyncIterable<Bytes>,
  skip: number,
): AsyncGenerator<Bytes> {
  const parts: Uint8Array[] = [];
  let [crc, read, unpacked] = [0, 0, 0];
  /** The latest packed bytes, which hold the trailer of a member that has just ended. */
  let recent = new Uint8Array(0);
  const checkMember = (end: number) => {
    if (viewOf(recent).getInt32(recent.length - (read - end) - TRAILER_BYTES, true) !== crc)
      throw new Error();
    crc = 0;
  };
  const gunzip = new Gunzip((data) => {
    crc = CRC32.buf(data, crc);
    parts.push(data.subarray(Math.max(0, skip - unpacked)));
    unpacked += data.length;
  });
  gunzip.onmember = checkMember;
  try {
    for await (const chunk of packed) {
      for (let at = 0; at < chunk.length; at += STEP_BYTES) {
        const step = chunk.subarray(at, at + STEP_BYTES);
        recent = joined([recent.subarray(-STEP_BYTES), step]);
        read += step.length;
        gunzip.push(step);
        yield joined(parts.splice(0));
      }
    }
    gunzip.push(new Uint8Array(0), true);
    checkMember(read);
    yield joined(parts);
  } catch (error) {
    throw explained(error, `${name} is a damaged or incomplete gzip file. Download it again.`);
  }
}
