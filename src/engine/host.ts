import { transfer } from 'comlink';
import { jobContexts } from './inline';
import type { Tasks } from './runner';

const REPORT_INTERVAL_MS = 80;

/** What a worker exposes through Comlink. It holds one job at a time. */
export function createHost(tasks: Tasks) {
  let listener = (_done: number) => {};
  let lastReport = 0;
  let run: ((part: never) => unknown) | undefined;
  const nextContext = jobContexts((done) => {
    const now = performance.now();
    if (now - lastReport < REPORT_INTERVAL_MS) return;
    lastReport = now;
    listener(done);
  });
  return {
    listen(onReport: (done: number) => void): void {
      listener = onReport;
    },
    /** Loads a task's code ahead of its first job. */
    async load(name: string): Promise<void> {
      await tasks[name]();
    },
    /** Does one part, of the job given or else of the last one. */
    async run(part: unknown, job?: { name: string; shared: unknown }): Promise<unknown> {
      lastReport = performance.now();
      if (job) {
        run = undefined;
        if (!(job.name in tasks)) throw new Error(`No task is registered as "${job.name}".`);
        const task = await tasks[job.name]();
        const doPart = task.start(job.shared as never, nextContext());
        run = async (part) => {
          const output = await doPart(part);
          const buffers = task.givesAway?.(output as never).map(({ buffer }) => buffer as ArrayBuffer);
          return buffers ? transfer(output, buffers) : output;
        };
      }
      return run?.(part as never);
    },
  };
}

export type Host = ReturnType<typeof createHost>;
