// Saved work keeps the reading that it was saved with, and says so where today's reader would differ.
import { isInputError } from '../stats/input-error';
import type { Dataset } from './dataset';
import { allowsFor, type KeptReading, type ReadOptions } from './options';
import { readingSentence } from './provenance';
import { formatCount } from './wording';

/** What the reader guessed about the columns. Spellings are left out, because they can differ from file to file. */
export function guessesOf({ reading: { used } }: Dataset, files: number): KeptReading {
  const { x, y, time, mark, coordinates, timeFormat, dateOrder } = used;
  return { x, y, time, mark, coordinates, timeFormat, dateOrder: files > 1 ? undefined : dateOrder };
}

function todays({ kept: _, ...options }: ReadOptions): ReadOptions {
  return options.reader === 'current' ? { ...options, reader: undefined } : options;
}

/** The options with the kept reading in place of guesses. What was kept for a column goes when another is chosen. */
export function withKept(options: ReadOptions): ReadOptions {
  const { kept, reader } = options;
  if (!kept || reader === 'current') return todays(options);
  const replaces = (key: 'x' | 'y' | 'time') => options[key] && String(options[key]) !== String(kept[key]);
  const chosen = Object.entries(todays(options)).filter(([, value]) => value !== undefined);
  return {
    ...kept,
    ...((replaces('x') || replaces('y')) && { x: undefined, y: undefined, coordinates: undefined }),
    ...(replaces('time') && { timeFormat: undefined, dateOrder: undefined }),
    ...Object.fromEntries(chosen),
  };
}

/** The options to go on with: a kept reading that made no difference, or was given up, is let go, as are far areas. */
export function settledOptions(options: ReadOptions, { reading }: Dataset): ReadOptions {
  const settled = reading.lighter ? { ...options, boundaries: reading.lighter } : options;
  const { kept, ...others } = settled;
  return kept && !reading.used.kept ? others : settled;
}

/** The faults of recording that are allowed for. */
const treated = ({ faults = [], reading }: Dataset) =>
  faults.filter(({ kind }) => allowsFor(kind, reading.used));

function sameEvents(a: Dataset, b: Dataset): boolean {
  const valuesOf = ({ pattern: { x, y, t, period, window }, mark, clock }: Dataset) =>
    [
      x,
      y,
      t,
      period,
      window.box,
      mark?.values ?? [],
      clock?.offsets ?? [],
      clock?.unknown ?? [],
    ] as ArrayLike<number>[];
  const others = valuesOf(b);
  const same = (values: ArrayLike<number>, at: number) =>
    values.length === others[at].length &&
    Array.prototype.every.call(values, (value, i) => Object.is(value, others[at][i]));
  return (
    a.frame.time.kind === b.frame.time.kind &&
    a.frame.space.kind === b.frame.space.kind &&
    treated(a).length === treated(b).length &&
    valuesOf(a).every(same)
  );
}

function difference(kept: Dataset, today: Dataset | Error): string {
  if (today instanceof Error) return `Sepscope would now not read the file without help: ${today.message}`;
  const [fault] = treated(kept).length === 0 ? treated(today) : [];
  if (fault) return `Sepscope would now allow for how the events were recorded: ${fault.seen}`;
  const marked = kept.mark?.name !== today.mark?.name;
  const [before, now] = [kept, today].map(
    (dataset) =>
      `${formatCount(dataset.pattern.t.length, 'event')}${marked && !dataset.mark ? ' with no mark' : ''}; ` +
      readingSentence(dataset, marked)
        .replace(/^./, (first) => first.toLowerCase())
        .slice(0, -1),
  );
  return `Sepscope would now read ${before === now ? 'some times, places or marks of the same columns otherwise' : now}`;
}

/** Reads by the kept reading, if there is one and it gives other events than today's. */
export async function readKeeping(
  options: ReadOptions,
  files: number,
  read: (options: ReadOptions) => Promise<Dataset>,
): Promise<Dataset> {
  const { kept } = options;
  if (!kept || options.reader === 'current') return read(todays(options));
  const attempt = (given: ReadOptions) =>
    read(given).catch((error) => (isInputError(error) ? (error as Error) : Promise.reject(error)));
  const today = await attempt(todays(options));
  const held = withKept(options);
  if (!(today instanceof Error) && !held.reader) {
    const guesses = Object.entries(guessesOf(today, files)) as [keyof KeptReading, unknown][];
    if (guesses.every(([key, value]) => held[key] === undefined || String(held[key]) === String(value)))
      return today;
  }
  const saved = await attempt(held);
  if (saved instanceof Error) {
    if (today instanceof Error) throw saved;
    today.warnings.unshift(
      `This work can no longer be read as it was saved, so its results may differ. ${saved.message}`,
    );
    return today;
  }
  if (!(today instanceof Error) && sameEvents(saved, today)) return today;
  const text = `This work keeps the reading that it was saved with. ${difference(saved, today).replace(/\.$/, '')} (--reader current).`;
  const choices = [{ label: 'use the new reading', patch: { reader: 'current' as const } }];
  saved.reading.used.kept = kept;
  saved.reading.offers = [{ text, flag: '--reader', choices }, ...(saved.reading.offers ?? [])];
  saved.warnings.unshift(text);
  return saved;
}
