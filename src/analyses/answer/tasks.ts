import type { Tasks } from '../../engine/runner';

export default {
  lasting: async () => (await import('./tests')).lastingTask,
  linked: async () => (await import('./tests')).linkedTask,
} satisfies Tasks;
