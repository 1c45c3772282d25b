import { bin } from 'd3';
import { extent } from '../../stats/pattern';
import type { Box, Point } from '../../stats/window';
import type { ColourScale } from './scales';
import type { SvgNode } from './svg';

type Values = ArrayLike<number>;

/** The area inside the axes, with the maps from data to its pixels. */
export interface Plot {
  width: number;
  height: number;
  x(value: number): number;
  y(value: number): number;
}

interface Style {
  /** Puts the layer in the legend. */
  label?: string;
  /** One of `INK` or `SERIES`, or a `themed` pair. */
  colour?: string;
  opacity?: number;
}

export interface Stroke extends Style {
  width?: number;
  /** True, or the lengths of dashes and gaps. */
  dash?: boolean | number[];
}

/** Bars from zero: `from` and `to` are their edges along x, or along y where horizontal. */
export interface Bars extends Style {
  kind: 'bars';
  from: Values;
  to: Values;
  value: Values;
  horizontal?: boolean;
}

/** Equal cells over a box; x runs fastest, then y upwards. NaN leaves a cell empty. */
export interface Heat {
  kind: 'heat';
  nx: number;
  ny: number;
  box: Box;
  values: Values;
  scale: ColourScale;
  /** Rings outside which nothing is painted. */
  clip?: Point[][];
  /** Text in a cell, such as its count. */
  text?(cell: number): string;
}

export interface Points extends Style {
  kind: 'points';
  x: Values;
  y: Values;
  radius?: number;
  hollow?: boolean;
  /** Colours each point by a value. */
  by?: { values: Values; scale: ColourScale };
}

/** Drawn in order. A NaN breaks a line or a band and leaves a point out; an infinite bound runs off the plot. */
export type Layer =
  | ({ kind: 'line'; x: Values; y: Values; step?: boolean } & Stroke)
  | ({ kind: 'band'; x: Values; lower: Values; upper: Values } & Style)
  | Points
  | Bars
  /** A line across the plot at `x` or at `y`, with `text` beside it. */
  | ({ kind: 'rule'; x?: number; y?: number; text?: string } & Stroke)
  /** Shades a stretch of x or of y. */
  | ({ kind: 'span'; x?: [number, number]; y?: [number, number] } & Style)
  /** Separate strokes from (x1, y1) to (x2, y2), such as error bars. */
  | ({ kind: 'segments'; x1: Values; y1: Values; x2: Values; y2: Values } & Stroke)
  /** A ring inside another is a hole. A halo keeps the line visible over a heat map. */
  | ({ kind: 'polygons'; rings: Point[][]; fill?: string; halo?: boolean } & Stroke)
  | ({ kind: 'text'; x: number; y: number; text: string; anchor?: 'start' | 'middle' | 'end' } & Style)
  /** Whatever depends on the plot's size in pixels, such as a map's backdrop. */
  | { kind: 'drawn'; draw(plot: Plot): SvgNode; label?: string }
  | Heat;

/** Counts of the finite values in about `bins` round bins. */
export function histogram(values: Values, { bins = 30, ...style }: Style & { bins?: number } = {}): Bars {
  const groups = bin().thresholds(bins)(Array.from(values).filter(Number.isFinite));
  const from = groups.map((group) => group.x0 ?? 0);
  const to = groups.map((group) => group.x1 ?? 0);
  if (from[0] === to[0]) {
    const half = Math.abs(from[0]) / 100 || 0.5;
    [from[0], to[0]] = [from[0] - half, to[0] + half];
  }
  return { kind: 'bars', from, to, value: groups.map((group) => group.length), ...style };
}

function valuesAlong(axis: 'x' | 'y', layer: Layer): Values[] {
  const isX = axis === 'x';
  switch (layer.kind) {
    case 'line':
    case 'points':
      return [layer[axis]];
    case 'band':
      return isX ? [layer.x] : [layer.lower, layer.upper];
    case 'bars':
      return isX === !layer.horizontal ? [layer.from, layer.to] : [layer.value, [0]];
    case 'rule':
    case 'span':
    case 'text':
      return [[layer[axis] ?? []].flat()];
    case 'segments':
      return isX ? [layer.x1, layer.x2] : [layer.y1, layer.y2];
    case 'polygons':
      return layer.rings.map((ring) => ring.map((point) => point[isX ? 0 : 1]));
    case 'drawn':
      return [];
    case 'heat':
      return [isX ? layer.box.slice(0, 2) : layer.box.slice(2)];
  }
}

/** The range of what the layers can show along an axis. */
export function extentAlong(axis: 'x' | 'y', layers: Layer[], log = false): [number, number] {
  const shown = (value: number) => Number.isFinite(value) && (!log || value > 0);
  const lists = layers.flatMap((layer) => valuesAlong(axis, layer));
  return extent(lists.flatMap((values) => extent(Array.from(values).filter(shown))).filter(shown));
}
