import type { Tasks } from '../../engine/runner';

export default {
  'hotspots-plan': async () => (await import('./run')).planTask,
  'hotspots-replicates': async () => (await import('./run')).replicatesTask,
  'hotspots-findings': async () => (await import('./run')).findingsTask,
} satisfies Tasks;
