import { Play, TriangleAlert } from 'lucide-react';
import { statedP } from '../../../exports/p-values';
import { Caveats } from '../../../kit/results/Caveats';
import { useDataset } from '../../../kit/store';
import { Button, Card, Disclosure, JobStatus, Row, Stack } from '../../../kit/ui';
import type { Job } from '../../../kit/use-job';
import { separability } from '../../separability/analysis';
import type { TestResult } from '../../separability/methods/result';
import { calibration, testName, verdictSentence } from '../../separability/methods/wording';
import type { PartialCheck } from '../check';
import { conclusionsOf, DRIFT_ASSUMPTIONS, RECOMMENDATION } from '../wording';
import styles from './check.module.css';

interface AnswersProps {
  test: Job<TestResult>;
  job: Job<PartialCheck>;
  /** Given where the check waits to be started. */
  onAsk?(): void;
}

export function Answers({ test, job, onAsk }: AnswersProps) {
  const dataset = useDataset();
  const result = test.value;
  return (
    <Card title="Check this verdict">
      <Stack>
        {result ? (
          <p className={styles.prose}>
            <strong>
              {verdictSentence(result)} {statedP(result)}
            </strong>{' '}
            ({testName(result.settings)}; {calibration(result)}). Real events come in clusters, and clusters
            alone can make a test reject.
          </p>
        ) : (
          <JobStatus job={test} />
        )}
        {result && <Caveats on={separability} />}
        {result && onAsk && (
          <Row>
            <Button variant="primary" icon={Play} onClick={onAsk}>
              Run the check
            </Button>
            <span className={styles.note}>It repeats the test 60 to 220 times, which may take minutes.</span>
          </Row>
        )}
        <dl className={styles.answers} aria-live="polite">
          {conclusionsOf(job.value, dataset).map(({ question, conclusion }) => (
            <div key={question} data-caution={conclusion?.caution}>
              <dt>{question}</dt>
              <dd className={conclusion ? styles.answer : styles.note}>
                {conclusion?.caution && <TriangleAlert role="img" aria-label="Caution" />}
                {conclusion?.answer ?? (job.status === 'running' ? 'Working…' : 'Not checked yet.')}
              </dd>
              {conclusion && <dd>{conclusion.detail}</dd>}
            </div>
          ))}
        </dl>
        {result && <JobStatus job={job} />}
        <p className={styles.prose}>{RECOMMENDATION}</p>
        <Disclosure summary="How the drift test works">
          <p className={styles.note}>{DRIFT_ASSUMPTIONS}</p>
        </Disclosure>
      </Stack>
    </Card>
  );
}
