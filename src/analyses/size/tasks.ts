import type { Tasks } from '../../engine/runner';

export default {
  size: async () => (await import('./run')).sizeTask,
} satisfies Tasks;
