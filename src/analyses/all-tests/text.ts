import { formatP } from '../../exports/p-values';
import { aligned } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import { formatCount, formatNumber } from '../../formats/frame';
import { quantile } from '../../stats/summary';
import type { TestResult } from '../separability/result';
import { describeResult } from '../separability/text';
import { agreement, ONE_HEADLINE, rowName, type TestRow, warningsOf } from './run';

function tableRow(row: TestRow): string[] {
  const name = rowName(row) + (row.headline ? ' (headline)' : '');
  if (!row.result) return [name, 'skipped', '', '', ''];
  const { p, statistic, distribution, replicates, settings } = row.result;
  const sorted = distribution?.values.toSorted();
  const usual = sorted
    ? [0.025, 0.975].map((share) => formatNumber(quantile(sorted, share))).join(' to ')
    : '';
  return [
    name,
    formatP(p, settings.alpha),
    formatNumber(distribution?.observed ?? statistic),
    usual,
    replicates ? formatCount(replicates) : '',
  ];
}

export function describeAllTests(dataset: Dataset, headline: TestResult, rows: TestRow[]): string {
  const said = warningsOf(rows.slice(0, 1));
  return [
    describeResult(dataset, headline),
    '',
    ...aligned([['Test', 'p', 'Observed', '95% of the replicates', 'Replicates'], ...rows.map(tableRow)]),
    "  Observed is an envelope's extreme rank, and for Fisher −log of the table's probability.",
    '',
    agreement(rows),
    ONE_HEADLINE,
    ...rows.flatMap((row) => (row.skipped ? `Skipped: ${rowName(row)}. ${row.skipped}` : [])),
    ...warningsOf(rows).flatMap((note) => (said.includes(note) ? [] : `Note: ${note}`)),
  ].join('\n');
}
