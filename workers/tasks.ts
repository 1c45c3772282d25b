import type { Tasks } from '../src/engine/runner';

const lists = import.meta.glob<Tasks>(['../src/engine/tasks.ts', '../src/analyses/*/tasks.ts'], {
  eager: true,
  import: 'default',
});

export const TASKS: Tasks = Object.assign({}, ...Object.values(lists));
