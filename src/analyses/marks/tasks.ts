import type { Tasks } from '../../engine/runner';

export default {
  'marks-axis': async () => (await import('./prepare')).markAxisTask,
  'marks-prepare': async () => (await import('./prepare')).prepareTask,
  'marks-direct': async () => (await import('./direct')).directTask,
  'marks-groups': async () => (await import('./direct')).groupsTask,
  'marks-residual': async () => (await import('./residual')).residualTask,
  'marks-residual-envelope': async () => (await import('./residual')).residualEnvelopeTask,
  'marks-site-rates': async () => (await import('./residual')).siteRatesTask,
  'marks-map': async () => (await import('./map')).mapTask,
} satisfies Tasks;
