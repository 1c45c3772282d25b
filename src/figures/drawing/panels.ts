import { INK } from './colours';
import type { Layer } from './layers';
import { legendOf } from './legend';
import { type Draw, type Drawing, fitText, px, type SvgNode, svg } from './svg';

const GAP = 10;
const CAPTION = 18;

interface Panels {
  title: string;
  description: string;
  /** Each is captioned with its own title. */
  panels: Draw[];
  /** As many columns as fit, each at least this wide. */
  minWidth: number;
  /** Layers whose legend stands once beneath all the panels. */
  legend?: Layer[];
}

/** Spells out once the groups that share an id, such as each map's backdrop. As markers, so that a report has no href. */
function withoutRepeats(node: SvgNode, seen: Set<unknown>): SvgNode {
  const { id } = node.attributes;
  if (node.tag === 'g' && id) {
    const marker = { id: `${id}-once`, markerUnits: 'userSpaceOnUse', overflow: 'visible' };
    const defined = !seen.has(id) && svg('marker', marker, node.children);
    seen.add(id);
    return svg('g', {}, defined, svg('path', { d: 'M0,0h1', 'marker-start': `url(#${marker.id})` }));
  }
  const children = node.children.map((child) =>
    typeof child === 'string' ? child : withoutRepeats(child, seen),
  );
  return { ...node, children };
}

/** Small multiples, in rows of even length. */
export function panels(
  { title, description, panels, minWidth, legend = [] }: Panels,
  width: number,
): Drawing {
  const most = Math.max(1, Math.floor((width + GAP) / (minWidth + GAP)));
  const columns = Math.ceil(panels.length / Math.ceil(panels.length / most)) || 1;
  const each = Math.floor((width + GAP) / columns - GAP);
  const drawings = panels.map((draw) => draw(each));
  const rowHeight = Math.max(0, ...drawings.map(({ height }) => height)) + CAPTION + GAP;
  const seen = new Set();
  const placed = drawings.map((drawing, i) =>
    svg(
      'g',
      { transform: `translate(${(i % columns) * (each + GAP)},${Math.floor(i / columns) * rowHeight})` },
      svg(
        'text',
        { x: px(each / 2), y: 12, 'text-anchor': 'middle', fill: INK.text },
        fitText(drawing.title, each + GAP),
      ),
      svg('g', { transform: `translate(0,${CAPTION})` }, withoutRepeats(drawing.content, seen)),
    ),
  );
  const bottom = Math.ceil(drawings.length / columns) * rowHeight;
  const key = legendOf(legend, width);
  const content = svg('g', {}, placed, svg('g', { transform: `translate(0,${bottom})` }, key.node));
  return { title, description, width, height: Math.ceil(bottom + key.height), content };
}
