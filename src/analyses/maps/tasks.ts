import type { Tasks } from '../../engine/runner';

export default {
  maps: async () => (await import('./run')).mapsTask,
  'model-grid': async () => (await import('./run')).modelGridTask,
  'model-events': async () => (await import('./run')).modelEventsTask,
} satisfies Tasks;
