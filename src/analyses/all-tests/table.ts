import type { ExportContext } from '../../contract/analysis';
import { type Section, warningBlocks } from '../../exports/blocks';
import { formatP } from '../../exports/p-values';
import { aligned } from '../../exports/terminal';
import { formatCount, formatNumber } from '../../formats/wording';
import { quantile } from '../../stats/summary';
import { commandFor } from '../separability/chosen-test';
import { extremeRankWords } from '../separability/methods/wording';
import { agreement, ONE_HEADLINE, rowName, type TestRow, warningsOf } from './rows';

export const COLUMNS = ['Test', 'p', 'Observed', '95% of the replicates', 'Replicates'];
export const OBSERVED_MEANS =
  "An envelope is more extreme the lower its rank and the more cells have it. Fisher's value is −log of the table's probability.";

export function tableRow(row: TestRow): string[] {
  const name = rowName(row) + (row.headline ? ' (headline)' : '');
  if (!row.result) return [name, 'skipped', '', '', ''];
  const { p, statistic, distribution, envelope, replicates, settings } = row.result;
  // An envelope ranks only its extreme replicates in full.
  const sorted = envelope ? undefined : distribution?.values.toSorted();
  const usual = sorted
    ? [0.025, 0.975].map((share) => formatNumber(quantile(sorted, share))).join(' to ')
    : '';
  return [
    name,
    formatP(p, settings.alpha),
    envelope ? extremeRankWords(envelope) : formatNumber(distribution?.observed ?? statistic),
    usual,
    replicates ? formatCount(replicates) : '',
  ];
}

export const skipped = (rows: TestRow[]): string[] =>
  rows.flatMap((row) => (row.skipped ? `Skipped: ${rowName(row)}. ${row.skipped}` : []));

export function describeAllTests(rows: TestRow[]): string {
  const said = warningsOf(rows.slice(0, 1));
  return [
    '',
    ...aligned([COLUMNS, ...rows.map(tableRow)]),
    `  ${OBSERVED_MEANS}`,
    '',
    agreement(rows),
    ONE_HEADLINE,
    ...skipped(rows),
    ...warningsOf(rows).flatMap((note) => (said.includes(note) ? [] : `Note: ${note}`)),
  ].join('\n');
}

export function allTestsSection(context: ExportContext, rows: TestRow[]): Section {
  return {
    title: 'All tests',
    blocks: [
      { kind: 'text', text: `${agreement(rows)} ${ONE_HEADLINE}` },
      { kind: 'table', columns: COLUMNS, rows: rows.map(tableRow), numeric: [1, 2, 3, 4], strong: 0 },
      { kind: 'small', text: OBSERVED_MEANS },
      ...warningBlocks(skipped(rows)),
      { kind: 'code', text: `${commandFor(context)} --all` },
    ],
  };
}
