import type { RowGroup } from '../dataset';

const MOST_EXAMPLES = 20;

/** The account of every row that gives no event. */
export class LeftOut {
  private readonly groups = new Map<string, Omit<RowGroup, 'lines'> & { lines: number[] }>();

  add(
    kind: RowGroup['kind'],
    reason: string,
    file: string,
    line: number,
    example: () => string,
    value?: string,
  ): void {
    const key = `${reason}\n${file}`;
    const group: Omit<RowGroup, 'lines'> & { lines: number[] } = this.groups.get(key) ?? {
      reason,
      kind,
      file,
      lines: [],
      examples: [],
    };
    if (value && !group.value) group.value = value.trim().slice(0, 200);
    if (group.lines.push(line) === 1) this.groups.set(key, group);
    if (group.examples.length < MOST_EXAMPLES) group.examples.push(example().slice(0, 200));
  }

  list(): RowGroup[] {
    const rank = ({ kind }: { kind: string }) => ['unreadable', 'excluded', 'note'].indexOf(kind);
    const groups = [...this.groups.values()].sort((a, b) => rank(a) - rank(b));
    return groups.map((group) => ({ ...group, lines: Uint32Array.from(group.lines) }));
  }
}
