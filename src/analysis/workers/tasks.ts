import type { Task } from './runner';

export type AnyTask = Task<never, never, unknown>;

/** Every task by its name. A worker loads a task's code when it first gets one. */
export const TASKS: Record<string, () => Promise<AnyTask>> = {};
