// Finds the faults of recording as a file is read. Only running totals and an id that the user gave change the events;
// the other faults are noted on the dataset, for the answer to allow for.
import { findStandIns } from '../../stats/recording/stand-ins';
import { sum } from '../../stats/summary';
import { namedColumn, type Profile } from '../columns/profile';
import type { Dataset, Fault, Frame } from '../dataset';
import type { Collected } from '../events/collect';
import type { Selection } from '../events/selection';
import type { Table } from '../files/table';
import { typedFlags } from '../flags';
import { dateOf, formatMoment, shownSpan } from '../frame';
import { allowsFor, hasRulesOf, type ReadOptions } from '../options';
import { roughLength } from '../quantities';
import { capitalised } from '../wording';
import { coarseTimeFaults, precisionColumn } from './coarse-times';
import { missingCounts, runningTotals, unusedCounts } from './counts';
import { applyId, guessId, idCandidates } from './ids';
import { byRow, Watched, watch } from './watch';

/** In a record of so many years, a change is dated by the nearest New Year. */
const [MANY_YEARS, YEAR] = [8, 365.25];

function standInPlaces(dataset: Dataset): Fault | [] {
  const { pattern, frame } = dataset;
  const found = findStandIns(pattern);
  if (!found) return [];
  const { piled, spacing, change, shares } = found;
  const [before, after] = shares.map((share) => `${Math.round(100 * share)}%`);
  const [from, to] = change.map((i) => pattern.t[i]);
  const when =
    frame.time.kind === 'date' && pattern.period[1] - pattern.period[0] > MANY_YEARS * YEAR
      ? String(dateOf(from + YEAR / 2).getUTCFullYear())
      : formatMoment(frame, from, shownSpan(frame, pattern.period));
  return {
    kind: 'stand-in-places',
    events: sum(piled),
    seen: `Places were recorded differently before about ${when}: ${before} of the events then lie piled on stand-in points, such as district centres, against ${after} at the end`,
    done: `nothing finer than about ${roughLength(frame, spacing)} was looked for`,
    standIns: { rows: byRow(dataset, piled), spacing, change: [from, to] },
  };
}

/** What every analysis must say, since only the answer allows for a fault. */
function warningOf({ kind, seen, done, remedy, leftOut, precisions, standIns }: Fault, options: ReadOptions) {
  if (!allowsFor(kind, options)) return `${seen}.`;
  if (!leftOut && !precisions && !standIns)
    return ['tracks', 'silent'].includes(kind) ? `${seen}.` : `${seen}, so ${done}.`;
  const offer = remedy ? ` ${capitalised(remedy.label)} (${typedFlags(remedy.patch)}).` : '';
  return `${seen}. The answer allows for that, but the other analyses do not.${offer}`;
}

/** Makes the tables note the columns of ids and of precision. `screen` is for `readTables`, and `addFaults` for its result. */
export function watchRecording(tables: Table[], columns: Profile[], options: ReadOptions) {
  const guesses = hasRulesOf('0.3', options);
  const given = options.id ? new Watched(namedColumn(columns, options.id).name) : undefined;
  const guessesId = guesses && options.id === undefined;
  const candidates = (guessesId ? idCandidates(columns) : []).map((name) => new Watched(name));
  const precisionName = guesses && precisionColumn(columns);
  const precision = precisionName ? new Watched(precisionName) : undefined;
  watch(
    tables,
    [given, precision, ...candidates].filter((column) => column !== undefined),
  );
  let collected: Collected;
  let ofId: Fault | undefined;

  function screen(selection: Selection, time: Frame['time']): void {
    collected = selection.events;
    if (given)
      ofId = applyId(selection, given, time, allowsFor('one-incident', { asRecorded: options.asRecorded }));
  }

  function addFaults(dataset: Dataset): void {
    const { reading, frame, warnings } = dataset;
    if (!guesses) return;
    const { counted } = collected;
    const located = frame.space.kind !== 'none';
    const unused = [located && !counted ? unusedCounts(dataset, columns) : []].flat();
    if (guessesId && located && !counted && unused.length === 0) {
      const { x, y, time = [], mark } = reading.used;
      const free = candidates.filter(({ name }) => ![x, y, mark, ...time].includes(name));
      const { fault, name } = guessId(dataset, free);
      ofId = fault;
      if (name) reading.used.id = name;
    }
    // A timetable and a depot are no heaps.
    const areEvents = located && ofId?.kind !== 'tracks' && unused.length === 0;
    const faults = [
      ofId ?? [],
      unused,
      runningTotals(dataset, collected),
      located ? missingCounts(dataset, collected) : [],
      areEvents ? [standInPlaces(dataset), coarseTimeFaults(dataset, precision)].flat() : [],
    ].flat();
    if (counted?.count.includes(0)) reading.writesZeros = true;
    if (faults.length > 0) dataset.faults = faults;
    // The reader has its own warning of times that it knows to be missing.
    const unknown = sum(dataset.clock?.unknown ?? []);
    const unwarned = faults.filter(({ kind, events }) => kind !== 'heaped-clock' || events > unknown);
    warnings.push(...unwarned.map((fault) => warningOf(fault, options)));
  }

  return { screen, addFaults };
}
