import type { Tasks } from '../../engine/runner';

export default {
  cycles: async () => (await import('./run')).cyclesTask,
} satisfies Tasks;
