import { Play } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { offerFindings } from '../../../app/export/gather';
import { Figure } from '../../../app/figure';
import { pool } from '../../../app/pool';
import { changeSettings, useDataset, useStore } from '../../../app/store';
import { Button, Card, Columns, Disclosure, JobStatus, Notice, Row, Stack } from '../../../app/ui';
import { useJob } from '../../../app/use-job';
import { runSingle } from '../../../engine/runner';
import { statedP } from '../../../exports/p-values';
import type { Dataset } from '../../../formats/dataset';
import { formatCount } from '../../../formats/frame';
import { nullsFor } from '../../separability/combinations';
import { dependenciesOf } from '../../separability/dependencies';
import { reconstructionFigures } from '../../separability/reconstruction/figures';
import { tuningTask } from '../../separability/reconstruction/tasks';
import { RECONSTRUCTION_ADVICE, reconstructionFacts } from '../../separability/reconstruction/wording';
import type { TestResult } from '../../separability/result';
import { runTest } from '../../separability/run-test';
import { changedSettings, type Settings } from '../../separability/settings';
import { calibration, NULL_WORDING, testName } from '../../separability/wording';
import styles from './check.module.css';
import { TuningFields } from './TuningFields';

/** The test that was last asked for on a dataset. Its replicates are kept, so coming back to the tab is quick. */
const asked = new WeakMap<Dataset, string>();

/** The chosen test under this null; HSIC where the chosen method cannot use it. */
function underReconstruction(settings: Settings): Settings {
  const method = nullsFor(settings.method).includes('reconstruction') ? settings.method : 'hsic';
  return changedSettings(settings, { method, null: 'reconstruction' });
}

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
  const settings = underReconstruction(chosen);
  const key = JSON.stringify(dependenciesOf(settings));
  const [, setLastAsked] = useState({});
  const isHeadline = chosen.null === 'reconstruction';
  const wanted = isHeadline || asked.get(dataset) === key;

  const plan = useJob(
    ({ signal }) => runSingle(pool, tuningTask, { pattern, settings }, { signal }),
    [pattern, key],
  );
  const job = useJob(wanted ? (options) => runTest(pattern, settings, pool, options) : null, [pattern, key]);
  useEffect(() => {
    if (job.value) offerFindings(dataset, { reconstructed: job.value }, chosen);
  }, [dataset, job.value, chosen]);

  function ask() {
    asked.set(dataset, key);
    setLastAsked({});
  }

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
        {!wanted && plan.error && <Notice tone="warning">{plan.error.message}</Notice>}
        {!wanted && !plan.error && (
          <Row>
            <Button icon={Play} onClick={ask}>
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
