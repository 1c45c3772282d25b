import { useCallback } from 'react';
import { Figure } from '../../../kit/figure';
import { changeSaved, useDataset, useStore } from '../../../kit/store';
import { useAnalysis } from '../../../kit/store/use-result';
import { Button, Card, JobStatus, Notice, Page } from '../../../kit/ui';
import { periods } from '../analysis';
import { comparisonFigure } from '../comparison-figure';
import { PeriodBrush } from './PeriodBrush';

export default function Compare() {
  const dataset = useDataset();
  const { first, second } = useStore((state) => state.periods);
  const job = useAnalysis(periods);
  const found = job.value ?? job.latest;
  const draw = useCallback(
    (width: number) => comparisonFigure(dataset, found as NonNullable<typeof found>, width),
    [dataset, found],
  );
  const whyUnavailable = periods.whyUnavailable(dataset);
  return (
    <Page>
      {whyUnavailable && <Notice>{whyUnavailable}</Notice>}
      {(!found || job.status === 'failed') && <JobStatus job={job} />}
      {found && (
        <Card
          title="Compare two periods"
          subtitle="Each map shows shares of its own period’s events. This describes the data, and is no test."
          actions={
            (first || second) && (
              <Button small onClick={() => changeSaved('periods', { first: null, second: null })}>
                First and last third
              </Button>
            )
          }
        >
          <PeriodBrush
            periods={[first ?? found.maps[0].period, second ?? found.maps[1].period]}
            onChange={(which, period) =>
              changeSaved('periods', { [which === 0 ? 'first' : 'second']: period })
            }
          />
          <Figure hideTitle draw={draw} />
        </Card>
      )}
    </Page>
  );
}
