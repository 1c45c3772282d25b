import { type Section, warningBlocks } from '../../exports/blocks';
import type { Findings } from '../contract';
import { commandFor } from '../separability/command-line';
import type { TestWork } from '../separability/settings';
import { agreement, ONE_HEADLINE, type TestRow } from './run';
import { COLUMNS, OBSERVED_MEANS, skipped, tableRow } from './table';

export function allTestsSection(findings: Findings<TestWork>, rows: TestRow[]): Section {
  return {
    title: 'All tests',
    blocks: [
      { kind: 'text', text: `${agreement(rows)} ${ONE_HEADLINE}` },
      { kind: 'table', columns: COLUMNS, rows: rows.map(tableRow), numeric: [1, 2, 3, 4], strong: 0 },
      { kind: 'small', text: OBSERVED_MEANS },
      ...warningBlocks(skipped(rows)),
      { kind: 'code', text: `${commandFor(findings)} --all` },
    ],
  };
}
