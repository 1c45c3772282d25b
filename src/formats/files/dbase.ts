import { InputError } from '../../stats/input-error';
import { viewOf } from './bytes';
import { guessEncoding } from './encoding';
import type { Json } from './features';

/** Windows code pages that go by other names. */
const CODE_PAGES: Record<string, string> = {
  65001: 'utf-8',
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};
const DELETED = '*'.charCodeAt(0);
const END_OF_FIELDS = 0x0d;

/** The encoding that a .cpg file names, such as UTF-8, 1252 or 88591, if it is known. */
export function codePage(text: string): string | undefined {
  const number = /^(?:ANSI|OEM|CP)?\s*(\d+)$/i.exec(text)?.[1];
  const label = number
    ? (CODE_PAGES[number] ?? number.replace(/^8859/, 'iso-8859-').replace(/^\d+$/, 'windows-$&'))
    : text;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function cellText(type: string, text: string): string {
  if (type === 'D') return /^0*$/.test(text) ? '' : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (type === 'L') return /^[yt]/i.test(text) ? 'true' : 'false';
  if (type !== 'N' && type !== 'F') return text;
  const value = Number.parseFloat(text);
  return Number.isNaN(value) ? '' : String(value);
}

/** The records of a dBASE table, by their index. */
export async function openDbase(name: string, bytes: Uint8Array, encoding?: string) {
  const view = viewOf(bytes);
  const [count, start, width] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (start + count * width > bytes.length)
    throw new InputError(
      `The .dbf of ${name} is cut short: it lacks records that its header declares. Export it again.`,
    );
  const decoder = new TextDecoder(
    encoding ?? (await guessEncoding(bytes.subarray(start, start + 2 ** 18).filter(Boolean))),
  );
  const textOf = (from: number, length: number) =>
    decoder
      .decode(bytes.subarray(from, from + length))
      .replace(/\0.*/s, '')
      .trim();
  const columns: { name: string; type: string; offset: number; length: number }[] = [];
  for (
    let at = 32, offset = 1;
    at + 32 <= start && bytes[at] !== END_OF_FIELDS;
    offset += bytes[at + 16], at += 32
  )
    columns.push({
      name: textOf(at, 11),
      type: String.fromCharCode(bytes[at + 11]),
      offset,
      length: bytes[at + 16],
    });
  return {
    count,
    record(index: number): { fields: Json; deleted: boolean } {
      const at = start + index * width;
      const fields: Json = {};
      for (const { name, type, offset, length } of columns)
        fields[name] = cellText(type, textOf(at + offset, length));
      return { fields, deleted: bytes[at] === DELETED };
    },
  };
}
