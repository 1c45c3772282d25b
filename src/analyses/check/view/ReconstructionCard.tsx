import { Play } from 'lucide-react';
import { useMemo } from 'react';
import { keyOf } from '../../../engine/cache';
import { runSingle } from '../../../engine/runner';
import { statedP } from '../../../exports/p-values';
import type { Dataset } from '../../../formats/dataset';
import { formatCount } from '../../../formats/wording';
import { Figure } from '../../../kit/figure';
import { pool } from '../../../kit/pool';
import { useDataset, useStore } from '../../../kit/store';
import { useAnalysis } from '../../../kit/store/use-result';
import { Button, Card, Columns, Disclosure, JobStatus, Notice, Row, Stack } from '../../../kit/ui';
import { useJob } from '../../../kit/use-job';
import { tuningTask } from '../../separability/methods/reconstruction-tasks';
import type { TestResult } from '../../separability/methods/result';
import { calibration, NULL_WORDING, testName } from '../../separability/methods/wording';
import { reconstructionFigures } from '../../separability/reconstruction/figures';
import { RECONSTRUCTION_ADVICE, reconstructionFacts } from '../../separability/reconstruction/wording';
import { changeSettings } from '../../separability/view/settings';
import { reconstruction, reconstructionSettings } from '../reconstruction';
import styles from './check.module.css';
import { TuningFields } from './TuningFields';

function roughly(seconds: number): string {
  if (seconds < 5) return 'a few seconds';
  return seconds < 90 ? `about ${5 * Math.round(seconds / 5)} s` : `about ${Math.round(seconds / 60)} min`;
}

function Diagnostics({ dataset, result }: { dataset: Dataset; result: TestResult }) {
  const made = result.reconstruction;
  const figures = useMemo(() => (made ? reconstructionFigures(dataset, made) : []), [dataset, made]);
  if (!made) return null;
  return (
    <>
      <p className={styles.prose}>
        <strong>{statedP(result)}</strong> ({testName(result.settings)}; {calibration(result)}).
      </p>
      {made.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <Columns min="26rem">
        {figures.map(({ name, draw }) => (
          <Figure key={name} draw={draw} />
        ))}
      </Columns>
      <p className={styles.note}>
        {reconstructionFacts(dataset.frame, made)
          .map(([name, value]) => `${name}: ${value}.`)
          .join(' ')}
      </p>
    </>
  );
}

export function ReconstructionCard() {
  const dataset = useDataset();
  const { pattern } = dataset;
  const chosen = useStore((state) => state.settings);
  const settings = reconstructionSettings(chosen);
  const key = keyOf(reconstruction, settings);
  const isHeadline = chosen.null === 'reconstruction';

  const plan = useJob(
    ({ signal }) => runSingle(pool, tuningTask, { pattern, settings }, { signal }),
    [pattern, key],
  );
  const job = useAnalysis(reconstruction, { onRequest: !isHeadline });

  return (
    <Card
      title="Stochastic reconstruction"
      subtitle={NULL_WORDING.reconstruction.question}
      actions={
        job.value &&
        !isHeadline && (
          <Button small onClick={() => changeSettings(settings)}>
            Use as the null
          </Button>
        )
      }
    >
      <Stack>
        <p className={styles.prose}>
          {NULL_WORDING.reconstruction.how} {RECONSTRUCTION_ADVICE}
        </p>
        {job.ask && plan.error && <Notice tone="warning">{plan.error.message}</Notice>}
        {job.ask && !plan.error && (
          <Row>
            <Button icon={Play} onClick={job.ask}>
              Make {formatCount(settings.replicates, 'reconstruction')}
            </Button>
            {plan.value && (
              <span className={styles.note}>This takes {roughly(plan.value.seconds / pool.size)}.</span>
            )}
          </Row>
        )}
        <JobStatus job={job} />
        {job.value && <Diagnostics dataset={dataset} result={job.value} />}
        <Disclosure summary="Tuning">
          <TuningFields automatic={plan.latest?.tuning} />
        </Disclosure>
      </Stack>
    </Card>
  );
}
