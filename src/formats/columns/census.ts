import { isBlank, type Row, SAMPLE_ROWS, type Table } from '../files/table';

/** Of at most eight characters a cell, spread over it: enough to scatter the rows, at little cost to a large file. */
function hashOf(cells: string[]): number {
  let hash = 0;
  for (let c = 0; c < cells.length; c++) {
    const cell = cells[c];
    const step = 1 + (cell.length >> 3);
    for (let i = cell.length - 1; i >= 0; i -= step) hash = Math.imul(hash ^ cell.charCodeAt(i), 0x01000193);
  }
  return Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> 2;
}

/** A sample of a whole table that does not depend on the order of its rows: those with the lowest hashes. */
export class Census {
  rows = 0;
  /** As text, since a cell that is cut from a chunk of the file would keep all of that chunk in memory. */
  private kept: { hash: number; text: string }[] = [];
  private highest = Infinity;
  private complete = false;
  private blank = new Set<string>();

  constructor(private readonly source: Table) {}

  /** The table, which feeds this census on its first whole scan. */
  watched(): Table {
    return {
      ...this.source,
      scan: async (visit, report) => {
        if (this.complete) return this.source.scan(visit, report);
        this.blank = new Set(this.source.skipped);
        await this.source.scan((row) => {
          if (!row.comment) this.add(row.cells);
          visit(row);
        }, report);
        this.complete = true;
      },
    };
  }

  /** Scans the table, unless that has been done. */
  async sample(): Promise<string[][]> {
    if (!this.complete) await this.watched().scan(() => {});
    this.trim();
    const { names, sample, skipped } = this.source;
    // A column that was not decoded is known by its first rows.
    const filled = (cells: string[], row: number) =>
      cells.map((cell, c) => (this.blank.has(names[c]) ? sample[row % sample.length][c] : cell));
    return this.kept.map(({ text }, row) => (skipped ? filled(JSON.parse(text), row) : JSON.parse(text)));
  }

  private add(cells: Row['cells']): void {
    this.rows++;
    const hash = hashOf(cells);
    if (hash > this.highest || isBlank(cells)) return;
    if (this.kept.push({ hash, text: JSON.stringify(cells) }) === 2 * SAMPLE_ROWS) this.trim();
  }

  private trim(): void {
    this.kept.sort((a, b) => a.hash - b.hash || (a.text < b.text ? -1 : Number(a.text > b.text)));
    this.kept = this.kept.slice(0, SAMPLE_ROWS);
    if (this.kept.length === SAMPLE_ROWS) this.highest = this.kept[SAMPLE_ROWS - 1].hash;
  }
}
