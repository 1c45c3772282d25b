import type { View } from '../../../app/views';

export default {
  path: 'explore/intensity',
  label: 'Intensity',
  position: 10,
  load: () => import('./Intensity'),
} satisfies View;
