import type { Task } from './runner';

export type AnyTask = Task<never, never, unknown>;

/** Every task by its name. A worker loads a task's code when it first gets one. */
export const TASKS: Record<string, () => Promise<AnyTask>> = {
  read: async () => (await import('../read')).readTask,
  'read-rows': async () => (await import('../read')).rowsTask,
  'read-window': async () => (await import('../read')).windowTask,
  simulate: async () => (await import('../simulate')).simulateTask,
};
