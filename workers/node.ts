import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { createHost } from '../src/engine/host';
import { TASKS } from './tasks';

if (parentPort) expose(createHost(TASKS), nodeEndpoint(parentPort));
