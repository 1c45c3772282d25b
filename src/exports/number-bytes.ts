const [ZERO, POINT, MINUS, E] = [...'0.-e'].map((character) => character.charCodeAt(0));
const POWERS = Float64Array.from({ length: 601 }, (_, k) => Number(`1e${k - 300}`));
const PIECE_BYTES = 2 ** 20;

const encoder = new TextEncoder();
export const bytesOf = (text: string): Uint8Array => encoder.encode(text);

/** Text made as bytes. A grid has millions of numbers, and making a string of each takes longer than estimating it. */
export class NumberBytes {
  private bytes = new Uint8Array(PIECE_BYTES + 4096);
  private length = 0;

  /** `missing` stands for a value that is not finite. */
  constructor(private readonly missing: Uint8Array) {}

  /** Once this is so, `take` the piece before adding more than a few kilobytes. */
  get full(): boolean {
    return this.length >= PIECE_BYTES;
  }

  take(): Uint8Array<ArrayBuffer> {
    const piece = this.bytes.slice(0, this.length);
    this.length = 0;
    return piece;
  }

  text(text: Uint8Array): void {
    const { bytes, length } = this;
    for (let i = 0; i < text.length; i++) bytes[length + i] = text[i];
    this.length += text.length;
  }

  /** To nine significant digits, as in 1.23456789e-5. */
  number(value: number): void {
    if (value >= 1e-290 && value <= 1e290) this.scientific(value);
    else if (value === 0) this.bytes[this.length++] = ZERO;
    else this.text(Number.isFinite(value) ? bytesOf(value.toExponential(8)) : this.missing);
  }

  private scientific(value: number): void {
    const { bytes } = this;
    let at = this.length;
    let exponent = Math.floor(Math.log(value) * Math.LOG10E);
    let digits = (value * POWERS[308 - exponent] + 0.5) | 0;
    if (digits >= 1e9) digits = (value * POWERS[308 - ++exponent] + 0.5) | 0;
    for (let k = 9; k > 1; k--) {
      const rest = (digits / 10) | 0;
      bytes[at + k] = ZERO + digits - 10 * rest;
      digits = rest;
    }
    bytes[at] = ZERO + digits;
    bytes[at + 1] = POINT;
    at += 10;
    if (exponent !== 0) {
      bytes[at++] = E;
      if (exponent < 0) bytes[at++] = MINUS;
      const size = Math.abs(exponent) | 0;
      if (size >= 100) bytes[at++] = ZERO + ((size / 100) | 0);
      if (size >= 10) bytes[at++] = ZERO + (((size / 10) | 0) % 10);
      bytes[at++] = ZERO + (size % 10);
    }
    this.length = at;
  }
}
