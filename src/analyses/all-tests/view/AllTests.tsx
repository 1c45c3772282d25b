import { memo } from 'react';
import { formatP, rejects, statedP } from '../../../exports/p-values';
import { formatCount } from '../../../formats/wording';
import { Figure } from '../../../kit/figure';
import { Caveats } from '../../../kit/results/Caveats';
import { useDataset } from '../../../kit/store';
import { useAnalysis } from '../../../kit/store/use-result';
import { Card, type Column, Columns, JobStatus, Notice, Page, Stack, Table } from '../../../kit/ui';
import { separability } from '../../separability/analysis';
import {
  calibration,
  extremeRankWords,
  NULL_WORDING,
  verdictSentence,
} from '../../separability/methods/wording';
import {
  formatStatistic,
  nullDistribution,
  spaceEnvelope,
  timeEnvelope,
} from '../../separability/test-figures';
import { useSurface } from '../../separability/view/settings';
import { averaged } from '../../surface/view/field';
import { allTests } from '../analysis';
import { agreement, ONE_HEADLINE, rowName, type TestRow, warningsOf } from '../rows';
import styles from './AllTests.module.css';
import { Counts } from './Counts';

function reading({ result, skipped }: TestRow): string {
  if (!result) return skipped ? `Skipped. ${skipped}` : '';
  const { alpha } = result.settings;
  if (rejects(result)) return `Rejects at ${alpha}`;
  return result.smallestP > alpha ? 'Cannot tell' : 'No evidence against';
}

const COLUMNS: Column<TestRow>[] = [
  {
    header: 'Test',
    cell: (row) => (
      <span className={styles.name}>
        {rowName(row)} {row.headline && <span className={styles.badge}>Headline</span>}
      </span>
    ),
  },
  {
    header: 'Statistic',
    numeric: true,
    cell: ({ result }) =>
      result && (result.envelope ? extremeRankWords(result.envelope) : formatStatistic(result.statistic)),
  },
  {
    header: 'Replicates',
    numeric: true,
    cell: ({ result }) => result && (result.replicates ? formatCount(result.replicates) : 'none'),
  },
  {
    header: 'p',
    numeric: true,
    cell: ({ result, skipped }) => (result ? formatP(result.p, result.settings.alpha) : skipped ? '–' : '…'),
  },
  { header: 'Reading', cell: (row) => <span className={styles.reading}>{reading(row)}</span> },
];

function Summary({ rows, done }: { rows: TestRow[]; done: boolean }) {
  const { result } = rows[0];
  const model = NULL_WORDING[rows[1].settings.null];
  return (
    <Card
      title={result ? `${verdictSentence(result)} ${statedP(result)}` : 'All tests'}
      subtitle={result && `${rowName(rows[0])}, ${calibration(result)}`}
    >
      <Stack>
        {result && <Caveats on={separability} />}
        <p className={styles.prose}>
          {ONE_HEADLINE} {done && agreement(rows)}
        </p>
        <Table caption="Every test" columns={COLUMNS} rows={rows} />
        <p className={styles.note}>
          {model.how} {model.assumption} The asymptotic χ² uses no replicates and assumes independent events,
          so clustering alone makes it reject. The settings choose the headline, the null and the envelopes'
          measure.
        </p>
        {warningsOf(rows).map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
      </Stack>
    </Card>
  );
}

function Distributions({ rows }: { rows: TestRow[] }) {
  const figures = rows.flatMap(({ result }) =>
    result?.distribution ? { result, distribution: result.distribution } : [],
  );
  if (figures.length === 0) return null;
  return (
    <Card
      title="Null distributions"
      subtitle="Each statistic on the replicates and on the data. An envelope shows its most extreme replicates."
    >
      <Columns min="17rem">
        {figures.map(({ result, distribution }) => (
          <Figure key={rowName(result)} draw={(width) => nullDistribution(result, distribution, width)} />
        ))}
      </Columns>
    </Card>
  );
}

function Margins({ rows }: { rows: TestRow[] }) {
  const dataset = useDataset();
  const surface = useSurface();
  const [space, time] = (['space', 'time'] as const).map((kind) => {
    const envelope = rows.find(({ settings }) => settings.method === 'envelope' && settings.function === kind)
      ?.result?.envelope;
    if (!envelope || !surface) return undefined;
    const [observed, lower, upper] = [envelope.observed, envelope.lower, envelope.upper].map((integrals) =>
      averaged(surface, kind, integrals),
    );
    return { ...envelope, observed, lower, upper };
  });
  if (!space && !time) return null;
  return (
    <Card
      title="Envelopes on the margins of S"
      subtitle="Each test is global: leaving the envelope anywhere rejects"
    >
      <Columns>
        {space && <Figure draw={(width) => spaceEnvelope(dataset, space, width)} />}
        {time && <Figure draw={(width) => timeEnvelope(dataset.frame, time, width)} />}
      </Columns>
    </Card>
  );
}

const Details = memo(({ rows }: { rows: TestRow[] }) => (
  <>
    <Distributions rows={rows} />
    <Margins rows={rows} />
    <Counts rows={rows} />
  </>
));

export default function AllTests() {
  const whyUnavailable = allTests.whyUnavailable(useDataset());
  const job = useAnalysis(allTests);
  return (
    <Page>
      {whyUnavailable && <Notice>{whyUnavailable}</Notice>}
      <JobStatus job={job} />
      {job.value && job.status !== 'failed' && (
        <>
          <Summary rows={job.value} done={job.status === 'done'} />
          <Details rows={job.value} />
        </>
      )}
    </Page>
  );
}
