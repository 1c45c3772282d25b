import type { Tasks } from '../../engine/runner';

export default {
  maps: async () => (await import('./run')).mapsTask,
} satisfies Tasks;
