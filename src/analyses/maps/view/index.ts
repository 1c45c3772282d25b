import type { View } from '../../../kit/view';

export default {
  path: 'explore/model',
  label: 'What to model',
  position: 5,
  load: () => import('./Model'),
} satisfies View;
