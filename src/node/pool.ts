import { availableParallelism, totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Pool } from '../engine/pool';

const WORKER_FILE = 'worker.js';

/** Each worker has its own copy of the data, and few jobs gain from more than this. */
const MOST_BY_DEFAULT = 8;
/** More workers than cores only cost memory, but a few are always granted: the count of cores can be wrong. */
const ALWAYS_GRANTED = 4;
const BYTES_PER_WORKER = 2 ** 28;

/** How many workers to run at most, of those asked for. A container's limit counts as the machine's memory. */
export function workerCount(
  asked?: number,
  cores = availableParallelism(),
  memory = Math.min(totalmem(), process.constrainedMemory() || Infinity),
): number {
  if (asked !== undefined) return Math.min(asked, Math.max(cores, ALWAYS_GRANTED));
  return Math.max(1, Math.min(cores, MOST_BY_DEFAULT, Math.floor(memory / BYTES_PER_WORKER)));
}

/** A pool of worker threads. The built worker lies beside the built module that calls this. */
export function nodePool(asked?: number, script = new URL(WORKER_FILE, import.meta.url)): Pool {
  return new Pool((onFailure) => {
    const worker = new Worker(script, { execArgv: [] });
    worker.on('error', (error) => onFailure(error.message));
    worker.on('exit', (code) => onFailure(`exit code ${code}`));
    return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
  }, workerCount(asked));
}
