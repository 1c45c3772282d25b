import type { View } from '../../../app/views';

export default {
  path: 'explore/intensity',
  label: 'Intensity',
  position: 53,
  under: 'explore/papers',
  panels: { load: () => import('../../separability/view/Panels'), atHand: true },
  load: () => import('./Intensity'),
} satisfies View;
