import type { Tasks } from './runner';

export default {
  read: async () => (await import('./read')).readTask,
  'read-boundaries': async () => (await import('./read-boundaries')).boundariesTask,
  'read-column': async () => (await import('./read')).columnTask,
  'read-rows': async () => (await import('./read')).rowsTask,
  'read-window': async () => (await import('./read')).windowTask,
  'search-systems': async () => (await import('./read')).systemsTask,
} satisfies Tasks;
