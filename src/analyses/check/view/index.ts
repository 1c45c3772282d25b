import type { View } from '../../../kit/view';

export default {
  path: 'explore/check',
  label: 'Check verdict',
  position: 52,
  under: 'explore/papers',
  panels: { load: () => import('../../separability/view/Panels'), atHand: true },
  load: () => import('./CheckVerdict'),
} satisfies View;
