import { Pool } from '../analysis/workers/pool';

const MOST_WORKERS = 8;

/** The page's one pool of workers. */
export const pool = new Pool(
  (onFailure) => {
    const worker = new Worker(new URL('../../workers/browser.ts', import.meta.url), { type: 'module' });
    worker.onerror = (event) => onFailure(event.message || 'its code could not be loaded');
    worker.onmessageerror = () => onFailure('its answer could not be read');
    return { endpoint: worker, terminate: () => worker.terminate() };
  },
  Math.max(2, Math.min(MOST_WORKERS, navigator.hardwareConcurrency)),
);
