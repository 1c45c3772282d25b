import type { Tasks } from '../../engine/runner';

export default {
  smoothing: async () => (await import('./smoothing')).smoothingTask,
  surface: async () => (await import('./estimate')).surfaceTask,
  picture: async () => (await import('./picture-task')).pictureTask,
} satisfies Tasks;
