// Times that are coarser than they look: by a column of precision, or by a heap on one clock or day.
import type { Calendar } from '../../stats/calendar';
import {
  clockHeaps,
  dateHeaps,
  dateStamps,
  type Heap,
  minuteOf,
  PRECISIONS,
  type Precision,
} from '../../stats/recording/heaps';
import { indices, sum } from '../../stats/summary';
import { fold, quoted } from '../cells/cell';
import { timeHint, wordsOf } from '../cells/column-names';
import type { Profile } from '../columns/profile';
import type { Dataset, Fault } from '../dataset';
import { localTimes } from '../local-time';
import { formatCount } from '../wording';
import { byRow, type Watched } from './watch';

const PRECISION_NAME = /prec|accura|resol|granular|approx|certain|estimated|imputed|genauigkeit|exact/;
const PRECISION_WORDS: [Precision, RegExp][] = [
  ['year', /^(y|yyyy|years?|yearly|annual|jahr|annee|ano|anno)$/],
  ['month', /^(months?|monthly|monat|mois|mes|mese)$/],
  ['week', /^(weeks?|weekly|woche|semaine|semana)$/],
  ['day', /^(days?|daily|date|tag|jour|dia|giorno)$/],
];
/** Of each precision, the days that it leaves open. */
const DAYS: Record<Precision, number> = { exact: 0, day: 1, week: 7, month: 28, year: 365 };
/** A code stands for a default date or clock if this share of its events have one, at so many times or more. */
const [MOSTLY, FEWEST_CODED] = [0.8, 5];
/** Fewer events with no clock than this are left to the reader's warning. */
const LEAST_UNKNOWN = { events: 10, share: 0.05 };
const MONTHS = new Intl.DateTimeFormat('en-GB', { month: 'long', timeZone: 'UTC' });

/** The column that says how well each time is known. */
export function precisionColumn(columns: Profile[]): string | undefined {
  return columns.find(({ name, cells }) => {
    const words = wordsOf(name).filter((word) => !PRECISION_NAME.test(word));
    const isOfTime = words.length === 0 || words.some((word) => timeHint(word) || /^temporal$/.test(word));
    return PRECISION_NAME.test(fold(name)) && isOfTime && new Set(cells).size <= 12;
  })?.name;
}

function commonestShare(events: Int32Array, stamp: (i: number) => number): number {
  const counts = new Map<number, number>();
  for (const i of events) counts.set(stamp(i), (counts.get(stamp(i)) ?? 0) + 1);
  return Math.max(0, ...counts.values()) / events.length;
}

/** Words say what they mean. Every catalogue has its own codes, so a code means what its events' times have in common. */
function statedPrecisions({ rows }: Dataset, days: Float64Array, column: Watched, step: number): Uint8Array {
  const keys = column.keysOf(rows);
  const { date, day } = dateStamps(days);
  const stamps: [Precision, (i: number) => number][] = [
    ['year', (i) => date[i]],
    ['month', (i) => day[i]],
    ['day', (i) => minuteOf(days[i])],
  ];
  const all = indices(keys.length);
  const codes = new Uint8Array(keys.length);
  for (const [key, text] of column.texts) {
    const [own, others] = [true, false].map((has) => all.filter((i) => (keys[i] === key) === has));
    const isShared = ([, stamp]: (typeof stamps)[number]) =>
      own.length >= FEWEST_CODED &&
      days[own[own.length - 1]] > days[own[0]] &&
      commonestShare(own, stamp) >= MOSTLY &&
      commonestShare(others, stamp) < MOSTLY;
    const [precision] =
      PRECISION_WORDS.find(([, pattern]) => wordsOf(text).some((word) => pattern.test(word))) ??
      stamps.find(isShared) ??
      (['exact'] as const);
    if (DAYS[precision] > step && others.length > 0)
      for (const i of own) codes[i] = PRECISIONS.indexOf(precision);
  }
  return codes;
}

