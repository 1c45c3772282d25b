import { isMissing } from './cell';
import { parseClock } from './clock';
import { isDate } from './dates';
import { looseNumber } from './numbers';
import { parseDegrees, parsePair, parsePoint } from './points';

export type CellKind = 'empty' | 'number' | 'date' | 'clock' | 'point' | 'pair' | 'degrees' | 'text';

const SAMPLED_CELLS = 40;

export function cellKind(text: string): CellKind {
  if (/^-?\d+(\.\d+)?$/.test(text)) return 'number';
  if (isMissing(text)) return 'empty';
  if (!/[\d０-９]/.test(text) || text.length > 200) return 'text';
  if (!Number.isNaN(looseNumber(text))) return 'number';
  if (parsePoint(text)) return 'point';
  if (parsePair(text)) return 'pair';
  if (/^\D{0,2}\d\d?[:h.]|^\d+\s*[a-z]|1899|1900-01-0[01]/i.test(text) && !Number.isNaN(parseClock(text)))
    return 'clock';
  if (isDate(text)) return 'date';
  return /[°º]|[.,:\s].*[NSEW]$|^[NSEW].*\./.test(text.trim()) && !Number.isNaN(parseDegrees(text))
    ? 'degrees'
    : 'text';
}

/** A number, date or place, as opposed to a word or a gap. */
export function isValue(text: string | undefined): boolean {
  const kind = cellKind(text ?? '');
  return kind !== 'text' && kind !== 'empty';
}

/** At most `count` of the items, evenly spread. */
export function spread<T>(items: T[], count: number): T[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}

/** The commonest kind among cells that are not empty. */
export function columnKind(cells: string[]): CellKind {
  const counts = new Map<CellKind, number>([['empty', 0]]);
  for (const kind of spread(cells, SAMPLED_CELLS).map(cellKind))
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}
