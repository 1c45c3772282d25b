import { formatP, statedP } from '../../exports/p-values';
import { aligned, dataRow, noteLines, notesOn, paragraph } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import { formatCount, formatNumber } from '../../formats/wording';
import type { PairTable } from './count';
import * as words from './wording';

export function describeKnox(dataset: Dataset, result: PairTable): string {
  const { frame, pattern } = dataset;
  const { settings, pairs, byDistance, byLag } = result;
  const [[close]] = result.cells;
  const { near, soon } = words.closeness(frame, result);
  return [
    `${words.knoxVerdict(frame, result)}  ${statedP({ p: close.p, settings })}`,
    '',
    paragraph(words.knoxSentence(frame, result)),
    '',
    ...aligned([
      dataRow(dataset, pattern.t.length),
      [
        'Test',
        `Knox, statistic ${close.observed}, expected ${formatNumber(close.expected, 6)}, ratio ${words.formatRatio(close)}`,
      ],
      [
        'Pairs',
        `${formatCount(pairs)} in all, ${formatCount(byDistance[0])} ${near}, ${formatCount(byLag[0])} ${soon}`,
      ],
      ['Null', words.nullWords(result)],
      ['Validity', paragraph(words.VALIDITY).replace(/^ +/gm, '')],
    ]),
    ...noteLines(notesOn(dataset, { warnings: words.knoxWarnings(frame, result) })),
  ].join('\n');
}

export function describeNearRepeat({ frame }: Dataset, table: PairTable): string {
  const { alpha } = table.settings;
  const { rows, columns } = words.bandNames(frame, table);
  const lines = table.cells.map((row, i) => [
    rows[i],
    ...row.map((cell) =>
      cell.expected > 0
        ? `${words.formatRatio(cell)} (${formatP(cell.p, alpha)})${words.standsOut(cell, table) ? '*' : ''}`
        : '–',
    ),
  ]);
  return [
    '',
    'Near-repeat table: observed ÷ expected pairs (and p)',
    '',
    ...aligned([['', ...columns], ...lines]),
    '',
    paragraph(`${words.tableVerdict(table)} ${words.strongestCell(frame, table)}`.trim()),
    paragraph(
      `* marks an excess that holds at level ${alpha} with all the cells allowed for. From ${words.nullWords(table)}.`,
    ),
  ].join('\n');
}
