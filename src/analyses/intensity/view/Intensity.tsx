import { Download } from 'lucide-react';
import { useState } from 'react';
import type { Dataset } from '../../../formats/dataset';
import { download } from '../../../kit/figure';
import { fileStem } from '../../../kit/figure/download';
import { useDataset, useStore } from '../../../kit/store';
import { resultsOf } from '../../../kit/store/results';
import { useAnalysis } from '../../../kit/store/use-result';
import { Button, Card, JobStatus, Notice, Page, Stack } from '../../../kit/ui';
import { useJob } from '../../../kit/use-job';
import { intensity } from '../analysis';
import type { IntensityEstimate } from '../estimate';
import { intensityCsv } from '../tables';
import { describeEstimate } from '../wording';
import { Controls } from './Controls';
import styles from './Intensity.module.css';
import { Maps, Margins } from './Maps';
import { Rules } from './Rules';

function save(dataset: Dataset, estimate: IntensityEstimate): void {
  const name = `${fileStem(dataset.name)}-intensity${estimate.options.at === 'events' ? '-at-events' : ''}.csv`;
  download(name, new Blob([...intensityCsv(dataset, estimate)], { type: 'text/csv' }));
}

function Facts({ estimate }: { estimate: IntensityEstimate }) {
  const { frame } = useDataset();
  const [, ...facts] = describeEstimate(frame, estimate);
  return (
    <>
      <dl className={styles.facts}>
        {facts.map(([term, value]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {estimate.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {estimate.approximation && <Notice>{estimate.approximation}</Notice>}
    </>
  );
}

export default function Intensity() {
  const dataset = useDataset();
  const placeless = dataset.frame.space.kind === 'none';
  const job = useAnalysis(intensity);

  // The estimates at the events are made only when they are asked for, and only for the settings of that moment.
  const [asked, ask] = useState<{ beside?: IntensityEstimate }>();
  const saving = useJob(
    asked && asked.beside === job.value
      ? async (options) => {
          const settings = intensity.settingsFor(useStore.getState(), { at: 'events' });
          save(dataset, await resultsOf(dataset).get(intensity, settings, options));
        }
      : null,
    [asked],
  );

  const shown = job.status === 'running' ? job.latest : job.value;
  const buttons = (
    <>
      <Button
        small
        icon={Download}
        disabled={!job.value}
        onClick={() => job.value && save(dataset, job.value)}
      >
        Grid CSV
      </Button>
      <Button
        small
        icon={Download}
        disabled={!job.value || saving.status === 'running'}
        onClick={() => ask({ beside: job.value })}
      >
        At events CSV
      </Button>
    </>
  );
  return (
    <Page>
      <Card title="Intensity" subtitle="The rate of events, smoothed from the data" actions={buttons}>
        <Stack>
          <Controls used={job.value?.groups} />
          {shown && <Facts estimate={shown} />}
          <JobStatus job={job} />
          <JobStatus job={saving} />
        </Stack>
      </Card>
      {shown && <Maps estimate={shown} />}
      {shown && <Margins estimate={shown} />}
      {!placeless && <Rules />}
    </Page>
  );
}
