import { Pool, type Spawn } from '../engine/pool';
import type { Runner } from '../engine/runner';

const MOST_WORKERS = 8;
const size = Math.max(2, Math.min(MOST_WORKERS, navigator.hardwareConcurrency));

const spawn: Spawn = (onFailure) => {
  const worker = new Worker(new URL('../../workers/browser.ts', import.meta.url), { type: 'module' });
  worker.onerror = (event) => onFailure(event.message || 'its code could not be loaded');
  worker.onmessageerror = () => onFailure('its answer could not be read');
  return { endpoint: worker, terminate: () => worker.terminate() };
};

/** The workers for what the user is waiting for. */
export const pool = new Pool(spawn, size);

/** Started on demand, for long work that the view on show must not queue behind. */
export const backgroundPool = new Pool(spawn, size);

const spare = new Pool(spawn, 1);

/** For reading files, which is short: it takes a worker of its own rather than wait for a test. */
export const reader: Runner = { map: (...job) => (pool.busy ? spare : pool).map(...job) };
