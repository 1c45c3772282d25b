import { Workspace } from '../stats/simd/workspace';
import { explainMemory } from './memory';
import { type Runner, type TaskContext, trackProgress } from './runner';

/** Contexts for the successive jobs of one thread. They share a workspace, made when first needed. */
export function jobContexts(report: (done: number) => void): () => TaskContext {
  let workspace: Workspace | undefined;
  const runner = inlineRunner();
  return () => {
    workspace?.reset();
    return {
      runner,
      report,
      get workspace() {
        workspace ??= new Workspace();
        return workspace;
      },
    };
  };
}

/** Runs tasks on the calling thread, one job after another. */
export function inlineRunner(): Runner {
  let nextContext: (() => TaskContext) | undefined;
  let onReport = (_done: number) => {};
  let queue: Promise<unknown> = Promise.resolve();
  return {
    map(task, shared, parts, options = {}) {
      const job = queue.then(async () => {
        options.signal?.throwIfAborted();
        nextContext ??= jobContexts((done) => onReport(done));
        const progress = trackProgress(parts.length, options);
        const outputs = [];
        let current = 0;
        onReport = (done) => progress(current, done);
        const run = task.start(shared, nextContext());
        for (const [index, part] of parts.entries()) {
          options.signal?.throwIfAborted();
          current = index;
          const output = await run(part);
          if (!options.discard) outputs.push(output);
          progress(index, 1);
          options.onPart?.(output, index);
        }
        return outputs;
      });
      queue = job.catch(() => {});
      return job.catch((error) => Promise.reject(explainMemory(error)));
    },
  };
}
