import type { Tasks } from '../../engine/runner';

export default {
  statistic: async () => (await import('./methods/scalar')).statisticTask,
  'count-table': async () => (await import('./methods/counts')).countTableTask,
  'field-plan': async () => (await import('./methods/field-tasks')).planTask,
  fields: async () => (await import('./methods/field-tasks')).fieldsTask,
  'curve-envelope': async () => (await import('./methods/field-tasks')).curveEnvelopeTask,
  regions: async () => (await import('./methods/field-tasks')).regionsTask,
  'reconstruction-plan': async () => (await import('./reconstruction/tasks')).planTask,
  reconstruct: async () => (await import('./reconstruction/tasks')).reconstructTask,
  'reconstruction-tuning': async () => (await import('./reconstruction/tasks')).tuningTask,
} satisfies Tasks;
