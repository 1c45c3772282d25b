// Faults of a table with a row for each place and time: counts that are unused, cumulative or missing.
import { pick, pickEvents } from '../../stats/pattern';
import { gapsIn, panelOf } from '../../stats/recording/counts';
import { indices, sum } from '../../stats/summary';
import { quoted } from '../cells/cell';
import { isCases, isIdentifier, isKnownName } from '../cells/column-names';
import { numbersOf, type Profile } from '../columns/profile';
import type { Dataset, Fault } from '../dataset';
import type { Collected } from '../events/collect';
import { typedFlags } from '../flags';
import { formatWhen, toPlane } from '../frame';
import { formatCount } from '../wording';
import { byRow } from './watch';

/** The share of its cells that a table of places by times must fill: by itself, and with a column that is named for counts. */
const LEAST_FILLED = { any: 0.85, named: 0.2 };
/** A place with no count at this share of the times is left out, unless such places hold more than that share of the events. */
const [LONG_GAP, MOST_LEFT_OUT] = [0.1, 0.7];

/** Whether a column's value changes within one place, as a population's or a code's hardly does. */
function variesWithin({ all }: Profile, places: string[]): boolean {
  return new Set(all.map((cell, row) => `${places[row]}\n${cell}`)).size >= 1.5 * new Set(places).size;
}

export function unusedCounts(dataset: Dataset, columns: Profile[]): Fault | [] {
  const { pattern, check, reading } = dataset;
  if (Math.min(check.repeatedPlaces, check.tiedTimes) < pattern.t.length / 2) return [];
  const { x, y, time = [] } = reading.used;
  const axes = columns.filter(({ name }) => name === x || name === y);
  const places = columns[0].all.map((_, row) => axes.map(({ all }) => all[row]).join('\n'));
  const values = columns.filter(
    (column) =>
      column.kind === 'number' &&
      ![x, y, ...time].includes(column.name) &&
      (isCases(column.name) || !(isKnownName(column.name) || isIdentifier(column.name))),
  );
  const whole = values.filter((column) => numbersOf(column).every((value) => Number.isInteger(value)));
  const named = whole.find(
    (column) => isCases(column.name) && numbersOf(column).some((value) => value !== 1),
  );
  const count = named ?? whole.findLast((column) => variesWithin(column, places)) ?? whole.at(-1);
  const panel = values.length > 0 ? panelOf(pattern) : undefined;
  if (!panel?.even || panel.filled < LEAST_FILLED[named ? 'named' : 'any']) return [];
  return {
    kind: 'unused-counts',
    events: pattern.t.length,
    seen: `The rows are a table of ${formatCount(panel.places, 'place')} by ${formatCount(panel.times, 'time')}, and each was read as one event`,
    done: `they say nothing of the map until ${count ? `the counts in ${quoted(count.name)} are used` : 'a column of counts is chosen'} (${count ? typedFlags({ count: count.name }) : '--count'})`,
    remedy: count && { label: `count the events in ${quoted(count.name)}`, patch: { count: count.name } },
  };
}

export function runningTotals({ pattern, reading }: Dataset, { totals }: Collected): Fault | [] {
  if (!totals) return [];
  const earlier = `, without the ${formatCount(totals.earlier)} that had built up by the first time`;
  return {
    kind: 'running-totals',
    events: pattern.t.length,
    seen: `The counts in ${quoted(reading.used.count ?? '')} keep rising at each place, as running totals do`,
    done: `their differences were taken as the events${totals.earlier > 0 ? earlier : ''}`,
  };
}

export function missingCounts(dataset: Dataset, { counted }: Collected): Fault | [] {
  if (!counted) return [];
  const { pattern, frame, rows, reading } = dataset;
  const [start, end] = pattern.period;
  const within = indices(counted.t.length).filter((k) => counted.t[k] >= start && counted.t[k] <= end);
  const table = { ...pickEvents(counted, within), count: pick(counted.count, within) };
  const found = gapsIn(table);
  if (found.length === 0) return [];
  const eventsOf = new Uint32Array(counted.rows[counted.rows.length - 1] + 1);
  for (const row of rows) eventsOf[row]++;
  const gaps = found
    .map((gap) => {
      const own = Array.from(gap.rows, (k) => counted.rows[within[k]]);
      return { ...gap, own, events: sum(own.map((row) => eventsOf[row])) };
    })
    .filter(({ events }) => events > 0);
  if (gaps.length === 0) return [];

  const long = gaps.filter(({ share }) => share >= LONG_GAP);
  const out = sum(long.map(({ events }) => events)) <= MOST_LEFT_OUT * rows.length ? long : [];
  const told = out.length > 0 ? out : gaps;
  const outRows = new Set(out.flatMap(({ own }) => own));
  const first = told.reduce((least, { times }) => Math.min(least, times[0]), Infinity);
  const last = told.reduce((most, { times }) => Math.max(most, times[times.length - 1]), -Infinity);
  const stopped = told.every(({ times }) => times[times.length - 1] === end) && first > start;
  const [x, y] = reading.used.swap ? [table.y, table.x] : [table.x, table.y];
  const missing = formatCount(sum(told.map(({ times }) => times.length)), 'count');
  return {
    kind: 'silent',
    events: sum(told.map(({ events }) => events)),
    seen: `Reporting ${stopped ? 'stopped' : 'has gaps'} at ${formatCount(told.length, 'place')} (${missing} missing, ${formatWhen(frame, [first, last])}), and a missing count is not 0`,
    done:
      out.length > 0
        ? `${out.length === 1 ? 'that place was' : 'those places were'} left out`
        : 'any finding that a gap could explain is in doubt',
    leftOut:
      out.length > 0
        ? byRow(
            dataset,
            rows.map((row) => Number(outRows.has(row))),
          )
        : undefined,
    gaps: gaps
      .filter((gap) => !out.includes(gap))
      .map(({ rows: [k], times }) => {
        const place = toPlane(frame, x[k], y[k]);
        return { x: place[0], y: place[1], times };
      }),
  };
}
