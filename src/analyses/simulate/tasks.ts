import type { Tasks } from '../../engine/runner';

export default {
  simulate: async () => (await import('./simulate')).simulateTask,
  alarms: async () => (await import('./alarms')).alarmsTask,
} satisfies Tasks;
