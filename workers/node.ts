import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { createHost } from '../src/analysis/workers/host';

if (parentPort) expose(createHost(), nodeEndpoint(parentPort));
