import { aligned } from '../../exports/terminal';
import { agreement, ONE_HEADLINE, type TestRow, warningsOf } from './run';
import { COLUMNS, OBSERVED_MEANS, skipped, tableRow } from './table';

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
