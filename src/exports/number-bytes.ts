const PIECE_BYTES = 2 ** 20;
const LARGEST_POWER = 300;

/** ASCII text, four characters a word, which is quick to copy. */
interface Bytes {
  words: number[];
  length: number;
}

export function bytesOf(text: string): Bytes {
  const words: number[] = [];
  for (let i = 0; i < text.length; i++)
    words[i >> 2] = (i % 4 ? words[i >> 2] : 0) | (text.charCodeAt(i) << (8 * (i % 4)));
  return { words, length: text.length };
}

const exponents = Array.from({ length: 2 * LARGEST_POWER + 1 }, (_, k) => `e${k - LARGEST_POWER}`);
const POWERS = Float64Array.from(exponents, (exponent) => Number(`1${exponent}`));
const EXPONENTS = exponents.map((exponent) => bytesOf(exponent === 'e0' ? '' : exponent));
const ZERO = bytesOf('0');
const ZERO_POINT = bytesOf('0.').words[0];
const FOUR_DIGITS = new Int32Array(10_000).map(
  (_, n) => 0x30303030 + ((n / 1000) | (((n / 100) % 10) << 8) | (((n / 10) % 10) << 16) | ((n % 10) << 24)),
);

/** Text made as bytes. A grid has millions of numbers, and making a string of each takes longer than estimating it. */
export class NumberBytes {
  private readonly view = new DataView(new ArrayBuffer(PIECE_BYTES + 4096));
  private length = 0;
  /** Index into `POWERS` of the last number, from which its neighbour's is soon found. */
  private power = LARGEST_POWER;

  /** `missing` stands for a value that is not finite. */
  constructor(private readonly missing: Bytes) {}

  /** Once this is so, `take` the piece before adding more than a few kilobytes. */
  get full(): boolean {
    return this.length >= PIECE_BYTES;
  }

  take(): Uint8Array<ArrayBuffer> {
    const piece = new Uint8Array(this.view.buffer.slice(0, this.length));
    this.length = 0;
    return piece;
  }

  text({ words, length }: Bytes): void {
    for (let i = 0; i < words.length; i++) this.view.setInt32(this.length + 4 * i, words[i], true);
    this.length += length;
  }

  /** To nine significant digits, as in 1.23456789e-5. */
  number(value: number): void {
    if (value >= 1e-290 && value <= 1e290) this.scientific(value);
    else if (Number.isFinite(value)) this.text(value === 0 ? ZERO : bytesOf(value.toExponential(8)));
    else this.text(this.missing);
  }

  private scientific(value: number): void {
    const { view, length } = this;
    let { power } = this;
    while (value < POWERS[power]) power--;
    while (value >= POWERS[power + 1]) power++;
    let digits = (value * POWERS[2 * LARGEST_POWER + 8 - power] + 0.5) | 0;
    if (digits >= 1e9) [digits, power] = [1e8, power + 1];
    const leading = (digits / 10_000) | 0;
    const first = (leading / 10_000) | 0;
    view.setInt32(length, ZERO_POINT + first, true);
    view.setInt32(length + 2, FOUR_DIGITS[leading - 10_000 * first], true);
    view.setInt32(length + 6, FOUR_DIGITS[digits - 10_000 * leading], true);
    this.length += 10;
    this.power = power;
    this.text(EXPONENTS[power]);
  }
}
