import { area, curveLinear, curveStep, lab, line, range } from 'd3';
import type { Point } from '../../stats/window';
import { colourIn, INK, themed } from './colours';
import type { Bars, Heat, Layer, Plot, Points, Stroke } from './layers';
import { idFor, pathOf, px, type SvgNode, svg, textWidth } from './svg';

function strokeOf(style: Stroke, colour = INK.accent, width = 1.75): SvgNode['attributes'] {
  const dash = style.dash === true ? [5, 4] : style.dash || [];
  return {
    fill: 'none',
    stroke: style.colour ?? colour,
    'stroke-width': style.width ?? width,
    'stroke-dasharray': dash.join(' ') || undefined,
    'stroke-linejoin': 'round',
    opacity: style.opacity,
  };
}

/** How a layer looks, on the plot and in the legend. */
export function lookOf(layer: Exclude<Layer, Heat>): SvgNode['attributes'] {
  if (layer.kind === 'drawn') return {};
  const filled = (colour: string, opacity: number) => ({
    fill: layer.colour ?? colour,
    opacity: layer.opacity ?? opacity,
  });
  switch (layer.kind) {
    case 'line':
    case 'segments':
      return strokeOf(layer);
    case 'rule':
      return strokeOf(layer, INK.muted, 1.25);
    case 'polygons':
      return { ...strokeOf(layer, INK.text, 1.25), fill: layer.fill ?? 'none', 'fill-rule': 'evenodd' };
    case 'band':
      return filled(INK.muted, 0.22);
    case 'span':
      return filled(INK.muted, 0.14);
    case 'bars':
      return filled(INK.axis, 0.75);
    case 'points':
      return layer.hollow ? strokeOf(layer, INK.accent, 1.25) : filled(INK.accent, 0.85);
    case 'text':
      return filled(INK.text, 1);
  }
}

/** Text that stays readable over whatever lies beneath. */
export function haloText(text: string, attributes: SvgNode['attributes']): SvgNode {
  const halo = {
    fill: INK.surface,
    stroke: INK.surface,
    'stroke-width': 3,
    'stroke-linejoin': 'round',
  };
  const placed = { dy: '0.35em', 'font-weight': 550, ...attributes };
  return svg('g', {}, svg('text', { ...placed, ...halo }, text), svg('text', placed, text));
}

function rectangle(x1: number, x2: number, y1: number, y2: number): string {
  return `M${px(x1)},${px(y1)}H${px(x2)}V${px(y2)}H${px(x1)}Z`;
}

function ringsPath(rings: Point[][], { x, y }: Plot): string {
  const place = ([u, v]: Point): Point => [x(u), y(v)];
  return rings.map((ring) => pathOf(visibleCorners(ring.map(place)), true)).join('');
}

/** Leaves out corners too near the last to be seen, which keeps a coastline small in a small map. */
function visibleCorners(ring: Point[]): Point[] {
  const kept = ring.slice(0, 1);
  for (const [u, v] of ring) {
    const [lastU, lastV] = kept[kept.length - 1];
    if (Math.hypot(u - lastU, v - lastV) >= 0.7) kept.push([u, v]);
  }
  return kept;
}

function barsPath({ from, to, value, horizontal }: Bars, plot: Plot): string {
  const [along, across] = horizontal ? [plot.y, plot.x] : [plot.x, plot.y];
  const bar = (i: number) => {
    const [start, end] = [along(from[i]), along(to[i])];
    const gap = Math.abs(end - start) > 4 ? Math.sign(end - start) / 2 : 0;
    return horizontal
      ? rectangle(across(0), across(value[i]), start + gap, end - gap)
      : rectangle(start + gap, end - gap, across(0), across(value[i]));
  };
  return range(value.length)
    .map((i) => (value[i] ? bar(i) : ''))
    .join('');
}

/** One path for each colour, which keeps a large figure to a few elements. */
function pathsByColour() {
  const paths = new Map<string | undefined, string>();
  return {
    add: (fill: string | undefined, d: string) => paths.set(fill, (paths.get(fill) ?? '') + d),
    nodes: (more?: (fill?: string) => SvgNode['attributes']) =>
      [...paths].map(([fill, d]) => svg('path', { d, fill, ...more?.(fill) })),
  };
}

function dots({ x, y, by, radius = x.length > 2000 ? 1.2 : x.length > 200 ? 1.8 : 3 }: Points, plot: Plot) {
  const paths = pathsByColour();
  const circle = `a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0`;
  // Of many points, those that fall on one half pixel are drawn once.
  const taken = new Set<number>();
  for (let i = 0; i < x.length; i++) {
    const [u, v] = [plot.x(x[i]), plot.y(y[i])];
    const spot = Math.round(2 * u) * 65536 + Math.round(2 * v);
    if (Number.isNaN(spot) || taken.has(spot)) continue;
    taken.add(spot);
    paths.add(by?.scale.colour(by.values[i]), `M${px(u - radius)},${px(v)}${circle}`);
  }
  return paths.nodes();
}

function inkOver(colour: string): string {
  const ink = (theme: 'light' | 'dark') => (lab(colourIn(theme, colour)).l > 52 ? '#000000' : '#ffffff');
  return themed(ink('light'), ink('dark'));
}