function stampInWords({ precision, stamp }: Heap): string {
  if (precision === 'day') return new Date(60_000 * stamp).toISOString().slice(11, 16);
  if (precision === 'year') return `${stamp % 100} ${MONTHS.format(Date.UTC(2001, stamp / 100 - 1))}`;
  return `the ${{ 1: '1st', 15: '15th' }[stamp] ?? 'last day'} of a month`;
}

const either = (words: string[]) => new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words);
const countOf = (codes: Uint8Array) => codes.filter(Boolean).length;

function withHeaps(codes: Uint8Array, heaps: Heap[]): Uint8Array {
  const all = codes.slice();
  for (const { precision, events } of heaps) for (const i of events) all[i] = PRECISIONS.indexOf(precision);
  return all;
}

function dateFault(dataset: Dataset, codes: Uint8Array, heaps: Heap[], column?: string): Fault | [] {
  const events = countOf(codes);
  if (events === 0) return [];
  const units = either(PRECISIONS.filter((_, code) => code > 0 && codes.includes(code)));
  const [count, are] = [formatCount(events, 'event'), events === 1 ? 'is' : 'are'];
  const dated = `dated ${either(heaps.map(stampInWords))}`;
  return {
    kind: 'heaped-date',
    events,
    seen: column
      ? `${count} ${are} known only to the ${units}, going by ${quoted(column)}${heaps.length > 0 ? ` and by a heap ${dated}` : ''}`
      : `${count} are ${dated}, which probably stands for an unknown day`,
    done: `the tests took each to lie anywhere in its ${units}`,
    precisions: byRow(dataset, codes),
  };
}

function clockFault(dataset: Dataset, codes: Uint8Array, heaps: Heap[]): Fault | [] {
  const events = countOf(codes);
  if (events === 0) return [];
  const isAllHeaped = sum(heaps.map((heap) => heap.events.length)) === events;
  const timed = `are timed ${either(heaps.map(stampInWords))}`;
  return {
    kind: 'heaped-clock',
    events,
    seen: `${formatCount(events, 'event')} ${
      heaps.length === 0
        ? `${events === 1 ? 'has' : 'have'} no known time of day, and ${events === 1 ? 'stands' : 'stand'} at a default such as midnight`
        : `${isAllHeaped ? '' : 'have no time of day or '}${timed}, which probably stands for an unknown time`
    }`,
    done: 'only their dates were used',
    precisions: byRow(dataset, codes),
  };
}

export function coarseTimeFaults(dataset: Dataset, column?: Watched): Fault[] {
  const { pattern, frame, clock } = dataset;
  if (frame.time.kind !== 'date') return [];
  const calendar: Calendar = { days: localTimes(dataset), unknown: clock?.unknown };
  const { days, unknown } = calendar;
  const step = pattern.step?.size ?? 0;
  const stated = column ? statedPrecisions(dataset, days, column, step) : new Uint8Array(days.length);
  const byDay = PRECISIONS.indexOf('day');
  const statedDates = stated.map((code) => (code > byDay ? code : 0));
  const all = indices(days.length);
  const dates =
    step > 1
      ? []
      : dateHeaps(
          calendar,
          all.filter((i) => !statedDates[i]),
        );
  const coarseDates = withHeaps(statedDates, dates);

  const dated = all.filter((i) => !coarseDates[i]);
  const clocks = clockHeaps(
    days,
    pattern.x,
    dated.filter((i) => !stated[i] && !unknown?.[i]),
  );
  const clockless = stated.map((code, i) => Number(!coarseDates[i] && (code === byDay || !!unknown?.[i])));
  const matters =
    clocks.length > 0 ||
    stated.includes(byDay) ||
    sum(clockless) >= Math.max(LEAST_UNKNOWN.events, LEAST_UNKNOWN.share * days.length);
  return [
    dateFault(dataset, coarseDates, dates, countOf(statedDates) > 0 ? column?.name : undefined),
    matters ? clockFault(dataset, withHeaps(clockless, clocks), clocks) : [],
  ].flat();
}
