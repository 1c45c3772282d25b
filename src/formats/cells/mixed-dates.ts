import { type Day, parseDay } from './calendar';
import { quoted } from './cell';

const DATE_CELL = /^(\d{4})-(\d\d)-(\d\d)[\sT]*$/;
/** With fewer distinct days of either kind, chance could part them at the 12th. */
const FEWEST_DAYS = 4;

/** The start of a date cell's day, had its day and month not been exchanged; undefined for other text. */
export function exchanged(text: string): number | undefined {
  return DATE_CELL.test(text)
    ? (parseDay(text.replace(DATE_CELL, '$1-$3-$2'))?.ymd ?? Number.NaN)
    : undefined;
}

/**
 * A spreadsheet that expects the other order of day and month turns days 1 to 12 into wrong dates, and leaves later
 * days as text. Tells whether a column's distinct days show that, and whether it is sure enough to be undone.
 */
export function findHalfConverted(
  name: string,
  days: Map<string, Day>,
  order: 'dmy' | 'mdy' | 'ymd',
): { undo: boolean; warning: string } | undefined {
  const cells = [...days].filter(([text]) => DATE_CELL.test(text));
  if (cells.length === 0) return undefined;
  const typed = [...days].filter(([, day]) => day.dmy !== day.mdy && Number.isFinite(day[order]));
  const dayOfMonth = ([, day]: [string, Day]) => new Date(day[order]).getUTCDate();
  if (typed.length === 0 || cells.some((cell) => dayOfMonth(cell) > 12)) return undefined;
  if (typed.some((cell) => dayOfMonth(cell) <= 12)) return undefined;

  const spanWith = (starts: number[]) => {
    const all = [...starts, ...typed.map(([, day]) => day[order])].sort((a, b) => a - b);
    return all[all.length - 1] - all[0];
  };
  const asWritten = spanWith(cells.map(([, day]) => day[order]));
  const undone = spanWith(cells.map(([text]) => exchanged(text) ?? 0));
  const undo = Math.min(cells.length, typed.length) >= FEWEST_DAYS && undone < 1.25 * asWritten;
  const [cell, text] = [cells, typed].map((kind) => quoted(kind.map(([each]) => each).sort()[0]));
  const mix = `${quoted(name)} mixes date cells such as ${cell}, none after the 12th, with text such as ${text}.`;
  return {
    undo,
    warning: undo
      ? `${mix} A spreadsheet does that when it mistakes days for months, so the date cells' days and months were exchanged. Check them against the original.`
      : `${mix} Both were read as written, but a spreadsheet may have exchanged the date cells' days and months. Check them against the original.`,
  };
}
