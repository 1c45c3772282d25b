import type { View } from '../../../kit/view';

export default {
  path: 'explore/papers',
  label: 'The papers’ tests',
  ownLabel: 'Test and regions',
  position: 50,
  panels: { load: () => import('./Panels'), atHand: true },
  load: () => import('./Papers'),
} satisfies View;
