import type { View } from '../../../kit/view';

export default {
  path: 'explore/intensity',
  label: 'Intensity',
  position: 53,
  under: 'explore/papers',
  panels: { load: () => import('../../separability/view/Panels'), atHand: true },
  load: () => import('./Intensity'),
} satisfies View;
