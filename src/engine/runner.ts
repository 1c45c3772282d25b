import type { Workspace } from '../stats/simd/workspace';

export interface TaskContext {
  /** SIMD memory that belongs to the job until another starts on this thread. */
  workspace: Workspace;
  /** Runs further tasks on this thread, one job at a time. */
  runner: Runner;
  /** Says how much of the current part is done, from 0 to 1. Cheap enough to call often. */
  report(done: number): void;
}

/**
 * Work for a worker. `start` runs once on each thread that joins a job and returns the function that does
 * one part. Inputs and outputs must survive a structured clone. Workers find it by name in workers/tasks.ts.
 */
export interface Task<Shared, Part, Output> {
  name: string;
  start(shared: Shared, context: TaskContext): (part: Part) => Output | Promise<Output>;
  /** Large arrays of an output that the worker has no more use for, so that they are moved and not copied. */
  givesAway?(output: Output): Float64Array[];
}

/** Tasks by name. A worker loads a task's code when it first gets one. */
export type Tasks = Record<string, () => Promise<Task<never, never, unknown>>>;

export interface Progress {
  /** What is being done, for people. */
  stage: string;
  /** From 0 to 1, within the stage. */
  done: number;
  /** Estimated for the stage; null until there is something to go by. */
  secondsLeft: number | null;
}

export interface RunOptions {
  /** Aborting rejects with the signal's reason and stops the work at once. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

export interface JobOptions<Output> extends RunOptions {
  stage?: string;
  /** Called as each part ends, in any order. */
  onPart?(output: Output, index: number): void;
  /** Leaves the outputs to `onPart`, and returns none. */
  discard?: boolean;
  /** Other jobs are about to start, so this one must not hold up the thread that hands them out. */
  alongside?: boolean;
}

/** Runs tasks, on a pool of workers or on the calling thread. */
export interface Runner {
  /** Outputs come in the order of `parts`. Mapping the same `shared` object again resumes its job. */
  map<Shared extends object, Part, Output>(
    task: Task<Shared, Part, Output>,
    shared: Shared,
    parts: Part[],
    options?: JobOptions<Output>,
  ): Promise<Output[]>;
}

/** A task that is not split: one input, one output. */
export function singleTask<Input, Output>(
  name: string,
  run: (input: Input, context: TaskContext) => Output | Promise<Output>,
): Task<Input, null, Output> {
  return { name, start: (input, context) => () => run(input, context) };
}

export async function runSingle<Input extends object, Output>(
  runner: Runner,
  task: Task<Input, null, Output>,
  input: Input,
  options?: JobOptions<Output>,
): Promise<Output> {
  const [output] = await runner.map(task, input, [null], options);
  return output;
}

export type Range = [from: number, to: number];

/** Cuts 0 … count − 1 into at most `parts` runs of nearly equal length. */
export function splitRange(count: number, parts: number): Range[] {
  const runs = Math.max(1, Math.min(count, Math.ceil(parts)));
  return Array.from({ length: runs }, (_, i) => [
    Math.floor((i * count) / runs),
    Math.floor(((i + 1) * count) / runs),
  ]);
}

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
