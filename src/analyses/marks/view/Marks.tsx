import { useCallback } from 'react';
import { runSingle } from '../../../engine/runner';
import type { Drawing } from '../../../figures';
import type { Dataset } from '../../../formats/dataset';
import { Figure } from '../../../kit/figure';
import { pool } from '../../../kit/pool';
import { useDataset, useStore } from '../../../kit/store';
import { useReported, useResult } from '../../../kit/store/use-result';
import { Card, type Column, Columns, JobStatus, Page, Stack, Table } from '../../../kit/ui';
import { useJob } from '../../../kit/use-job';
import { cachedMarksAnalysis } from '../analyse';
import { marks } from '../analysis';
import { markEstimates, markSpaceMaps, markTimeMap } from '../maps-figures';
import { markAxisTask, marksInput } from '../prepare';
import { lPlot, residualPlot, siteResidualPlot } from '../residuals-figures';
import type { MarksAnalysis } from '../result';
import { markScatter } from '../scatter-figures';
import { MARK_STATISTICS } from '../settings';
import { CHOOSE_BEFOREHAND, READING, statisticsTable } from '../wording';
import { MarkSelect, markColumns } from './MarksPanels';
import { MarksVerdict } from './MarksVerdict';
import styles from './marks.module.css';

interface PictureProps<Shown> {
  figure(data: Dataset, shown: Shown, width: number): Drawing;
  of: Shown | undefined;
  /** How to read it. */
  note?: string;
}

/** A card that appears once its part of the analysis is there, and is not drawn again as the others arrive. */
function Picture<Shown>({ figure, of, note }: PictureProps<Shown>) {
  const dataset = useDataset();
  const draw = useCallback((width: number) => figure(dataset, of as Shown, width), [figure, dataset, of]);
  if (!of) return null;
  return (
    <Card>
      <Figure draw={draw} />
      {note && <p className={styles.note}>{note}</p>}
    </Card>
  );
}

function Statistics({ analysis }: { analysis: MarksAnalysis }) {
  const { columns, rows } = statisticsTable(analysis);
  const chosen = rows[MARK_STATISTICS.indexOf(analysis.headline.settings.statistic)];
  return (
    <Card title="The six statistics" subtitle={CHOOSE_BEFOREHAND}>
      <Table
        caption="Statistics S1 to S6"
        rows={rows}
        columns={columns.map(
          (header, c): Column<string[]> => ({
            header,
            numeric: c > 0,
            cell: (row) => (row === chosen ? <strong>{row[c]}</strong> : row[c]),
          }),
        )}
      />
    </Card>
  );
}

function NoMark() {
  const possible = markColumns(useDataset()).length > 0;
  return (
    <Card title="Does the size of events depend on when and where they happen?">
      <Stack>
        <p>
          A mark is a number that each event carries, such as a magnitude or a burnt area.{' '}
          {possible
            ? 'Choose the column that holds it.'
            : 'These data have no numbers besides place and time. Add such a column to the file, or try the example of forest fires.'}
        </p>
        {possible && (
          <div className={styles.choose}>
            <MarkSelect />
          </div>
        )}
      </Stack>
    </Card>
  );
}

export default function Marks() {
  const dataset = useDataset();
  const settings = useStore((state) => state.marks);
  // The plain plot needs only the axis, so it shows while the tests run. They report any fault.
  const axis = useJob(
    dataset.mark
      ? ({ signal }) => runSingle(pool, markAxisTask, marksInput(dataset, settings), { signal })
      : null,
    [dataset, settings.markScale],
  ).value;
  const job = useResult(cachedMarksAnalysis, dataset.mark ? settings : null);
  useReported(marks, job.status === 'done');
  const analysis = job.value;
  return (
    <Page>
      {!dataset.mark && <NoMark />}
      {analysis && (
        <MarksVerdict
          dataset={dataset}
          analysis={analysis}
          complete={job.status === 'done' || !!analysis.maps.time}
        />
      )}
      <JobStatus job={job} />
      <Columns>
        <Picture figure={markScatter} of={axis} note={READING.scatter} />
        <Picture figure={markTimeMap} of={analysis?.maps.time} note={READING.map} />
      </Columns>
      <Picture figure={markEstimates} of={analysis?.maps.time} />
      <Picture figure={markSpaceMaps} of={analysis?.maps.space} />
      <Columns>
        <Picture figure={residualPlot} of={analysis?.residual} note={READING.residuals} />
        <Picture figure={lPlot} of={analysis?.residual} note={READING.L} />
      </Columns>
      <Picture figure={siteResidualPlot} of={analysis?.siteResiduals} note={READING.siteResiduals} />
      {analysis && <Statistics analysis={analysis} />}
    </Page>
  );
}
