const WIDTH = 7;

/** x, y, t, mark, row, line and offset of each event, side by side in blocks, so that growing copies nothing. */
export class EventBuffer {
  private static readonly BLOCK = 4096;
  private readonly blocks: Float64Array[] = [];
  count = 0;

  push(x: number, y: number, t: number, mark: number, row: number, line: number, offset: number): void {
    const at = WIDTH * (this.count % EventBuffer.BLOCK);
    this.blocks[Math.floor(this.count / EventBuffer.BLOCK)] ??= new Float64Array(WIDTH * EventBuffer.BLOCK);
    const block = this.blocks[Math.floor(this.count++ / EventBuffer.BLOCK)];
    block[at] = x;
    block[at + 1] = y;
    block[at + 2] = t;
    block[at + 3] = mark;
    block[at + 4] = row;
    block[at + 5] = line;
    block[at + 6] = offset;
  }

  column<T extends Float64Array | Float32Array | Uint32Array>(
    at: number,
    Type: new (length: number) => T,
  ): T {
    const values = new Type(this.count);
    for (let i = 0; i < this.count; i++)
      values[i] = this.blocks[Math.floor(i / EventBuffer.BLOCK)][WIDTH * (i % EventBuffer.BLOCK) + at];
    return values;
  }
}
