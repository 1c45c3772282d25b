import { type Kernels, kernelBytes } from './bytes.generated';

const PAGE = 65536;
const MOST_PAGES = 2 ** 32 / PAGE;
/** Growing is slow, and pages cost nothing until they are used. */
const SPARE_PAGES = 256;
let compiled: WebAssembly.Module | undefined;

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

/**
 * The SIMD kernels with a memory of their own, handed out in order and freed all at once.
 * Allocating may detach earlier views: keep addresses, and take views after the last `alloc`.
 */
export class Workspace {
  readonly kernels: Kernels;
  /** Next free byte. Store it and set it back to free all that was allocated in between. */
  top: number;
  /** Memory from here on has never been handed out. */
  private fresh = 0;

  constructor() {
    compiled ??= new WebAssembly.Module(fromBase64(kernelBytes));
    this.kernels = new WebAssembly.Instance(compiled).exports as unknown as Kernels;
    this.top = this.kernels.heapBase();
  }

  reset(): void {
    this.top = this.kernels.heapBase();
  }

  /** Address of `bytes` bytes that may hold anything. */
  reserve(bytes: number): number {
    const address = Math.ceil(this.top / 64) * 64;
    const { memory } = this.kernels;
    // The slack lets a kernel read a little past the end of an array.
    const end = address + bytes + 64;
    if (end > memory.buffer.byteLength) {
      if (end > MOST_PAGES * PAGE) throw new RangeError('Out of memory: WebAssembly holds at most 4 GiB.');
      const pages = Math.min(MOST_PAGES, Math.ceil(end / PAGE) + SPARE_PAGES);
      memory.grow(pages - memory.buffer.byteLength / PAGE);
    }
    // Only now, so that a workspace that could not grow still serves smaller jobs.
    this.top = address + bytes;
    this.fresh = Math.max(this.fresh, end);
    return address;
  }

  /** Address of `bytes` zeroed bytes. */
  alloc(bytes: number): number {
    const held = this.fresh;
    const address = this.reserve(bytes);
    // Fresh pages are zero already, and stay out of resident memory until they are used.
    if (address < held)
      new Uint8Array(this.kernels.memory.buffer, address, Math.min(bytes, held - address)).fill(0);
    return address;
  }

  /** Frees all that was allocated since `top`, except the last allocation, which moves to the address returned. */
  keepOnly(last: number, top: number): number {
    const end = this.top;
    this.top = top;
    const address = this.reserve(end - last);
    new Uint8Array(this.kernels.memory.buffer).copyWithin(address, last, end);
    return address;
  }

  /** Address of a copy of `values`. */
  copy(values: Float64Array | Int32Array): number {
    const address = this.reserve(values.byteLength);
    if (values instanceof Float64Array) this.f64(address, values.length).set(values);
    else this.i32(address, values.length).set(values);
    return address;
  }

  f64(address: number, length: number): Float64Array {
    return new Float64Array(this.kernels.memory.buffer, address, length);
  }

  i32(address: number, length: number): Int32Array {
    return new Int32Array(this.kernels.memory.buffer, address, length);
  }

  /** Runs `compute`, then frees what it allocated. */
  scoped<T>(compute: () => T): T {
    const top = this.top;
    try {
      return compute();
    } finally {
      this.top = top;
    }
  }
}

let scratch: Workspace | undefined;

/** An emptied memory for work that ends before it returns, and must not detach its caller's views. */
export function scratchWorkspace(): Workspace {
  scratch ??= new Workspace();
  scratch.reset();
  return scratch;
}
