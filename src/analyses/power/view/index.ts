import type { View } from '../../../app/views';

export default {
  path: 'simulate/power',
  label: 'Power lab',
  position: 110,
  load: () => import('./PowerLab'),
} satisfies View;
