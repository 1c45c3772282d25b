import type { Tasks } from '../../engine/runner';

export default {
  drift: async () => (await import('./check')).driftTask,
  variant: async () => (await import('./sensitivity')).variantTask,
  'cluster-fit': async () => (await import('./calibration')).clusterFitTask,
  'cluster-trial': async () => (await import('./calibration')).trialTask,
} satisfies Tasks;
