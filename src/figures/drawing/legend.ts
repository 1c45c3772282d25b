import { clamp } from '../../stats/numbers';
import { INK } from './colours';
import type { Heat, Layer } from './layers';
import { lookOf } from './paint';
import type { ColourScale } from './scales';
import { fitText, px, type SvgNode, svg, textWidth } from './svg';

const ROW = 20;
const BAR = { width: 240, height: 10, inset: 16, rows: 2.4 };

interface Entry {
  width: number;
  height: number;
  node: SvgNode;
}

function swatch(layer: Exclude<Layer, Heat>): SvgNode {
  const look = lookOf(layer);
  if (layer.kind === 'points') return svg('circle', { cx: 11, cy: ROW / 2, r: 3, ...look });
  if (look.fill === 'none') return svg('path', { d: `M0,${ROW / 2}h20`, ...look });
  return svg('rect', { x: 4, y: ROW / 2 - 6, width: 16, height: 12, rx: 2, ...look });
}

function keyEntry(layer: Layer, room: number): Entry[] {
  if (layer.kind === 'heat' || !layer.label) return [];
  const label = fitText(layer.label, room - 26);
  const text = svg('text', { x: 26, y: ROW / 2, dy: '0.35em', fill: INK.text }, label);
  return [{ width: 26 + textWidth(label), height: ROW, node: svg('g', {}, swatch(layer), text) }];
}

function colourBar({ label, ramp, ticks }: ColourScale, room: number): Entry {
  const width = Math.min(room, Math.max(BAR.width, textWidth(label)));
  const step = width / ramp.length;
  const steps = ramp.map((fill, i) =>
    svg('rect', {
      x: px(i * step),
      y: ROW,
      width: px(Math.min(step + 0.5, width - i * step)),
      height: BAR.height,
      fill,
    }),
  );
  let free = -Infinity;
  const labels = ticks.map(({ position, label: text }) => {
    const [at, half] = [px(position * width), textWidth(text, 11) / 2];
    const x = px(clamp(at, half, width - half));
    if (x - half < free) return null;
    free = x + half + 4;
    return svg(
      'g',
      {},
      svg('path', { d: `M${at},${ROW + BAR.height}v3`, stroke: INK.axis }),
      svg('text', { x, y: ROW + BAR.height + 14, fill: INK.muted }, text),
    );
  });
  const node = svg(
    'g',
    {},
    svg('text', { y: ROW / 2, dy: '0.35em', fill: INK.text }, fitText(label, width)),
    svg('g', { 'shape-rendering': 'crispEdges' }, steps),
    svg('g', { 'text-anchor': 'middle', 'font-size': 11 }, labels),
  );
  return { width: width + 8, height: BAR.rows * ROW, node };
}

/** The layers' colour bars and keys, wrapped to a width. */
export function legendOf(layers: Layer[], width: number): { height: number; node: SvgNode } {
  const scales = layers.flatMap((layer) =>
    layer.kind === 'heat' ? [layer.scale] : layer.kind === 'points' && layer.by ? [layer.by.scale] : [],
  );
  const labelOf = (layer: Layer) => (layer.kind === 'heat' ? undefined : layer.label);
  const distinct = layers.filter(
    (layer, i) => layers.findIndex((other) => labelOf(other) === labelOf(layer)) === i,
  );
  const entries = [
    ...[...new Set(scales)].map((scale) => colourBar(scale, width)),
    ...distinct.flatMap((layer) => keyEntry(layer, width)),
  ];
  // Keys fill the room beside a colour bar, row by row, before they go beneath it.
  let [x, y, height, indent] = [0, 0, 0, 0];
  const placed = entries.map((entry) => {
    if (x > 0 && x + entry.width > width) {
      const beside = y + 2 * ROW <= height && indent + entry.width <= width;
      [x, y] = beside ? [indent, y + ROW] : [0, height];
    }
    const node = svg('g', { transform: `translate(${px(x)},${y})` }, entry.node);
    x += entry.width + BAR.inset;
    if (entry.height > ROW) indent = x;
    height = Math.max(height, y + entry.height);
    return node;
  });
  return { height, node: svg('g', {}, placed) };
}
