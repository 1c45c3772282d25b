const BLOCK = 4096;
const COLUMNS = 7;

/** x, y, t, mark, row, line and offset of each event, in blocks of one run a column, so that growing copies nothing. */
export class EventBuffer {
  private readonly blocks: Float64Array[] = [];
  count = 0;

  push(x: number, y: number, t: number, mark: number, row: number, line: number, offset: number): void {
    const at = this.count % BLOCK;
    this.blocks[Math.floor(this.count / BLOCK)] ??= new Float64Array(COLUMNS * BLOCK);
    const block = this.blocks[Math.floor(this.count++ / BLOCK)];
    block[at] = x;
    block[at + BLOCK] = y;
    block[at + 2 * BLOCK] = t;
    block[at + 3 * BLOCK] = mark;
    block[at + 4 * BLOCK] = row;
    block[at + 5 * BLOCK] = line;
    block[at + 6 * BLOCK] = offset;
  }

  column<T extends Float64Array | Float32Array | Uint32Array>(
    at: number,
    Type: new (length: number) => T,
  ): T {
    const values = new Type(this.count);
    for (let first = 0; first < this.count; first += BLOCK) {
      const length = Math.min(BLOCK, this.count - first);
      values.set(this.blocks[first / BLOCK].subarray(at * BLOCK, at * BLOCK + length), first);
    }
    return values;
  }
}
