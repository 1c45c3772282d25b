import type { View } from '../../../app/views';

export default [
  {
    path: 'explore/summary',
    label: 'Over time',
    ownLabel: 'Summary map',
    position: 2,
    load: () => import('./Summary'),
  },
  {
    path: 'explore/compare',
    label: 'Compare two periods',
    under: 'explore/summary',
    position: 3,
    load: () => import('./Compare'),
  },
] satisfies View[];
