import { expose } from 'comlink';
import { createHost } from '../src/analysis/workers/host';

expose(createHost());
