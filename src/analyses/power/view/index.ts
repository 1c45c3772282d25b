import type { View } from '../../../kit/view';

export default {
  path: 'simulate/power',
  label: 'Power lab',
  position: 110,
  load: () => import('./PowerLab'),
} satisfies View;
