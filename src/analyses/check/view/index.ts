import type { View } from '../../../app/views';

export default {
  path: 'explore/check',
  label: 'Check verdict',
  position: 40,
  load: () => import('./CheckVerdict'),
} satisfies View;
