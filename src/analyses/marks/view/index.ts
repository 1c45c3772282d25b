import type { View } from '../../../kit/view';

export default {
  path: 'explore/marks',
  label: 'Marks',
  position: 30,
  panels: { load: () => import('./MarksPanels'), atHand: true },
  load: () => import('./Marks'),
} satisfies View;
