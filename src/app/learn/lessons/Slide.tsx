import type { ComponentType, ReactNode } from 'react';
import { Card, Disclosure, JobStatus } from '../../../kit/ui';
import type { Job } from '../../../kit/use-job';
import styles from './learn.module.css';

interface SlideProps {
  /** A few short paragraphs, in plain words. */
  children: ReactNode;
  controls?: ReactNode;
  figure: ReactNode;
  /** What the figure shows just now, as a sentence above it. */
  finding?: ReactNode;
  /** The work behind the figure. */
  job?: Job<unknown>;
  /** Keeps a screen reader from reading out every frame of an animation. */
  busy?: boolean;
  /** A question for the class, with its answer folded away. */
  ask?: { question: string; answer: ReactNode };
  /** The papers' terms and formulas. */
  deeper?: ReactNode;
}

export function Slide({ children, controls, figure, finding, job, busy, ask, deeper }: SlideProps) {
  return (
    <div className={styles.slide}>
      <div className={styles.words}>
        {children}
        {controls && <div className={styles.controls}>{controls}</div>}
      </div>
      <Card className={styles.stage}>
        {finding && (
          <p className={styles.finding} aria-live={busy || job?.status === 'running' ? 'off' : 'polite'}>
            {finding}
          </p>
        )}
        {figure}
        {job && (
          <div className={job.status === 'running' ? styles.working : styles.rested}>
            <JobStatus job={job} cancelLabel="Stop" />
          </div>
        )}
      </Card>
      <div className={styles.asides}>
        {ask && <Disclosure summary={ask.question}>{ask.answer}</Disclosure>}
        {deeper && <Disclosure summary="In the papers’ terms">{deeper}</Disclosure>}
      </div>
    </div>
  );
}

/** One screen of a lesson. Its view is usually a `<Slide>`. */
export interface Step {
  title: string;
  View: ComponentType;
}
