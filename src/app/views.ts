import type { ComponentType } from 'react';

export const SECTIONS = { explore: 'Explore', simulate: 'Simulate', learn: 'Learn' };

export interface View {
  /** A section, or a section and a tab. The view also gets longer paths, and reads them with `useRoute`. */
  path: keyof typeof SECTIONS | `${keyof typeof SECTIONS}/${string}`;
  label: string;
  /** Tabs stand in this order. */
  position: number;
  /** The path of the tab that this one stands under. A tab with others under it names itself among them by `ownLabel`. */
  under?: string;
  ownLabel?: string;
  /** Its settings, for the sidebar. With `atHand` that starts open where there is room. */
  panels?: { load(): Promise<{ default: ComponentType }>; atHand?: boolean };
  load(): Promise<{ default: ComponentType }>;
}

const OF_ANALYSES = import.meta.glob<View | View[]>('../analyses/*/view/index.ts', {
  eager: true,
  import: 'default',
});

const OWN: View[] = [
  { path: 'simulate', label: 'Draw a pattern', position: 100, load: () => import('./simulate/Simulate') },
  { path: 'learn', label: 'Lessons', position: 200, load: () => import('./learn/Learn') },
];

/**
 * Every view, in the order of the tabs. Explore's tabs stand beside the settings, and are shown only with
 * a dataset. The shell gives a view its `h1`.
 */
export const VIEWS = [...OWN, ...Object.values(OF_ANALYSES).flat()].sort((a, b) => a.position - b.position);

export const sectionOf = (view: View) => view.path.split('/')[0];
