import { expose } from 'comlink';
import { createHost } from '../src/engine/host';
import { TASKS } from './tasks';

expose(createHost(TASKS));
