import type { ColourScale } from '../../figures';
import type { Frame } from '../../formats/dataset';
import type { Grid } from '../../stats/grid';
import type { Pattern, Period } from '../../stats/pattern';
import type { Point } from '../../stats/window';
import type { MapField } from '../map';

export type CubeAngle = 'oblique' | 'top' | 'side';

/** Of more events than this, the cube draws an even sample. */
export const MOST_EVENTS = 150_000;

/** Lighter than the text colours of excess and deficit, because the shading darkens them. */
export const SOLID_COLOURS = { excess: '#f8734a', deficit: '#5fa5ee' };

export interface CubeProps {
  /** The text equivalent. */
  description: string;
  pattern: Pattern;
  /** Labels the axes. By default they are x, y and t. */
  frame?: Frame;
  /** One value an event; NaN is grey. By default events are coloured by time. */
  colour?: { values: ArrayLike<number>; scale: ColourScale };
  /** A plane in the middle of `period`, showing `field`. */
  slice?: { period: Period; field?: MapField };
  /** For each cell, 1 for excess or −1 for deficit, and 1 in `lit` where it is part of the selection. */
  solids?: { grid: Grid; exceedance: Int8Array; lit?: Uint8Array };
  /** Outlines that stand through a period, such as the discs of findings. */
  columns?: { kind: 'excess' | 'deficit'; outline: Point[]; period: Period; lit: boolean }[];
  /** Indices of events that stand out from the rest. */
  litEvents?: ArrayLike<number>;
}
