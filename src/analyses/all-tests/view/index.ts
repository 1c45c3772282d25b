import type { View } from '../../../app/views';

export default {
  path: 'explore/tests',
  label: 'All tests',
  position: 20,
  load: () => import('./AllTests'),
} satisfies View;
