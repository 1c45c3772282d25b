import { formatP, statedP } from '../../exports/p-values';
import type { Frame } from '../../formats/dataset';
import { formatCount, formatNumber } from '../../formats/wording';
import type { KnoxCell } from '../../stats/knox/table';
import { distanceNames, distanceWords, lagNames, lagWords } from './bands';
import type { PairTable } from './count';

export const VALIDITY =
  'Exact if events occur independently on a fixed map. An outbreak, a drift or duplicate rows also bring events together, so an excess does not show that one event brings on another.';

export const ratioOf = ({ observed, expected }: KnoxCell) => (expected > 0 ? observed / expected : null);

export function formatRatio(cell: KnoxCell): string {
  const ratio = ratioOf(cell);
  return ratio === null ? '–' : ratio.toFixed(ratio < 10 ? 2 : ratio < 100 ? 1 : 0);
}

export const nullWords = ({ replicates, settings }: PairTable) =>
  `${formatCount(replicates, 'shuffle')} of the times, smallest possible p ${formatP(1 / (replicates + 1))}, seed ${settings.seed}`;

const counted = ({ observed, expected }: KnoxCell) =>
  `${formatCount(observed, 'pair')}, where shuffled times would give ${formatNumber(expected, 3)}`;

const cannotReject = ({ replicates, settings }: PairTable) => 1 / (replicates + 1) > settings.alpha;

export function tableWarnings(table: PairTable): string[] {
  const { replicates, settings } = table;
  if (!cannotReject(table)) return [];
  return [
    `With ${formatCount(replicates, 'replicate')} p cannot be below ${formatP(1 / (replicates + 1))}, so this test can never reject at ${settings.alpha}. Use more replicates.`,
  ];
}

/** "within 200 m" and "within 7 days". */
export function closeness(frame: Frame, { distances: [distance], lags: [lag] }: PairTable) {
  return {
    near: distance === 0 ? 'at the same place' : `within ${distanceWords(frame, distance)}`,
    soon: lag === 0 ? 'at the same time' : `within ${lagWords(frame, lag)}`,
  };
}

/** Why every shuffle is bound to give the data's count. */
function whyFixed(frame: Frame, result: PairTable): string[] {
  const { near, soon } = closeness(frame, result);
  const axes = [
    [result.byDistance[0], near, 'distance'],
    [result.byLag[0], soon, 'lag'],
  ] as const;
  return axes.flatMap(([pairs, words, name]) => {
    if (pairs > 0 && pairs < result.pairs) return [];
    const [which, remedy] = pairs === 0 ? ['No two', 'larger'] : ['All', 'smaller'];
    return `${which} events are ${words}, so shuffling changes nothing. Give a ${remedy} ${name}, and check its unit.`;
  });
}

export function knoxVerdict(frame: Frame, result: PairTable): string {
  if (result.cells[0][0].p <= result.settings.alpha)
    return 'More pairs are close in both space and time than chance would give.';
  return cannotReject(result) || whyFixed(frame, result).length > 0
    ? 'This test cannot tell.'
    : 'No evidence of more close pairs than chance would give.';
}

/** "Events within 200 m and within 7 days: 40 pairs, where shuffled times would give 12.1." */
export function knoxSentence(frame: Frame, result: PairTable): string {
  const { near, soon } = closeness(frame, result);
  return `Events ${near} and ${soon}: ${counted(result.cells[0][0])}.`;
}

export function knoxWarnings(frame: Frame, result: PairTable): string[] {
  const { settings, distances, lags } = result;
  const chosen = [
    ...(settings.distance === null ? [`distance (${distanceWords(frame, distances[0])})`] : []),
    ...(settings.lag === null ? [`lag (${lagWords(frame, lags[0])})`] : []),
  ];
  const automatic = `No ${chosen.join(' or ')} was given, so the first band of the near-repeat table was used.`;
  return [...(chosen.length > 0 ? [automatic] : []), ...whyFixed(frame, result), ...tableWarnings(result)];
}

/** Of the table as a whole. */
export const tableP = ({ cells }: PairTable) =>
  Math.min(...cells.flat().map(({ adjustedP }) => adjustedP ?? 1));

/** Whether a cell's excess holds when all the cells are allowed for. */
export const standsOut = ({ adjustedP }: KnoxCell, { settings }: PairTable) =>
  adjustedP !== null && adjustedP <= settings.alpha;

export const bandNames = (frame: Frame, { distances, lags }: PairTable) => ({
  rows: distanceNames(frame, distances),
  columns: lagNames(frame, lags),
});

export function tableVerdict(table: PairTable): string {
  const count = table.cells.flat().filter((cell) => standsOut(cell, table)).length;
  const p = statedP({ p: tableP(table), settings: table.settings });
  if (count > 0)
    return `${formatCount(count, 'cell')} ${count === 1 ? 'has' : 'have'} more pairs than chance would give (${p}).`;
  return cannotReject(table)
    ? 'This table cannot tell: use more replicates.'
    : `No cell has clearly more pairs than chance would give (${p}).`;
}

/** Of the cells that stand out, the one with the highest ratio; nothing where there is none. */
export function strongestCell(frame: Frame, table: PairTable): string {
  const { rows, columns } = bandNames(frame, table);
  const [best] = table.cells
    .flatMap((row, i) => row.map((cell, j) => ({ cell, i, j })))
    .filter(({ cell }) => standsOut(cell, table))
    .sort((a, b) => (ratioOf(b.cell) ?? 0) - (ratioOf(a.cell) ?? 0));
  if (!best) return '';
  const where = best.i === 0 ? 'at the same place' : `${rows[best.i]} apart`;
  const when = table.lags[best.j] === 0 ? 'at the same time' : `${columns[best.j]} apart`;
  return `The ratio is highest for events ${where} and ${when}: ${counted(best.cell)}.`;
}
