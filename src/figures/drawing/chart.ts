import { scaleLinear, scaleLog } from 'd3';
import { clamp } from '../../stats/numbers';
import { type Axis, domainOf, type Tick, ticksOf } from './axis';
import { INK } from './colours';
import { extentAlong, type Layer, type Plot } from './layers';
import { legendOf } from './legend';
import { clipped, paint } from './paint';
import { type Drawing, fitText, px, type SvgNode, svg, textWidth } from './svg';

const LINE = 18;
/** Marks on the plot's edge may stand out of it by this much. */
const BLEED = 4;
/** Stands for an infinite position. */
const FAR = 1e4;

export interface Chart {
  title: string;
  /** The text equivalent: what the figure shows, with its main numbers. */
  description: string;
  x?: Axis;
  y?: Axis;
  /** Falsy entries are skipped, so that a layer can be conditional. */
  layers: (Layer | false | null | undefined)[];
  /** Of the area inside the axes, in pixels; with `equal`, the most that it may take. */
  height?: number;
  /** The same scale on both axes, as on a map. */
  equal?: boolean;
  legend?: boolean;
}

function scaleOf(axis: Axis, domain: [number, number], pixels: [number, number]) {
  const scale = axis.log ? scaleLog(domain, pixels) : scaleLinear(domain, pixels);
  const rising = Math.sign(pixels[1] - pixels[0]) * Math.sign(domain[1] - domain[0]);
  const place = (value: number) => {
    if (value === Infinity) return rising * FAR;
    if (value === -Infinity || (axis.log && value <= 0)) return -rising * FAR;
    return Number.isNaN(value) ? value : scale(value);
  };
  return { place, invert: scale.invert };
}

/** Every tick, or every second or third and so on, until the labels no longer collide. */
function thinned(ticks: Tick[], place: (value: number) => number, size: (tick: Tick) => number): Tick[] {
  for (let stride = 1; ; stride++) {
    const kept = ticks.filter((_, i) => i % stride === 0);
    const clear = (tick: Tick, i: number) =>
      i === 0 ||
      Math.abs(place(tick.value) - place(kept[i - 1].value)) >= (size(tick) + size(kept[i - 1])) / 2;
    if (kept.every(clear)) return kept;
  }
}

function bottomAxis(axis: Axis, ticks: Tick[], plot: Plot, room: [left: number, right: number]): SvgNode {
  const marks = ticks.map(({ value }) => `M${px(plot.x(value))},${plot.height}v4`).join('');
  const grid = ticks.map(({ value }) => `M${px(plot.x(value))},0V${plot.height}`).join('');
  const labels = thinned(ticks, plot.x, ({ label }) => textWidth(label) + 6).map(({ value, label }) => {
    const half = textWidth(label) / 2;
    const x = px(clamp(plot.x(value), half - room[0], plot.width + room[1] - half));
    return svg('text', { x, y: plot.height + LINE, fill: INK.muted }, label);
  });
  const titleAt = { x: plot.width / 2, y: plot.height + LINE * (ticks.length ? 2 : 1), fill: INK.text };
  return svg(
    'g',
    { 'text-anchor': 'middle' },
    axis.grid && svg('path', { d: grid, stroke: INK.grid }),
    ticks.length > 0 && svg('path', { d: `M0,${plot.height}H${plot.width}${marks}`, stroke: INK.axis }),
    labels,
    axis.label && svg('text', titleAt, fitText(axis.label, plot.width + 2 * Math.min(...room))),
  );
}

function leftAxis(axis: Axis, ticks: Tick[], plot: Plot, margin: number): SvgNode {
  const lines = (to: string) => ticks.map(({ value }) => `M0,${px(plot.y(value))}${to}`).join('');
  const labels = thinned(ticks, plot.y, () => 13).map(({ value, label }) =>
    svg('text', { x: -8, y: px(plot.y(value)), dy: '0.35em' }, fitText(label, margin - 8)),
  );
  const turned = `translate(${12 - margin},${plot.height / 2}) rotate(-90)`;
  return svg(
    'g',
    {},
    axis.grid === false
      ? ticks.length > 0 && svg('path', { d: `M0,0V${plot.height}${lines('h-4')}`, stroke: INK.axis })
      : svg('path', { d: lines(`H${plot.width}`), stroke: INK.grid }),
    svg('g', { 'text-anchor': 'end', fill: INK.muted }, labels),
    axis.label &&
      svg(
        'text',
        { transform: turned, 'text-anchor': 'middle', fill: INK.text },
        fitText(axis.label, plot.height + 16),
      ),
  );
}

