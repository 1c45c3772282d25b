// Programs rely on these fields and columns: add to them, never change them.
import { version } from '../../../package.json';
import { csv } from '../../exports/csv';
import { notesOn } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import { lengthUnit, timeUnit } from '../../formats/units';
import type { PairTable } from './count';
import { knoxWarnings, ratioOf, tableP, tableWarnings } from './wording';

/** What `sepscope test --method knox --json` prints. */
export function knoxJson(dataset: Dataset, result: PairTable) {
  const { pattern, frame, dropped } = dataset;
  const { settings, replicates, cells, pairs, byDistance, byLag } = result;
  const [[close]] = cells;
  return {
    version,
    events: pattern.t.length,
    dropped,
    method: 'knox' as const,
    null: 'pure' as const,
    p: close.p,
    statistic: close.observed,
    expected: close.expected,
    ratio: ratioOf(close),
    distance: result.distances[0],
    lag: result.lags[0],
    pairs: { all: pairs, closeInSpace: byDistance[0], closeInTime: byLag[0] },
    replicates,
    smallestP: 1 / (replicates + 1),
    seed: settings.seed,
    warnings: notesOn(dataset, { warnings: knoxWarnings(frame, result) }),
    settings,
  };
}

/** A band runs from above its first number up to its second. The first includes 0, and the last has no end. */
const bandAt = (ends: number[], band: number): [from: number, to: number | null] => [
  ends[band - 1] ?? 0,
  ends[band] ?? null,
];

export function nearRepeatJson(table: PairTable) {
  const { distances, lags, replicates } = table;
  const cells = table.cells.flatMap((row, i) =>
    row.map((cell, j) => ({
      distance: bandAt(distances, i),
      lag: bandAt(lags, j),
      ...cell,
      ratio: ratioOf(cell),
    })),
  );
  return { distances, lags, p: tableP(table), replicates, cells, warnings: tableWarnings(table) };
}

export function nearRepeatCsv({ frame }: Dataset, table: PairTable) {
  const bands = ['distance_from', 'distance_to', 'lag_from', 'lag_to'];
  return csv(
    [...bands, 'observed', 'expected', 'ratio', 'p', 'p_adjusted', 'distance_unit', 'lag_unit'],
    nearRepeatJson(table).cells.map(({ distance, lag, observed, expected, ratio, p, adjustedP }) => [
      ...distance,
      ...lag,
      ...[observed, expected, ratio, p, adjustedP],
      lengthUnit(frame),
      timeUnit(frame),
    ]),
  );
}
