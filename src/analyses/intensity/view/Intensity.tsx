import { Download } from 'lucide-react';
import { useMemo, useState } from 'react';
import { download } from '../../../app/figure';
import { pool } from '../../../app/pool';
import { useDataset, useStore } from '../../../app/store';
import { Button, Card, JobStatus, Notice, Page, Stack } from '../../../app/ui';
import { useJob } from '../../../app/use-job';
import type { RunOptions } from '../../../engine/runner';
import { fileStem } from '../../../exports/file-name';
import type { Dataset } from '../../../formats/dataset';
import { estimateIntensities, type IntensityEstimate } from '../estimate';
import { ADAPTIVE_RULES, type IntensityOptions } from '../options';
import { intensityCsv } from '../tables';
import { describeEstimate } from '../wording';
import { Controls, useChoices } from './Controls';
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
  const { bandwidthSpace, bandwidthTime, grid } = useStore((state) => state.settings);
  const { estimator, groups, trim, ownRules } = useChoices();
  const placeless = dataset.frame.space.kind === 'none';
  const inputs = [
    dataset,
    bandwidthSpace,
    bandwidthTime,
    String(grid),
    estimator,
    String(groups),
    trim,
    ownRules,
  ];

  const run = async (at: IntensityOptions['at'], options: RunOptions) => {
    const settings = {
      bandwidthSpace,
      bandwidthTime,
      grid,
      ...(estimator !== 'fixed' && ownRules && ADAPTIVE_RULES),
    };
    const chosen = { estimator, at, trim, groups: estimator === 'partition' ? groups : null };
    const extent = placeless ? 'temporal' : 'joint';
    return {
      dataset,
      estimate: await estimateIntensities(dataset.pattern, settings, { ...chosen, extent }, pool, options),
    };
  };
  const job = useJob((options) => run('grid', options), inputs);

  // The estimates at the events are made only when they are asked for, and only for the inputs of that moment.
  const request = useMemo(() => ({}), inputs);
  const [asked, ask] = useState<{ request: object }>();
  const saving = useJob(
    asked?.request === request
      ? async (options) => save(dataset, (await run('events', options)).estimate)
      : null,
    [asked],
  );

  const shown =
    job.value ?? (job.status === 'running' && job.latest?.dataset === dataset ? job.latest : undefined);
  const buttons = (
    <>
      <Button
        small
        icon={Download}
        disabled={!job.value}
        onClick={() => job.value && save(dataset, job.value.estimate)}
      >
        Grid CSV
      </Button>
      <Button
        small
        icon={Download}
        disabled={!job.value || saving.status === 'running'}
        onClick={() => ask({ request })}
      >
        At events CSV
      </Button>
    </>
  );
  return (
    <Page>
      <Card title="Intensity" subtitle="The rate of events, smoothed from the data" actions={buttons}>
        <Stack>
          <Controls used={job.value?.estimate.groups} />
          {shown && <Facts estimate={shown.estimate} />}
          <JobStatus job={job} />
          <JobStatus job={saving} />
        </Stack>
      </Card>
      {shown && <Maps estimate={shown.estimate} />}
      {shown && <Margins estimate={shown.estimate} />}
      {!placeless && <Rules />}
    </Page>
  );
}