/** Sizes the plot. The left margin depends on the y ticks, and they on the plot's height. */
function layOut(
  { y = {}, equal, height }: Chart,
  xDomain: number[],
  yDomain: [number, number],
  width: number,
) {
  const aspect = Math.abs((yDomain[1] - yDomain[0]) / (xDomain[1] - xDomain[0]));
  const tallest = height ?? (equal ? 440 : Math.round(clamp(width * 0.45, 150, 260)));
  const heightAt = (room: number) => (equal ? Math.min(tallest, room * aspect) : tallest);
  const yTicks = ticksOf(y, yDomain, Math.max(2, heightAt(width - 70) / (equal ? 70 : 45)));
  const labels = Math.min(width * 0.4, Math.max(0, ...yTicks.map(({ label }) => textWidth(label) + 9)));
  const margin = Math.ceil(Math.max(BLEED, labels) + (y.label ? LINE + 2 : 0));
  const room = Math.max(10, width - margin - (yTicks.length ? 12 : BLEED));
  const plotWidth = equal ? heightAt(room) / aspect : room;
  const left = Math.round(margin + (room - plotWidth) / 2);
  return { yTicks, margin, left, plotWidth: px(plotWidth), plotHeight: px(heightAt(room)) };
}

/** Layers on a pair of axes, with a legend beneath. */
export function chart(spec: Chart, width: number): Drawing {
  const { title, description, x = {}, y = {} } = spec;
  const layers = spec.layers.filter((layer) => !!layer);
  const xDomain = domainOf(x, x.domain ?? extentAlong('x', layers, x.log));
  const yDomain = domainOf(y, y.domain ?? extentAlong('y', layers, y.log));
  const { yTicks, margin, left, plotWidth, plotHeight } = layOut(spec, xDomain, yDomain, width);
  const [xScale, yScale] = [scaleOf(x, xDomain, [0, plotWidth]), scaleOf(y, yDomain, [plotHeight, 0])];
  const plot = { width: plotWidth, height: plotHeight, x: xScale.place, y: yScale.place };
  const xTicks = ticksOf(x, xDomain, Math.max(2, plotWidth / 85));

  const top = yTicks.length ? 8 : BLEED;
  const bottom = top + plotHeight + BLEED + (xTicks.length ? LINE : 0) + (x.label ? LINE : 0);
  const legendLeft = spec.equal ? Math.max(0, Math.min(left, width - 480)) : Math.min(margin, width / 8);
  const legend = legendOf(spec.legend === false ? [] : layers, width - legendLeft);
  const frame = `M${-BLEED},${-BLEED}H${plotWidth + BLEED}V${plotHeight + BLEED}H${-BLEED}Z`;
  const painted = layers.map((layer) => paint(layer, plot));
  const content = svg(
    'g',
    {},
    svg(
      'g',
      { transform: `translate(${left},${top})` },
      leftAxis(y, yTicks, plot, margin),
      bottomAxis(x, xTicks, plot, [left, width - left - plotWidth]),
      clipped(frame, painted),
    ),
    svg('g', { transform: `translate(${px(legendLeft)},${px(bottom + 6)})` }, legend.node),
  );
  const locate: Drawing['locate'] = (u, v) =>
    u >= left && u <= left + plotWidth && v >= top && v <= top + plotHeight
      ? [xScale.invert(u - left), yScale.invert(v - top)]
      : null;
  const height = Math.ceil(bottom + (legend.height && legend.height + 6));
  return { title, description, width, height, content, locate };
}
