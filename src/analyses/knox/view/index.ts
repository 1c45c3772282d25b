import type { View } from '../../../kit/view';

export default {
  path: 'explore/near-repeats',
  label: 'Near repeats',
  position: 52.5,
  under: 'explore/papers',
  load: () => import('./NearRepeats'),
} satisfies View;
