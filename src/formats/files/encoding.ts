import { InputError } from '../../stats/input-error';
import { isKnownName } from '../columns/names';

const CODE_PAGES = ['windows-1252', 'windows-1250', 'windows-1251', 'windows-1253'];

function decoderFor(encoding: string, fatal = false): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal });
  } catch {
    throw new InputError(`The encoding "${encoding}" is not known. Try utf-8, utf-16le or windows-1252.`);
  }
}

export function guessEncoding(head: Uint8Array): string {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const start = head.subarray(0, 2000);
  const zeros = (parity: number) => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > start.length / 4) return 'utf-16le';
  if (zeros(0) > start.length / 4) return 'utf-16be';
  try {
    decoderFor('utf-8', true).decode(head, { stream: true });
    return 'utf-8';
  } catch {
    // Code pages differ only in their letters, so the one that spells known column names is taken.
    const known = CODE_PAGES.map(
      (page) =>
        decoderFor(page)
          .decode(start)
          .split(/[\r\n,;|\t]/)
          .filter(isKnownName).length,
    );
    return CODE_PAGES[known.indexOf(Math.max(...known))];
  }
}

/** Decodes chunk after chunk. Text that was only guessed to be UTF-8 may prove to be in a code page further on. */
export function chunkDecoder(encoding: string, guessed: boolean): (bytes?: Uint8Array) => string {
  let decoder = decoderFor(encoding, guessed && encoding === 'utf-8');
  // Decoding whole chunks is much faster than streaming, and right where no character straddles two.
  const whole = decoderFor(encoding, decoder.fatal);
  let endedInAscii = true;
  return (bytes) => {
    const startsClean = endedInAscii && decoder.encoding === 'utf-8';
    endedInAscii = (bytes?.at(-1) ?? 0x80) < 0x80;
    try {
      if (startsClean && endedInAscii) return whole.decode(bytes);
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      decoder = decoderFor(CODE_PAGES[0]);
      return decoder.decode(bytes, { stream: true });
    }
  };
}
