import { formatP, rejects } from '../../../exports/p-values';
import type { Dataset } from '../../../formats/dataset';
import { formatCount } from '../../../formats/wording';
import { Card, Notice, Stack } from '../../../kit/ui';
import type { MarksAnalysis } from '../result';
import * as words from '../wording';
import styles from './marks.module.css';

interface Props {
  dataset: Dataset;
  analysis: MarksAnalysis;
  /** Whether every test has ended. Until then the headline test speaks for itself. */
  complete: boolean;
}

export function MarksVerdict({ dataset, analysis, complete }: Props) {
  const { headline } = analysis;
  const verdict = complete
    ? words.marksVerdict(analysis, dataset)
    : { headline: words.marksSentence(headline), detail: '' };
  const { settings } = headline;
  return (
    <Card>
      <Stack>
        <div aria-live="polite" className={styles.verdict}>
          <h2>{verdict.headline}</h2>
          <p>{verdict.detail}</p>
        </div>
        <ul className={styles.tests} aria-label="Tests of marks">
          {words.allAnswers(analysis).map(({ question, p, test }) => (
            <li key={test} className={rejects({ p, settings }) ? styles.rejects : undefined}>
              <span>{question}</span>
              <strong>
                p = {formatP(p, settings.alpha)}{' '}
                <span>{rejects({ p, settings }) ? 'evidence for it' : 'no evidence'}</span>
              </strong>
              <span className="muted">
                {test}
                {test === words.marksTestName(headline) && ', the headline'}
              </span>
            </li>
          ))}
        </ul>
        <p className={styles.note}>
          {words.markDescription(headline, dataset)}, {formatCount(headline.events, 'event')};{' '}
          {words.marksCalibration(headline)}. {words.MARKS_NULL_WORDING[settings.null].assumption} Bandwidths:{' '}
          {words.marksBandwidths(headline, dataset)}. {headline.parts && words.JOINED_NOTE}{' '}
          {headline.approximation}
        </p>
        {headline.warnings.map((warning) => (
          <Notice key={warning}>{warning}</Notice>
        ))}
      </Stack>
    </Card>
  );
}