function heat({ nx, ny, box, values, scale, clip, text }: Heat, plot: Plot): SvgNode {
  const x = (i: number) => plot.x(box[0] + (i * (box[1] - box[0])) / nx);
  const y = (j: number) => plot.y(box[2] + (j * (box[3] - box[2])) / ny);
  const colourAt = (cell: number) => (Number.isNaN(values[cell]) ? null : scale.colour(values[cell]));
  const paths = pathsByColour();
  const labels: SvgNode[] = [];
  for (let j = 0; j < ny; j++) {
    for (let i = 0, start = 0; i < nx; i++) {
      const colour = colourAt(i + nx * j);
      const label = colour && text?.(i + nx * j);
      if (label && textWidth(label) < x(i + 1) - x(i) && Math.abs(y(j) - y(j + 1)) >= 12) {
        labels.push(
          svg('text', { x: px(x(i + 0.5)), y: px(y(j + 0.5)), dy: '0.35em', fill: inkOver(colour) }, label),
        );
      }
      if (i + 1 < nx && colourAt(i + 1 + nx * j) === colour) continue;
      if (colour) paths.add(colour, `M${start},${j}H${i + 1}v1H${start}Z`);
      start = i + 1;
    }
  }
  const transform = `matrix(${x(1) - x(0)} 0 0 ${y(1) - y(0)} ${x(0)} ${y(0)})`;
  // A hairline closes the seams that PDF viewers show between cells.
  const hairline = px(0.5 / Math.max(Math.abs(x(1) - x(0)), Math.abs(y(1) - y(0))));
  const look = { transform, 'shape-rendering': 'crispEdges', 'stroke-width': hairline };
  const cells = svg(
    'g',
    look,
    paths.nodes((stroke) => ({ stroke })),
  );
  return svg(
    'g',
    { 'text-anchor': 'middle' },
    clip ? clipped(ringsPath(clip, plot), [cells]) : cells,
    labels,
  );
}

export function clipped(d: string, content: SvgNode[]): SvgNode {
  const id = idFor(d);
  const shape = svg('clipPath', { id }, svg('path', { d, 'clip-rule': 'evenodd' }));
  return svg('g', {}, shape, svg('g', { 'clip-path': `url(#${id})` }, content));
}

function rule(layer: Extract<Layer, { kind: 'rule' }>, plot: Plot): SvgNode {
  const { text } = layer;
  const fill = layer.colour ?? INK.muted;
  const across = layer.x === undefined;
  const at = px(across ? plot.y(layer.y ?? Number.NaN) : plot.x(layer.x ?? Number.NaN));
  if (Number.isNaN(at)) return svg('g', {});
  const leftwards = across || at + textWidth(text ?? '') + 8 > plot.width;
  const spot = across
    ? { x: plot.width - 4, y: at < 18 ? at + 10 : at - 9 }
    : { x: at + (leftwards ? -5 : 5), y: 8 };
  return svg(
    'g',
    {},
    svg('path', { d: across ? `M0,${at}H${plot.width}` : `M${at},0V${plot.height}`, ...lookOf(layer) }),
    text && haloText(text, { ...spot, fill, 'text-anchor': leftwards ? 'end' : 'start' }),
  );
}

export function paint(layer: Layer, plot: Plot): SvgNode {
  if (layer.kind === 'heat') return heat(layer, plot);
  if (layer.kind === 'drawn') return layer.draw(plot);
  const { x, y } = plot;
  const look = lookOf(layer);
  const path = (d: string | null) => svg('path', { d: d ?? '', ...look });
  switch (layer.kind) {
    case 'line': {
      const curve = line<number>(
        (i) => x(layer.x[i]),
        (i) => y(layer.y[i]),
      )
        .defined((i) => !Number.isNaN(x(layer.x[i]) + y(layer.y[i])))
        .curve(layer.step ? curveStep : curveLinear);
      return path(curve.digits(2)(range(layer.x.length)));
    }
    case 'band': {
      const shape = area<number>(
        (i) => x(layer.x[i]),
        (i) => y(layer.lower[i]),
        (i) => y(layer.upper[i]),
      ).defined((i) => !Number.isNaN(x(layer.x[i]) + y(layer.lower[i]) + y(layer.upper[i])));
      return path(shape.digits(2)(range(layer.x.length)));
    }
    case 'points':
      return svg('g', look, dots(layer, plot));
    case 'bars':
      return path(barsPath(layer, plot));
    case 'rule':
      return rule(layer, plot);
    case 'span': {
      const [left, right] = layer.x?.map(x) ?? [0, plot.width];
      const [bottom, top] = layer.y?.map(y) ?? [0, plot.height];
      return path(rectangle(left, right, bottom, top));
    }
    case 'segments': {
      const segment = (i: number) =>
        `M${px(x(layer.x1[i]))},${px(y(layer.y1[i]))}L${px(x(layer.x2[i]))},${px(y(layer.y2[i]))}`;
      const drawable = (d: string) => !d.includes('NaN');
      return path(range(layer.x1.length).map(segment).filter(drawable).join(''));
    }
    case 'polygons': {
      const d = ringsPath(layer.rings, plot);
      const halo = strokeOf({ colour: INK.surface, width: Number(look['stroke-width']) + 2, opacity: 0.85 });
      return svg('g', {}, layer.halo && svg('path', { d, ...halo }), path(d));
    }
    case 'text': {
      const spot = { x: px(x(layer.x)), y: px(y(layer.y)), 'text-anchor': layer.anchor ?? 'middle' };
      return haloText(layer.text, { ...spot, ...look });
    }
  }
}
