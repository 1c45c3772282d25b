import type { ComponentType } from 'react';

export const SECTIONS = { explore: 'Explore', simulate: 'Simulate', learn: 'Learn' };

export interface View {
  /** A section, or a section and a tab. The view also gets longer paths, and reads them with `useRoute`. */
  path: keyof typeof SECTIONS | `${keyof typeof SECTIONS}/${string}`;
  label: string;
  load(): Promise<{ default: ComponentType }>;
}

/**
 * Every view, in the order of the tabs. Explore's tabs stand beside the settings, and are shown only with
 * a dataset. The shell gives a view its `h1`.
 */
export const VIEWS: View[] = [
  // Explore
  { path: 'explore', label: 'Where and when', load: () => import('./explore/Explore') },
  {
    path: 'explore/intensity',
    label: 'Intensity',
    load: () => import('../analyses/intensity/view/Intensity'),
  },
  { path: 'explore/tests', label: 'All tests', load: () => import('../analyses/all-tests/view/AllTests') },
  { path: 'explore/marks', label: 'Marks', load: () => import('../analyses/marks/view/Marks') },
  {
    path: 'explore/check',
    label: 'Check verdict',
    load: () => import('../analyses/check/view/CheckVerdict'),
  },

  // Simulate
  { path: 'simulate', label: 'Draw a pattern', load: () => import('./simulate/Simulate') },
  { path: 'simulate/power', label: 'Power lab', load: () => import('../analyses/power/view/PowerLab') },

  // Learn
  { path: 'learn', label: 'Lessons', load: () => import('./learn/Learn') },
];
