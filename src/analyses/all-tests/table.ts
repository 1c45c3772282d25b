import { formatP } from '../../exports/p-values';
import { formatCount, formatNumber } from '../../formats/wording';
import { quantile } from '../../stats/summary';
import { extremeRankWords } from '../separability/wording';
import { rowName, type TestRow } from './run';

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
