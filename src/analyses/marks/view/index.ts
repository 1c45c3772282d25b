import type { View } from '../../../app/views';

export default {
  path: 'explore/marks',
  label: 'Marks',
  position: 30,
  panels: { load: () => import('./MarksPanels'), atHand: true },
  load: () => import('./Marks'),
} satisfies View;
