import type { Task } from './runner';

export type AnyTask = Task<never, never, unknown>;

/** Every task by its name. A worker loads a task's code when it first gets one. */
export const TASKS: Record<string, () => Promise<AnyTask>> = {
  smoothing: async () => (await import('../smoothing')).smoothingTask,
  surface: async () => (await import('../surface')).surfaceTask,
  statistic: async () => (await import('../tests/scalar')).statisticTask,
  'count-table': async () => (await import('../tests/counts')).countTableTask,
  'field-plan': async () => (await import('../tests/field-tasks')).planTask,
  fields: async () => (await import('../tests/field-tasks')).fieldsTask,
  'curve-envelope': async () => (await import('../tests/field-tasks')).curveEnvelopeTask,
  regions: async () => (await import('../tests/field-tasks')).regionsTask,
  'reconstruction-plan': async () => (await import('../reconstruction/tasks')).planTask,
  reconstruct: async () => (await import('../reconstruction/tasks')).reconstructTask,
  'reconstruction-tuning': async () => (await import('../reconstruction/tasks')).tuningTask,
  drift: async () => (await import('../check/check')).driftTask,
  'cluster-fit': async () => (await import('../check/calibration')).clusterFitTask,
  'cluster-trial': async () => (await import('../check/calibration')).trialTask,
  'marks-prepare': async () => (await import('../marks/prepare')).prepareTask,
  'marks-direct': async () => (await import('../marks/direct')).directTask,
  'marks-residual': async () => (await import('../marks/residual')).residualTask,
  'marks-residual-envelope': async () => (await import('../marks/residual')).residualEnvelopeTask,
  'marks-map': async () => (await import('../marks/map')).mapTask,
  'at-events': async () => (await import('../at-events')).atEventsTask,
  'bandwidth-rules': async () => (await import('../intensity/rules')).rulesTask,
  abramson: async () => (await import('../intensity/adaptive')).abramsonTask,
  'adaptive-grid': async () => (await import('../intensity/adaptive')).adaptiveGridTask,
  'partition-at-events': async () => (await import('../intensity/adaptive')).partitionAtEventsTask,
  'direct-at-events': async () => (await import('../intensity/adaptive')).directAtEventsTask,
  read: async () => (await import('../read')).readTask,
  'read-column': async () => (await import('../read')).columnTask,
  'read-rows': async () => (await import('../read')).rowsTask,
  'read-window': async () => (await import('../read')).windowTask,
  simulate: async () => (await import('../simulate')).simulateTask,
  alarms: async () => (await import('../lessons/alarms')).alarmsTask,
  power: async () => (await import('../power/study')).powerTask,
};
