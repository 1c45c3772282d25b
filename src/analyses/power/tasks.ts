import type { Tasks } from '../../engine/runner';

export default {
  power: async () => (await import('./study')).powerTask,
} satisfies Tasks;
