const UNIT = 2 ** -32;

function scramble(value: number): number {
  let z = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
  return z ^ (z >>> 16);
}

/**
 * A xoshiro128** stream that depends on the seed, a purpose and an index alone, so that replicate k
 * is the same on whichever worker it is drawn.
 */
export class Random {
  readonly state = new Int32Array(4);

  constructor(seed: number, purpose: string, index = 0) {
    for (let word = 0; word < 4; word++) {
      let hash = scramble(scramble(Math.imul(word + 1, 0x9e3779b9)) ^ seed);
      hash = scramble(hash + Math.floor(seed / 2 ** 32) + word);
      for (let c = 0; c < purpose.length; c++) hash = scramble(hash + purpose.charCodeAt(c));
      this.state[word] = scramble(hash ^ scramble(index + word));
    }
  }

  uint32(): number {
    const s = this.state;
    const product = Math.imul(s[1], 5);
    const result = Math.imul((product << 7) | (product >>> 25), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return result >>> 0;
  }

  /** Uniform on [0, 1), with 53 bits. */
  uniform(): number {
    return ((this.uint32() >>> 5) * 2 ** 26 + (this.uint32() >>> 6)) / 2 ** 53;
  }

  /** One of 0 … count − 1, for a count below 2³¹. */
  below(count: number): number {
    return (this.uint32() * UNIT * count) | 0;
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Fills `values` with standard normals by the polar method, which is several times as fast as `normal`. */
  normals(values: Float64Array): Float64Array {
    for (let i = 0; i < values.length; ) {
      const u = (this.uint32() + 0.5) / 2 ** 31 - 1;
      const v = (this.uint32() + 0.5) / 2 ** 31 - 1;
      const square = u * u + v * v;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      values[i++] = scale * u;
      if (i < values.length) values[i++] = scale * v;
    }
    return values;
  }

  /** Fisher–Yates, in place. */
  shuffle<T extends Int32Array | Uint32Array | Float64Array | number[]>(values: T): T {
    for (let i = values.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const held = values[i];
      values[i] = values[j];
      values[j] = held;
    }
    return values;
  }
}
