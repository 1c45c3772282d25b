import { useState } from 'react';
import { formatPeriod } from '../../../formats/frame';
import { formatCount, formatNumber } from '../../../formats/wording';
import { Figure } from '../../../kit/figure';
import { useDataset } from '../../../kit/store';
import { Card, type Column, Segmented, Table } from '../../../kit/ui';
import { METHOD_NAMES } from '../../separability/methods/wording';
import { placeName, residualPlot } from '../../separability/test-figures';
import type { TestRow } from '../rows';
import styles from './AllTests.module.css';

const CUTS = { chi2: 'cut at quantiles of x, y and time', fisher: 'cut into equal parts' };
type Method = keyof typeof CUTS;

/** The count table of χ² or of Fisher's test, with its residuals. */
export function Counts({ rows }: { rows: TestRow[] }) {
  const { frame } = useDataset();
  const [chosen, choose] = useState<Method>('chi2');
  const tableOf = (method: Method) =>
    rows.find((row) => row.settings.method === method && row.result)?.result?.table;
  const method = tableOf(chosen) ? chosen : 'chi2';
  const table = tableOf(method);
  if (!table) return null;

  const columns: Column<number[]>[] = [
    {
      header: 'Part of the window',
      cell: (_, i) => (
        <span className={styles.name}>
          {i + 1}. <span className={styles.quiet}>{placeName(frame, table.places[i])}</span>
        </span>
      ),
    },
    ...table.periods.map((period, j) => ({
      header: <span className={styles.period}>{formatPeriod(frame, period)}</span>,
      numeric: true,
      cell: (counts: number[], i: number) => (
        <>
          {formatCount(counts[j])}{' '}
          <span className={styles.quiet}>({formatNumber(table.expected[i][j], 3)})</span>
        </>
      ),
    })),
  ];
  const options = (['chi2', 'fisher'] as const).map((value) => ({
    value,
    label: METHOD_NAMES[value],
    disabled: !tableOf(value),
  }));
  return (
    <Card
      title="Count table"
      subtitle={`Events observed (and expected), ${CUTS[method]}`}
      actions={
        <Segmented
          small
          hideLabel
          label="Table of"
          value={method}
          options={options}
          onChange={(value: Method) => choose(value)}
        />
      }
    >
      <div className={styles.counts}>
        <Table
          caption="Events observed and expected"
          columns={columns}
          rows={table.counts}
          maxHeight="32rem"
        />
        <Figure draw={(width) => residualPlot(frame, table, width)} />
      </div>
    </Card>
  );
}
