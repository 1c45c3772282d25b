import type { View } from '../../kit/view';

const OF_ANALYSES = import.meta.glob<View | View[]>('../../analyses/*/view/index.ts', {
  eager: true,
  import: 'default',
});

const OWN: View[] = [
  { path: 'simulate', label: 'Draw a pattern', position: 100, load: () => import('../simulate/Simulate') },
  { path: 'learn', label: 'Lessons', position: 200, load: () => import('../learn/Learn') },
];

/**
 * Every view, in the order of the tabs. Explore's tabs stand beside the settings, and are shown only with
 * a dataset. The shell gives a view its `h1`.
 */
export const VIEWS = [...OWN, ...Object.values(OF_ANALYSES).flat()].sort((a, b) => a.position - b.position);
