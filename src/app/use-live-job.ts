import { useEffect, useState } from 'react';
import type { RunOptions } from '../engine/runner';
import { type Job, useJob } from './use-job';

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
