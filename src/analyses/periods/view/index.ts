import { needsPlaces } from '../../../contract/analysis';
import type { View } from '../../../kit/view';

export default [
  {
    path: 'explore/summary',
    label: 'Over time',
    ownLabel: 'Summary map',
    position: 2,
    pictures: [
      {
        label: 'Summary picture',
        about: 'where activity is new, growing, fading or steady, as a PNG for a slide',
        suffix: '-summary.png',
        whyUnavailable: needsPlaces,
        write: async (context) => (await import('./Summary')).summaryPng(context),
      },
    ],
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
