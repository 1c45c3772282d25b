import { useState } from 'react';
import { readingSentence } from '../../../formats/provenance';
import { useDataset } from '../../../kit/store';
import { showDialog, withoutFlags } from '../../../kit/store/data-dialog';
import { Button, JobStatus, Notice } from '../../../kit/ui';
import type { Job } from '../../../kit/use-job';
import { Preface, RecordingNotice } from '../../recording/view/RecordingNotice';
import type { Answer } from '../result';
import styles from './answer.module.css';
import { EvidenceDialog } from './EvidenceDialog';

/** The verdict, and the few sentences that tell what happened. */
export function Headline({ job }: { job: Job<Answer> }) {
  const dataset = useDataset();
  const [asking, setAsking] = useState(false);
  const answer = job.value;
  const working = job.status === 'running';
  const told = answer?.sentences ?? [];
  return (
    <section
      className={styles.answer}
      aria-label="Answer"
      data-analysis={job.status}
      data-verdict={answer?.verdict}
    >
      <div className={styles.words} role="status">
        {answer?.preface && <Preface text={answer.preface} />}
        <h2 className={answer?.headline ? undefined : 'muted'}>
          {answer?.headline ?? (working ? 'Looking for changes in the map…' : 'No answer yet.')}
        </h2>
        {told.map((text) => (
          <p key={text}>{withoutFlags(text)}</p>
        ))}
        {answer && <RecordingNotice notes={answer.recording} />}
      </div>
      <div className={styles.aside}>
        <div className={styles.why}>
          {answer?.verdict && (
            <Button aria-haspopup="dialog" title="The evidence" onClick={() => setAsking(true)}>
              Why?
            </Button>
          )}
        </div>
        {working ? (
          <JobStatus job={job} />
        ) : (
          <button
            type="button"
            className={styles.reading}
            title="Change the columns"
            onClick={() => showDialog('columns')}
          >
            {readingSentence(dataset)}
          </button>
        )}
      </div>
      {!working && <JobStatus job={job} />}
      {answer && answer.warnings.length > 0 && <Notice tone="warning">{answer.warnings.join(' ')}</Notice>}
      {asking && answer && <EvidenceDialog answer={answer} onClose={() => setAsking(false)} />}
    </section>
  );
}
