import type { ComponentType } from 'react';

export const SECTIONS = { explore: 'Explore', simulate: 'Simulate', learn: 'Learn' };

export interface View {
  /** A section, or a section and a tab. The view also gets longer paths, and reads them with `useRoute`. */
  path: keyof typeof SECTIONS | `${keyof typeof SECTIONS}/${string}`;
  label: string;
  /** Tabs stand in this order. */
  position: number;
  load(): Promise<{ default: ComponentType }>;
}

const OF_ANALYSES = import.meta.glob<View>('../analyses/*/view/index.ts', { eager: true, import: 'default' });

const OWN: View[] = [
  { path: 'explore', label: 'Where and when', position: 0, load: () => import('./explore/Explore') },
  { path: 'simulate', label: 'Draw a pattern', position: 100, load: () => import('./simulate/Simulate') },
  { path: 'learn', label: 'Lessons', position: 200, load: () => import('./learn/Learn') },
];

/**
 * Every view, in the order of the tabs. Explore's tabs stand beside the settings, and are shown only with
 * a dataset. The shell gives a view its `h1`.
 */
export const VIEWS = [...OWN, ...Object.values(OF_ANALYSES)].sort((a, b) => a.position - b.position);
