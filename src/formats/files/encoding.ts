import { InputError } from '../../stats/input-error';
import { isKnownName } from '../cells/column-names';
import { hasRulesOf, type ReadOptions } from '../options';
import { allBytes, type Entry } from './entry';

const CODE_PAGES = ['windows-1252', 'windows-1250', 'windows-1251', 'windows-1253'];
const HAN = '\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e';
/** Each encoding with the characters of its language. Of two that fit equally the earlier, stricter one is taken. */
const EAST_ASIAN = {
  'euc-kr': '[\uac00-\ud7a3]',
  shift_jis: `[\u3040-\u30ff${HAN}]`,
  gb18030: `[${HAN}]`,
  'euc-jp': `[\u3040-\u30ff${HAN}]`,
  big5: `[${HAN}]`,
};

function decoderFor(encoding: string, fatal = false): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal });
  } catch {
    throw new InputError(`The encoding "${encoding}" is not known. Try utf-8, utf-16le or windows-1252.`);
  }
}

/** Undefined where the bytes are not valid in the encoding. They may end within a character. */
function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return undefined;
  }
}

/** East Asian encodings in which the bytes are valid and spell words, the likeliest first. */
async function eastAsian(head: Uint8Array): Promise<string[]> {
  const fitting = Object.entries(EAST_ASIAN).filter(([encoding, script]) => {
    const text = strictly(head, encoding) ?? '';
    // An accented letter and its neighbour may pass for one character, but seldom for two in a row.
    const inWords = text.match(new RegExp(`${script}{2,}`, 'g'))?.join('').length ?? 0;
    return inWords > 0.5 * text.replace(/[\s!-~]+/g, '').length;
  });
  const encodings = fitting.map(([encoding]) => encoding);
  if (encodings.length < 2) return encodings;
  const ranked = (await import('chardet')).analyse(head);
  const confidence = (encoding: string) =>
    ranked.find(({ name }) => name.toLowerCase() === encoding)?.confidence ?? 0;
  return encodings.sort((a, b) => confidence(b) - confidence(a));
}

/** A wrong encoding may spell a stray x or e, but among symbols, or in a row of numbers. */
function knownNames(text: string): number {
  const lines = text.split(/[\r\n]/).map((line) => line.split(/[,;|\t]/));
  const headings = lines.filter((cells) => !cells.some((cell) => /^[-+"\s]*\d[\d.]*"?$/.test(cell))).flat();
  return headings.filter((cell) => !/[^\p{L}\p{M} -~°（）]/u.test(cell) && isKnownName(cell)).length;
}

/** Excel for Mac writes a dash before a number, or a degree sign after one, with bytes that Windows gives to Ð, Ñ and ¡. */
const MAC_SIGNS = /(^|[,;\t"])[ÐÑ]\d+[.,]\d\d|\d¡ ?\d/m;

export async function guessEncoding(head: Uint8Array, options: ReadOptions = {}): Promise<string> {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const start = head.subarray(0, 2000);
  const zeros = (parity: number) => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > start.length / 4) return 'utf-16le';
  if (zeros(0) > start.length / 4) return 'utf-16be';
  const unicode = strictly(head, 'utf-8');
  if (unicode !== undefined) return unicode.includes('\x1b$B') ? 'iso-2022-jp' : 'utf-8';
  const asian = hasRulesOf('0.2', options) ? await eastAsian(head) : [];
  if (
    asian.length === 0 &&
    hasRulesOf('0.3', options) &&
    MAC_SIGNS.test(decoderFor(CODE_PAGES[0]).decode(head))
  )
    return 'macintosh';
  // Of the encodings that fit, the one that spells known column names is taken.
  const candidates = [...asian, ...CODE_PAGES];
  const known = candidates.map((encoding) => knownNames(decoderFor(encoding).decode(start)));
  return candidates[known.indexOf(Math.max(...known))];
}

/** Decodes chunk after chunk. Text that was only guessed to be UTF-8 may prove to be in a code page further on. */
function chunkDecoder(encoding: string, guessed: boolean): (bytes?: Uint8Array) => string {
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

/** A file of text, with its encoding settled and its start decoded. */
export interface Decoded {
  entry: Entry;
  encoding: string;
  guessed: boolean;
  head: string;
}

export async function decoded(entry: Entry, { encoding: given, reader }: ReadOptions = {}): Promise<Decoded> {
  const encoding = given ?? (await guessEncoding(entry.head, { reader }));
  return { entry, encoding, guessed: !given, head: chunkDecoder(encoding, !given)(entry.head) };
}

/** The text a chunk at a time, with the share of it that has been read. */
export async function* textChunks({ entry, encoding, guessed }: Decoded): AsyncGenerator<[string, number]> {
  const decode = chunkDecoder(encoding, guessed);
  let read = 0;
  for await (const chunk of entry.chunks()) {
    read += chunk.length;
    yield [decode(chunk), Math.min(1, read / entry.size)];
  }
  yield [decode(), 1];
}

export async function wholeText({ entry, encoding, guessed }: Decoded): Promise<string> {
  return chunkDecoder(encoding, guessed)(await allBytes(entry));
}
