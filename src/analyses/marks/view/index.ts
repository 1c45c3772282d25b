import type { View } from '../../../app/views';

export default {
  path: 'explore/marks',
  label: 'Marks',
  position: 30,
  load: () => import('./Marks'),
} satisfies View;
