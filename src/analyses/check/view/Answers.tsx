import { Play, TriangleAlert } from 'lucide-react';
import { Remarks } from '../../../app/explore/Remarks';
import { useDataset } from '../../../app/store';
import { Button, Card, Disclosure, JobStatus, Row, Stack } from '../../../app/ui';
import type { Job } from '../../../app/use-job';
import { statedP } from '../../../exports/p-values';
import { separability } from '../../separability/analysis';
import type { TestResult } from '../../separability/result';
import { calibration, testName, verdictSentence } from '../../separability/wording';
import type { PartialCheck } from '../check';
import { DRIFT_ASSUMPTIONS, findingsOf, RECOMMENDATION } from '../wording';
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
        {result && <Remarks on={separability} />}
        {result && onAsk && (
          <Row>
            <Button variant="primary" icon={Play} onClick={onAsk}>
              Run the check
            </Button>
            <span className={styles.note}>It repeats the test 60 to 220 times, which may take minutes.</span>
          </Row>
        )}
        <dl className={styles.answers} aria-live="polite">
          {findingsOf(job.value, dataset).map(({ question, finding }) => (
            <div key={question} data-caution={finding?.caution}>
              <dt>{question}</dt>
              <dd className={finding ? styles.answer : styles.note}>
                {finding?.caution && <TriangleAlert role="img" aria-label="Caution" />}
                {finding?.answer ?? (job.status === 'running' ? 'Working…' : 'Not checked yet.')}
              </dd>
              {finding && <dd>{finding.detail}</dd>}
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
