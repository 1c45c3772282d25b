import { type DependencyList, useEffect, useMemo, useRef, useState } from 'react';
import { explainMemory } from '../engine/memory';
import type { Progress, RunOptions } from '../engine/runner';

export type JobPhase = 'idle' | 'running' | 'done' | 'failed' | 'cancelled';

interface JobState<T> {
  status: JobPhase;
  /** The result for the present inputs, or as much of it as was published. */
  value: T | undefined;
  progress: Progress | null;
  error: Error | null;
}

export interface Job<T> extends JobState<T> {
  /** The newest value, even if it is for earlier inputs: a figure can stay up while its successor is made. */
  latest: T | undefined;
  cancel(): void;
  retry(): void;
}

/** Pass `options` on to the runner. `publish` shows a partial result, which a cancelled job keeps. */
export type Work<T> = (options: Required<RunOptions>, publish: (partial: T) => void) => Promise<T>;

/** Each report of progress renders the view and draws a frame, which takes time from the workers. */
const PROGRESS_EVERY_MS = 250;

export function asError(thrown: unknown): Error {
  return explainMemory(thrown instanceof Error ? thrown : new Error(String(thrown)));
}

/**
 * Runs `work` now and whenever `inputs` change, and aborts it when they change again or the view closes.
 * With null for `work` the job is idle, as before a Run button is pressed. Show it with `<JobStatus>`.
 *
 *     const job = useJob((options) => runTest(pattern, settings, pool, options), [pattern, settings]);
 */
export function useJob<T>(work: Work<T> | null, inputs: DependencyList): Job<T> {
  const [attempt, setAttempt] = useState(0);
  const run = useMemo(() => ({ work }), [...inputs, work === null, attempt]);
  const [held, setHeld] = useState<{ run: object; state: JobState<T>; latest: T | undefined }>();
  const cancel = useRef(() => {});

  useEffect(() => {
    const { work } = run;
    if (!work) return;
    const controller = new AbortController();
    const { signal } = controller;
    let state = initialState<T>('running');
    const update = (change: Partial<JobState<T>>) => {
      if (signal.aborted || state.status !== 'running') return;
      const next = { ...state, ...change };
      state = next;
      setHeld((last) => ({ run, state: next, latest: next.value ?? last?.latest }));
    };
    cancel.current = () => {
      update({ status: 'cancelled' });
      controller.abort();
    };
    const onProgress = throttled((progress: Progress) => update({ progress }), PROGRESS_EVERY_MS);
    const start = async () => work({ signal, onProgress }, (value) => update({ value }));
    start().then(
      (value) => update({ status: 'done', value }),
      (error) => update({ status: 'failed', error: asError(error) }),
    );
    return () => controller.abort();
  }, [run]);

  return {
    ...(held?.run === run ? held.state : initialState<T>(work ? 'running' : 'idle')),
    latest: held?.latest,
    cancel: () => cancel.current(),
    retry: () => setAttempt((count) => count + 1),
  };
}

/** Passes on the first value at once, and then the newest at most once in each interval. */
function throttled<T>(show: (value: T) => void, intervalMs: number): (value: T) => void {
  let resting = false;
  let waiting: T | undefined;
  const pass = () => {
    resting = waiting !== undefined;
    if (waiting === undefined) return;
    show(waiting);
    waiting = undefined;
    setTimeout(pass, intervalMs);
  };
  return (value) => {
    waiting = value;
    if (!resting) pass();
  };
}

function initialState<T>(status: JobPhase): JobState<T> {
  return { status, value: undefined, progress: null, error: null };
}

const PATIENCE_MS = 500;

/**
 * A job behind a slider. Aborting restarts a worker, so a quick job may finish, and show, before the newest
 * input is taken up. `input` is plain JSON, and `work` must depend on nothing else that changes.
 */
export function useLiveJob<Input, T>(
  input: Input,
  work: (input: Input, options: RunOptions) => Promise<T>,
): Job<T> {
  const newest = JSON.stringify(input);
  const [taken, setTaken] = useState(newest);
  const job = useJob<T>((options) => work(JSON.parse(taken), options), [taken]);
  const running = job.status === 'running';
  useEffect(() => {
    const timer = setTimeout(() => setTaken(newest), running ? PATIENCE_MS : 0);
    return () => clearTimeout(timer);
  }, [newest, running]);
  return job;
}
