import type { Tasks } from '../../engine/runner';

export default {
  trends: async () => (await import('./run')).trendsTask,
  'compare-periods': async () => (await import('./run')).compareTask,
} satisfies Tasks;
