import { InputError, isInputError } from '../../stats/input-error';

export type Bytes = Uint8Array<ArrayBuffer>;

export function joined(parts: Uint8Array[]): Bytes {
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

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A parser's own error says nothing to a user, so it gives way to this message. */
export function explained(error: unknown, message: string): unknown {
  return isInputError(error) ? error : new InputError(message);
}

export function damagedFile(name: string): string {
  return `${name} is damaged or incomplete. Export or download it again.`;
}
