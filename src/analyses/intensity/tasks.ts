import type { Tasks } from '../../engine/runner';

export default {
  'at-events': async () => (await import('./at-events')).atEventsTask,
  'bandwidth-rules': async () => (await import('./rules')).rulesTask,
  abramson: async () => (await import('./adaptive')).abramsonTask,
  'adaptive-grid': async () => (await import('./adaptive')).adaptiveGridTask,
  'partition-at-events': async () => (await import('./adaptive')).partitionAtEventsTask,
  'direct-at-events': async () => (await import('./adaptive')).directAtEventsTask,
} satisfies Tasks;
