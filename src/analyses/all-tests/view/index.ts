import type { View } from '../../../kit/view';

export default {
  path: 'explore/tests',
  label: 'All tests',
  position: 51,
  under: 'explore/papers',
  panels: { load: () => import('../../separability/view/Panels'), atHand: true },
  load: () => import('./AllTests'),
} satisfies View;
