import type { ComponentType } from 'react';
import type { AnyAnalysis, ExportFile } from '../contract/analysis';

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
  /** It says itself which columns and period its results come from, so the shell need not. */
  namesReading?: boolean;
  /** Pictures for the Export menu that only a browser can make, where the data allow them. */
  pictures?: (ExportFile & Pick<AnyAnalysis, 'whyUnavailable'>)[];
  load(): Promise<{ default: ComponentType }>;
}

export const sectionOf = (view: View) => view.path.split('/')[0];
