/** x, y, t, mark, row and line of each event, side by side in blocks, so that growing copies nothing. */
export class EventBuffer {
  private static readonly BLOCK = 4096;
  private readonly blocks: Float64Array[] = [];
  count = 0;

  push(x: number, y: number, t: number, mark: number, row: number, line: number): void {
    const at = 6 * (this.count % EventBuffer.BLOCK);
    this.blocks[Math.floor(this.count / EventBuffer.BLOCK)] ??= new Float64Array(6 * EventBuffer.BLOCK);
    const block = this.blocks[Math.floor(this.count++ / EventBuffer.BLOCK)];
    block[at] = x;
    block[at + 1] = y;
    block[at + 2] = t;
    block[at + 3] = mark;
    block[at + 4] = row;
    block[at + 5] = line;
  }

  column<T extends Float64Array | Uint32Array>(offset: number, Type: new (length: number) => T): T {
    const values = new Type(this.count);
    for (let i = 0; i < this.count; i++)
      values[i] = this.blocks[Math.floor(i / EventBuffer.BLOCK)][6 * (i % EventBuffer.BLOCK) + offset];
    return values;
  }
}
