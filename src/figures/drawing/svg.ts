import type { Point } from '../../stats/window';

type Attributes = Record<string, string | number | undefined>;
type Child = SvgNode | string | false | null | undefined;

/** An SVG element as plain data. A string child is always text, never markup. */
export interface SvgNode {
  tag: string;
  attributes: Attributes;
  children: (SvgNode | string)[];
}

/** A finished figure. Whatever shows it adds the title, as a caption or a heading. */
export interface Drawing {
  title: string;
  /** The text equivalent: what the figure shows, with its main numbers. */
  description: string;
  width: number;
  height: number;
  content: SvgNode;
  /** The data coordinates under a point of the drawing; null outside the axes. */
  locate?(x: number, y: number): Point | null;
}

/** Draws a figure to fit a width in pixels. */
export type Draw = (width: number) => Drawing;

export const FONT = '"Inter Variable", Inter, system-ui, Helvetica, Arial, sans-serif';
export const FONT_SIZE = 12;

export function svg(tag: string, attributes: Attributes, ...children: (Child | Child[])[]): SvgNode {
  return { tag, attributes, children: children.flat().filter((child) => !!child) as SvgNode['children'] };
}

/** Rounds a pixel position, to keep files small. */
export const px = (value: number): number => Math.round(value * 100) / 100;

export function pathOf(points: Point[], closed = false): string {
  return points.length ? `M${points.map(([x, y]) => `${px(x)},${px(y)}`).join('L')}${closed ? 'Z' : ''}` : '';
}

/** An estimate that errs on the wide side: there is no font to measure outside a browser. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const letter of text) {
    ems += /[ .,:;'|ijlt()]/.test(letter)
      ? 0.32
      : letter > '\u2e7f'
        ? 1
        : /[A-Zmw%]/.test(letter)
          ? 0.76
          : 0.6;
  }
  return ems * size;
}

/** Shortens text to a width, with an ellipsis. */
export function fitText(text: string, width: number, size = FONT_SIZE): string {
  if (textWidth(text, size) <= width) return text;
  const letters = [...text].slice(0, width);
  while (letters.length > 1 && textWidth(`${letters.join('')}…`, size) > width) letters.pop();
  return `${letters.join('')}…`;
}

/** An id that depends on what it names, so that equal ids on one page are harmless. */
export function idFor(content: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < content.length; i++) hash = Math.imul(hash ^ content.charCodeAt(i), 0x01000193);
  return `f${(hash >>> 0).toString(36)}`;
}
