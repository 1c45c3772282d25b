import { ArrowLeft, ArrowRight } from 'lucide-react';
import { useEffect } from 'react';
import { linkTo, navigate, useRoute } from '../../kit/route';
import { Button, ErrorBoundary, JobStatus, Notice } from '../../kit/ui';
import { useJob } from '../../kit/use-job';
import { LESSONS, type Lesson } from './lessons';
import styles from './lessons/learn.module.css';
import type { Step } from './lessons/Slide';

function Contents({ missing }: { missing: boolean }) {
  return (
    <div className={styles.contents}>
      {missing && <Notice tone="warning">There is no lesson at that address. Choose one of these.</Notice>}
      <h2>Does the map of risk keep its shape over time?</h2>
      <p>
        Short lessons for a class or for yourself. Every figure is computed as you watch, by the code that
        analyses your own data. The arrow keys, or a clicker, turn the pages.
      </p>
      <ol>
        {LESSONS.map(({ id, title, summary }) => (
          <li key={id}>
            <a href={linkTo(`learn/${id}`)}>
              <strong>{title}</strong>
              <span>{summary}</span>
            </a>
          </li>
        ))}
      </ol>
    </div>
  );
}

/** Clickers send Page Up and Page Down. The arrows stay with a control that has the focus. */
function useTurning(back: string, forward: string): void {
  useEffect(() => {
    const turn = (event: KeyboardEvent) => {
      const { key, target, altKey, ctrlKey, metaKey, shiftKey } = event;
      const inControl = target instanceof Element && target.closest('input, select, [tabindex="0"]');
      const to = {
        PageUp: back,
        PageDown: forward,
        ...(!inControl && { ArrowLeft: back, ArrowRight: forward }),
      }[key];
      if (!to || altKey || ctrlKey || metaKey || shiftKey || document.querySelector('dialog[open]')) return;
      event.preventDefault();
      navigate(to);
    };
    addEventListener('keydown', turn);
    return () => removeEventListener('keydown', turn);
  }, [back, forward]);
}

function Steps({ lesson, steps, asked }: { lesson: Lesson; steps: Step[]; asked: number }) {
  const at = Math.max(0, Math.min(steps.length, Math.floor(asked) || 1) - 1);
  const { title, View } = steps[at];
  const number = LESSONS.indexOf(lesson) + 1;
  const pathOf = (step: number) => `learn/${lesson.id}/${step + 1}`;
  const last = at === steps.length - 1;
  const following = LESSONS[number];
  const back = at > 0 ? pathOf(at - 1) : 'learn';
  const forward = last ? `learn${following ? `/${following.id}` : ''}` : pathOf(at + 1);
  useTurning(back, forward);
  useEffect(() => {
    scrollTo(0, 0);
  }, [View]);
  return (
    <>
      <div className={styles.head}>
        <div aria-live="polite">
          <a href={linkTo('learn')}>
            Lesson {number}: {lesson.title}
          </a>
          <h2>{title}</h2>
        </div>
        <nav aria-label="Steps of this lesson">
          <Button icon={ArrowLeft} onClick={() => navigate(back)}>
            Back
          </Button>
          {steps.map((step, index) => (
            <a
              key={step.title}
              href={linkTo(pathOf(index))}
              title={step.title}
              aria-label={`${index + 1}: ${step.title}`}
              aria-current={index === at ? 'step' : undefined}
            >
              {index + 1}
            </a>
          ))}
          <Button icon={ArrowRight} variant="primary" onClick={() => navigate(forward)}>
            {last ? (following ? 'Next lesson' : 'All lessons') : 'Next'}
          </Button>
        </nav>
      </div>
      <ErrorBoundary key={at}>
        <View />
      </ErrorBoundary>
    </>
  );
}

export default function Learn() {
  const [, id, step] = useRoute().path;
  const lesson = LESSONS.find((candidate) => candidate.id === id);
  const job = useJob(lesson ? lesson.load : null, [lesson]);
  return (
    <div className={styles.learn}>
      {!lesson && <Contents missing={id !== undefined} />}
      {lesson && job.value && <Steps lesson={lesson} steps={job.value.default} asked={Number(step)} />}
      {job.status === 'failed' && <JobStatus job={job} />}
    </div>
  );
}
