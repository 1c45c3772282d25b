import type { JobOptions } from './runner';

/** Turns the progress of a job's parts into the job's, with an estimate of the time left. */
export function trackProgress(partCount: number, { stage = 'Working', onProgress }: JobOptions<never>) {
  const began = performance.now();
  const parts = new Float64Array(partCount);
  let sum = 0;
  onProgress?.({ stage, done: 0, secondsLeft: null });
  return (part: number, partDone: number): void => {
    sum += partDone - parts[part];
    parts[part] = partDone;
    const done = Math.min(1, sum / partCount);
    const elapsed = (performance.now() - began) / 1000;
    onProgress?.({
      stage,
      done,
      secondsLeft: elapsed > 0.5 && done > 0 ? (elapsed * (1 - done)) / done : null,
    });
  };
}
