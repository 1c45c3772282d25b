import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Pool } from '../engine/pool';

const WORKER_FILE = 'worker.js';

/** A pool of worker threads. The built worker lies beside the built module that calls this. */
export function nodePool(
  size = availableParallelism(),
  script = new URL(WORKER_FILE, import.meta.url),
): Pool {
  return new Pool((onFailure) => {
    const worker = new Worker(script, { execArgv: [] });
    worker.on('error', (error) => onFailure(error.message));
    worker.on('exit', (code) => onFailure(`exit code ${code}`));
    return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
  }, size);
}
